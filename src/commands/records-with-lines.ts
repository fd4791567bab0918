/** The records of files in any format that can be imported, each with the line on which it starts in its file. */

import { diagnosticOf } from '../core/diagnostic.ts';
import { detectFormat } from '../core/exchange/detect.ts';
import type { ImportSource } from '../core/exchange/import.ts';
import { type Part, RecordTable } from '../core/sortbib/record-table.ts';
import { finish } from '../core/steps.ts';
import { concatBytes, countLineEnds } from '../core/text/bytes.ts';
import { encodeUtf8 } from '../core/text/encoding.ts';
import type { Context } from './command.ts';
import { checkIsDatabase, checkRecordSizes } from './index/sources.ts';
import { readOperand } from './read.ts';

export interface RecordPlace {
  file: string;
  line: number;
  /** The file is in another format, so the record's own lines are not the file's. */
  isConverted: boolean;
}

interface Database {
  name: string;
  /** refer text. */
  bytes: Uint8Array;
  /** Of each entry, if it was converted. */
  lines?: number[];
}

/** Puts refer text in place of each file's own. They are converted together, since BibTeX files share definitions. */
async function convert(files: (Database & ImportSource)[], context: Context): Promise<void> {
  const { Import } = await import('../core/exchange/import.ts');
  const job = new Import(files);
  for (const _ of job.prepare());
  for (const [at, conversion] of job.conversions.entries()) {
    const [records, lines]: [Uint8Array[], number[]] = [[], []];
    for (const record of conversion.records()) {
      if (!record) continue;
      records.push(encodeUtf8(`${record}\n`));
      lines.push(conversion.line);
    }
    Object.assign(files[at] as Database, { bytes: concatBytes(records), lines });
    for (const each of conversion.report().diagnostics) if (each.severity === 'error') context.report(each);
  }
}

/** Reads the files, or standard input. One that cannot be used is reported and left out. */
export async function readPlacedRecords(
  operands: readonly string[],
  context: Context,
): Promise<{ records: RecordTable; placeOf(number: number): RecordPlace }> {
  const databases: Database[] = [];
  const foreign: ImportSource[] = [];
  for (const name of new Set(operands.length > 0 ? operands : ['-'])) {
    try {
      const bytes = await readOperand(name, context);
      const format = detectFormat(bytes) ?? 'refer';
      if (format === 'refer') {
        checkRecordSizes(name, bytes);
        checkIsDatabase({ path: name, bytes }, context);
        databases.push({ name, bytes });
      } else {
        const source = { name, bytes, format };
        foreign.push(source);
        databases.push(source);
      }
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
  if (foreign.length > 0) await convert(foreign, context);
  const records = finish(RecordTable.of(databases.map(({ bytes }) => bytes)));
  const places = new Map(
    records.parts.map((part, at) => {
      const { name, lines } = databases[at] as Database;
      return [part, { file: name, lines: lines ?? linesOf(part), isConverted: lines !== undefined }];
    }),
  );
  const placeOf = (number: number): RecordPlace => {
    const part = records.partOf(number);
    const { file = '', lines = [], isConverted = false } = places.get(part) ?? {};
    return { file, line: lines[number - part.first] ?? 1, isConverted };
  };
  return { records, placeOf };
}

function linesOf({ text, bounds }: Part): number[] {
  let line = 1;
  return Array.from({ length: bounds.length / 2 }, (_, at) => {
    line += countLineEnds(text.subarray(bounds[2 * at - 2] ?? 0, bounds[2 * at]));
    return line;
  });
}
