import { detectFormat, FORMAT_NAMES } from '../../core/exchange/detect.ts';
import type { RecordList } from '../../core/format/source.ts';
import { checkSize, LIMITS } from '../../core/limits.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { countLineEnds } from '../../core/text/bytes.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Context } from '../command.ts';
import { readOperand } from '../read.ts';

function warnIfForeign(file: string, bytes: Uint8Array, hasRecords: boolean, context: Context): void {
  const format = detectFormat(bytes) ?? 'refer';
  if (format !== 'refer') {
    const message = `this is ${FORMAT_NAMES[format]}, not a refer database; use: convert --to refer ${file} | roffbib`;
    context.report({ file, severity: 'warning', code: 'not-a-database', message });
  } else if (!hasRecords && bytes.length > 0) {
    context.report({
      file,
      severity: 'warning',
      code: 'no-records',
      message: 'nothing here is a refer record',
    });
  }
}

/** The records of the files, or of standard input, each decoded only when it is asked for. */
export async function readRecords(files: readonly string[], context: Context): Promise<RecordList> {
  const records: Uint8Array[] = [];
  for (const file of files.length > 0 ? files : ['-']) {
    const bytes = await readOperand(file, context);
    const before = records.length;
    for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
      const { start, end } = cursor;
      if (end - start > LIMITS.record)
        checkSize('record', end - start, { file, line: countLineEnds(bytes, start) + 1 });
      records.push(bytes.subarray(start, end));
    }
    warnIfForeign(file, bytes, records.length > before, context);
  }
  return { length: records.length, at: (index) => records[index] && textOf(records[index]) };
}
