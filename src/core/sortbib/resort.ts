import { firstWhere } from '../lists.ts';
import type { Steps } from '../pause.ts';
import { KeyTable } from './key-table.ts';
import type { SortKey } from './keys.ts';
import type { RecordTable } from './record-table.ts';
import { sortSteps } from './sort.ts';

export interface Sorted {
  readonly records: RecordTable;
  readonly order: Int32Array;
}

const GONE = -1;
/** Finding one record's place costs about as much as sorting this many. */
const COST_OF_PLACING = 20;

/** Each earlier record's number now, and the numbers of the records that are new. */
function renumber(earlier: RecordTable, records: RecordTable): { numbers: Int32Array; fresh: Int32Array } {
  const firsts = new Map(earlier.parts.map(({ text, first }) => [text, first]));
  const numbers = new Int32Array(earlier.length).fill(GONE);
  const fresh = new Int32Array(records.length);
  let freshCount = 0;
  let passed = 0;
  for (const { text, bounds, first } of records.parts) {
    const was = firsts.get(text) ?? GONE;
    const count = bounds.length / 2;
    // A part that has moved up counts as new, as its records now win the ties that they lost.
    if (was >= passed) {
      for (let at = 0; at < count; at++) numbers[was + at] = first + at;
      passed = was + count;
    } else for (let at = 0; at < count; at++) fresh[freshCount++] = first + at;
  }
  return { numbers, fresh: fresh.subarray(0, freshCount) };
}

function keptInOrder(order: Int32Array, numbers: Int32Array): Int32Array {
  const kept = new Int32Array(order.length);
  let count = 0;
  for (let at = 0; at < order.length; at++) {
    const number = numbers[order[at] as number] as number;
    if (number !== GONE) kept[count++] = number;
  }
  return kept.subarray(0, count);
}

/** How many of `kept`, which is in order, stand before a record. At least `from` are known to. */
function placeAmong(
  kept: Int32Array,
  from: number,
  number: number,
  records: RecordTable,
  table: KeyTable,
): number {
  const key = table.add(records.at(number));
  return firstWhere(from, kept.length, (at) => {
    const other = kept[at] as number;
    return (table.compare(table.add(records.at(other)), key) || other - number) >= 0;
  });
}

/** What `sortSteps` gives, but found from an earlier sort by the same keys, if most parts are still the same. */
export function* resort(records: RecordTable, keys: readonly SortKey[], earlier: Sorted): Steps<Int32Array> {
  const { numbers, fresh } = renumber(earlier.records, records);
  if (fresh.length * COST_OF_PLACING > records.length) return yield* sortSteps(records, keys);
  yield 0;
  const kept = keptInOrder(earlier.order, numbers);
  const freshRecords = { length: fresh.length, at: (index: number) => records.at(fresh[index] as number) };
  const freshOrder = yield* sortSteps(freshRecords, keys);
  const table = new KeyTable(keys);
  const order = new Int32Array(records.length);
  let copied = 0;
  for (const [placed, index] of freshOrder.entries()) {
    const number = fresh[index] as number;
    const place = placeAmong(kept, copied, number, records, table);
    order.set(kept.subarray(copied, place), copied + placed);
    order[place + placed] = number;
    copied = place;
    yield placed / fresh.length;
  }
  order.set(kept.subarray(copied), copied + fresh.length);
  return order;
}
