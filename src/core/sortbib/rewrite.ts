import { ranges, type Steps } from '../pause.ts';
import { ItemCursor, skipInvisible } from '../records/scan.ts';
import { CR, LF, lineEndOf } from '../text/bytes.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import type { SortKey } from './keys.ts';
import { headingOf, type Part, RecordTable, tailOf } from './record-table.ts';
import { sortSteps } from './sort.ts';

const RECORDS_PER_STEP = 2000;
/** A line end for a last record that had none, and an LF at each of the two new joins. */
const MOST_ADDED = 4;

/** Joins stretches of whole lines, and keeps them whole. */
class LineWriter {
  private readonly bytes: Uint8Array;
  private readonly lineEnd: Uint8Array;
  private length = 0;

  constructor(original: Uint8Array) {
    this.bytes = new Uint8Array(original.length + MOST_ADDED);
    this.lineEnd = encodeUtf8(lineEndOf(original));
  }

  write(lines: Uint8Array): void {
    this.bytes.set(lines, this.length);
    this.length += lines.length;
  }

  /** Writes what follows a record, which starts with a blank line that must not be lost. */
  writeBelow(lines: Uint8Array): void {
    if (lines.length === 0) return;
    const last = (): number | undefined => this.bytes[this.length - 1];
    if (last() !== LF && last() !== CR) this.write(this.lineEnd);
    if (last() === CR && lines[0] === LF) this.write(Uint8Array.of(LF));
    this.write(lines);
  }

  get text(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

/** The blank lines above a record, and the comments that stand between those and it. */
function splitAbove(above: Uint8Array): [blank: Uint8Array, comments: Uint8Array] {
  const item = new ItemCursor(above);
  const start = item.next() ? item.start : above.length;
  return [above.subarray(0, start), above.subarray(start)];
}

/**
 * A UTF-8 database with its records in order, or undefined if they already are. A record keeps its bytes and the
 * comments above it. The heading, a byte-order mark and what follows the last record stay where they are.
 */
export function* sortedText(whole: Uint8Array, keys: readonly SortKey[]): Steps<Uint8Array | undefined> {
  const markLength = skipInvisible(whole, 0);
  const records = yield* RecordTable.of([whole.subarray(markLength)]);
  const order = yield* sortSteps(records, keys);
  if (order.every((number, place) => number === place)) return undefined;
  const part = records.parts[0] as Part;
  const writer = new LineWriter(whole);
  writer.write(whole.subarray(0, markLength));
  writer.write(headingOf(part));
  // A record keeps the blank lines below it. The last had none, and takes those of the one that is now last.
  const blankBelow = (number: number): Uint8Array => {
    const owner = number === records.length - 1 ? (order.at(-1) as number) : number;
    return splitAbove(records.above(owner + 1))[0];
  };
  for (const [start, end] of ranges(order.length, RECORDS_PER_STEP)) {
    for (let place = start; place < end; place++) {
      const number = order[place] as number;
      writer.write(splitAbove(records.above(number))[1]);
      writer.write(records.at(number));
      writer.writeBelow(place === order.length - 1 ? tailOf(part) : blankBelow(number));
    }
    yield 1;
  }
  return writer.text;
}
