import type { Steps } from '../pause.ts';
import { KeyTable } from './key-table.ts';
import type { SortKey } from './keys.ts';
import { RadixSort } from './radix.ts';

/** Records in UTF-8. An array will do; so will a view that finds each on demand. */
export interface RecordBytes {
  readonly length: number;
  at(index: number): Uint8Array | undefined;
}

const BYTES_PER_STEP = 100_000;
/** About how much of the work is making the keys. */
const KEYING_SHARE = 0.7;

/** Adds a step's worth of records, and gives the index of the next. */
function addSome(table: KeyTable, records: RecordBytes, from: number): number {
  let next = from;
  for (let bytes = 0; bytes < BYTES_PER_STEP && next < records.length; next++) {
    const record = records.at(next) as Uint8Array;
    table.add(record);
    bytes += record.length;
  }
  return next;
}

/** Gives the records' indexes in sortbib's order. Records that sort alike keep their order. */
export function* sortSteps(records: RecordBytes, keys: readonly SortKey[]): Steps<Int32Array> {
  const table = new KeyTable(keys);
  for (let next = 0; next < records.length; next = addSome(table, records, next)) {
    yield (KEYING_SHARE * next) / records.length;
  }
  const steps = new RadixSort(table).run();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield KEYING_SHARE + (1 - KEYING_SHARE) * step.value;
  }
}
