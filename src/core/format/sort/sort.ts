import { KeyTable } from './key-table.ts';
import type { SortKey } from './keys.ts';
import { RadixSort } from './radix.ts';

/** Is awaited every few milliseconds, with how much of the work is done. It may throw to stop the work. */
export type Pause = (done: number, total: number) => Promise<void>;

/** Records in UTF-8. An array will do; so will a view that finds each on demand. */
export interface RecordBytes {
  readonly length: number;
  at(index: number): Uint8Array | undefined;
}

const BYTES_PER_STEP = 100_000;

/** The records' indexes in sortbib's order. Records that sort alike keep their order. */
export async function sortOrder(
  records: RecordBytes,
  keys: readonly SortKey[],
  pause?: Pause,
): Promise<Int32Array> {
  const table = new KeyTable(keys);
  // Making the keys is about two thirds of the work.
  for (let next = 0; next < records.length; next = addSome(table, records, next)) {
    await pause?.(next / records.length, 1.5);
  }
  const steps = new RadixSort(table).run();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pause?.(2 + step.value, 3);
  }
}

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
