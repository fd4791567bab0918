import { ranges, type Steps } from '../pause.ts';
import { ASK_COLLATOR } from './key-bytes.ts';
import type { KeyTable } from './key-table.ts';

/** Places `start` to `end` of the order, whose keys agree in their first `depth` bytes. */
interface Bucket {
  start: number;
  end: number;
  depth: number;
}

/** A bucket of fewer records is not worth counting. */
const SMALL = 24;
/** About how many records are dealt, or compared, between two pauses. */
const DEALT_PER_STEP = 50_000;
const COMPARED_PER_STEP = 2_000;

/** A stable sort that deals records into buckets by one byte of their keys after another. */
export class RadixSort {
  private readonly table: KeyTable;
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  /** The byte that each place is being dealt by. Keys are far apart in memory, so each is fetched once. */
  private readonly digits: Uint8Array;
  private readonly counts = new Int32Array(256);
  private readonly waiting: Bucket[] = [];

  constructor(table: KeyTable) {
    const length = table.starts.length - 1;
    this.table = table;
    this.order = new Int32Array(length).map((_, index) => index);
    this.spare = new Int32Array(length);
    this.digits = new Uint8Array(length);
    if (length > 1) this.waiting.push({ start: 0, end: length, depth: 0 });
  }

  /** Gives the table's record numbers in order. */
  *run(): Steps<Int32Array> {
    const { order, table } = this;
    let work = 0;
    for (let bucket = this.waiting.pop(); bucket; bucket = this.waiting.pop()) {
      const { start, end, depth } = bucket;
      const first = order[start] as number;
      const at = (table.starts.values[first] as number) + depth;
      const needsCollator = depth > 0 && table.keyBytes.bytes[at - 1] === ASK_COLLATOR;
      if (at === table.starts.values[first + 1]) continue;
      if (end - start < SMALL) this.insert(start, end, needsCollator ? depth - 1 : depth);
      else if (needsCollator) yield* this.mergeSort({ start, end, depth: depth - 1 });
      else this.deal(bucket);
      work += end - start;
      if (work < DEALT_PER_STEP) continue;
      work = 0;
      yield start / order.length;
    }
    return order;
  }

  private deal({ start, end, depth }: Bucket): void {
    const { order, spare, digits, counts } = this;
    const { bytes } = this.table.keyBytes;
    const starts = this.table.starts.values;
    counts.fill(0);
    for (let at = start; at < end; at++) {
      const digit = bytes[(starts[order[at] as number] as number) + depth] as number;
      digits[at] = digit;
      counts[digit] = (counts[digit] as number) + 1;
    }
    // From the last bucket to the first, so that the first is taken up next.
    for (let digit = 255, next = end; next > start; digit--) {
      const count = counts[digit] as number;
      if (count > 1) this.waiting.push({ start: next - count, end: next, depth: depth + 1 });
      if (count === end - start) return;
      next -= count;
      counts[digit] = next;
    }
    for (let at = start; at < end; at++) {
      const digit = digits[at] as number;
      const place = counts[digit] as number;
      spare[place] = order[at] as number;
      counts[digit] = place + 1;
    }
    order.set(spare.subarray(start, end), start);
  }

  private insert(start: number, end: number, depth: number): void {
    const { order, table } = this;
    for (let next = start + 1; next < end; next++) {
      const record = order[next] as number;
      let at = next;
      for (; at > start && table.compare(order[at - 1] as number, record, depth) > 0; at--) {
        order[at] = order[at - 1] as number;
      }
      order[at] = record;
    }
  }

  /** For records that only the collator can order. The built-in sort could not pause. */
  private *mergeSort({ start, end, depth }: Bucket): Steps<void> {
    const { table } = this;
    const order = this.order.subarray(start, end);
    const spare = this.spare.subarray(start, end);
    let compared = 0;
    for (let width = 1; width < order.length; width *= 2) {
      spare.set(order);
      for (const [from, to] of ranges(order.length, 2 * width)) {
        const middle = Math.min(from + width, to);
        for (let at = from, left = from, right = middle; left < middle; at++) {
          const isRight =
            right < to && table.compare(spare[left] as number, spare[right] as number, depth) > 0;
          order[at] = spare[isRight ? right++ : left++] as number;
          if (++compared % COMPARED_PER_STEP === 0) yield start / this.order.length;
        }
      }
    }
  }
}
