import { diagnosticOf } from '../../core/diagnostic.ts';
import type { ImportSource } from '../../core/exchange/import.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Context } from '../command.ts';
import { checkIsDatabase, checkRecordSizes } from '../index/sources.ts';
import { convertedName, foreignFormat, loadImporters } from '../other-formats.ts';
import { readOperand } from '../read.ts';

/** Each file, or standard input, as a refer database in UTF-8. A file that cannot be used is reported and left out. */
export async function readDatabases(files: readonly string[], context: Context): Promise<Uint8Array[]> {
  const texts: Uint8Array[] = [];
  const foreign = new Map<ImportSource, number>();
  for (const typed of files.length > 0 ? files : ['-']) {
    const name = convertedName(typed, context) ?? typed;
    try {
      const bytes = await readOperand(name, context);
      const format = foreignFormat(bytes);
      if (format) foreign.set({ name, bytes, format }, texts.length);
      else {
        checkRecordSizes(name, bytes);
        checkIsDatabase({ path: name, bytes }, context);
      }
      texts.push(bytes);
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
  if (foreign.size === 0) return texts;
  const { convertAmong } = await loadImporters();
  for (const [source, { bytes, problems }] of convertAmong([...foreign.keys()])) {
    texts[foreign.get(source) ?? 0] = bytes;
    for (const problem of problems) context.report(problem);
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
