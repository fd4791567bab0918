import { diagnosticOf } from '../../core/diagnostic.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Context } from '../command.ts';
import { checkIsDatabase, checkRecordSizes } from '../index/sources.ts';
import { readOperand } from '../read.ts';

/** The UTF-8 text of each file, or of standard input. A file that cannot be used is reported and left out. */
export async function readDatabases(files: readonly string[], context: Context): Promise<Uint8Array[]> {
  const texts: Uint8Array[] = [];
  for (const name of files.length > 0 ? files : ['-']) {
    try {
      const bytes = await readOperand(name, context);
      checkRecordSizes(name, bytes);
      checkIsDatabase({ path: name, bytes }, context);
      texts.push(bytes);
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
  return texts;
}

/** The records of some databases, each decoded only when it is asked for. */
export function recordsIn(texts: readonly Uint8Array[]): RecordList {
  const records: Uint8Array[] = [];
  for (const text of texts) {
    for (const item = new ItemCursor(text); item.nextRecord(); )
      records.push(text.subarray(item.start, item.end));
  }
  return { length: records.length, at: (index) => records[index] && textOf(records[index]) };
}
