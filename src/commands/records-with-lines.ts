/** The records of a tool's operands, in any format that can be imported. */

import { detectFormat } from '../core/exchange/detect.ts';
import type { ImportSource } from '../core/exchange/import.ts';
import { finish } from '../core/pause.ts';
import type { RecordList } from '../core/roffbib/source.ts';
import { type Part, RecordTable } from '../core/sortbib/record-table.ts';
import { countLineEnds } from '../core/text/bytes.ts';
import { textOf } from '../core/text/clean.ts';
import type { Context } from './command.ts';
import type { Converted } from './imported.ts';
import { checkIsDatabase, checkRecordSizes } from './index/sources.ts';
import { convertedName, foreignFormat, loadImporters } from './other-formats.ts';
import { forEachOperand, readOperand } from './read.ts';

export interface RecordPlace {
  file: string;
  line: number;
  /** The file is in another format, so the record's own lines are not the file's. */
  isConverted: boolean;
}

/** A file as a refer database in UTF-8. */
type Database = Partial<Converted> & { name: string; bytes: Uint8Array };

/** Each file, or standard input. One that cannot be used is reported and left out. */
async function readAsRefer(
  operands: readonly string[],
  context: Context,
  formatOf: typeof detectFormat,
): Promise<Database[]> {
  const databases: Database[] = [];
  const foreign: ImportSource[] = [];
  await forEachOperand(operands, context, async (typed) => {
    const name = convertedName(typed, context) ?? typed;
    const database = { name, bytes: await readOperand(name, context) };
    const format = formatOf(database.bytes) ?? 'refer';
    if (format !== 'refer') foreign.push(Object.assign(database, { format }));
    else {
      checkRecordSizes(name, database.bytes);
      checkIsDatabase({ path: name, ...database }, context);
    }
    databases.push(database);
  });
  // They are converted together, since BibTeX files share definitions.
  const converted = foreign.length > 0 ? (await loadImporters()).convertAmong(foreign) : [];
  for (const [database, result] of converted) Object.assign(database, result);
  return databases;
}

/** The texts to sort or format. A file in which GNU refer would find records is taken as it is. */
export async function readDatabases(operands: readonly string[], context: Context): Promise<Uint8Array[]> {
  const databases = await readAsRefer(operands, context, foreignFormat);
  for (const problem of databases.flatMap(({ problems = [] }) => problems)) context.report(problem);
  return databases.map(({ bytes }) => bytes);
}

/** The records of some databases, each decoded only when it is asked for. */
export function recordsIn(texts: readonly Uint8Array[]): RecordList {
  const records = finish(RecordTable.of(texts));
  return {
    length: records.length,
    at: (index) => (index < records.length ? textOf(records.at(index)) : undefined),
  };
}

/** The records to check, each with the line on which it starts in its file. */
export async function readPlacedRecords(
  operands: readonly string[],
  context: Context,
): Promise<{ records: RecordTable; placeOf(number: number): RecordPlace }> {
  const databases = await readAsRefer([...new Set(operands)], context, detectFormat);
  for (const problem of databases.flatMap(({ problems = [] }) => problems))
    if (problem.severity === 'error') context.report(problem);
  const records = finish(RecordTable.of(databases.map(({ bytes }) => bytes)));
  const lines = records.parts.map((part, at) => [...(databases[at]?.lines?.values() ?? linesOf(part))]);
  const placeOf = (number: number): RecordPlace => {
    const part = records.partOf(number);
    const at = records.parts.indexOf(part);
    const { name, problems } = databases[at] as Database;
    return { file: name, line: lines[at]?.[number - part.first] ?? 1, isConverted: problems !== undefined };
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
