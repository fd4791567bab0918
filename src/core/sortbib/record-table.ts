import { IntList } from '../index/int-list.ts';
import type { Steps } from '../pause.ts';
import { ItemCursor } from '../records/scan.ts';

/** A run of whole items: a file, or a segment of one. */
export interface Part {
  readonly text: Uint8Array;
  /** The start and the end of each of its records, in bytes. */
  readonly bounds: Int32Array;
  /** The number of its first record in the table. */
  readonly first: number;
}

const RECORDS_PER_STEP = 2000;

function scanSome(cursor: ItemCursor, bounds: IntList): boolean {
  for (let count = 0; count < RECORDS_PER_STEP; count++) {
    if (!cursor.nextRecord()) return false;
    bounds.push(cursor.start);
    bounds.push(cursor.end);
  }
  return true;
}

/** The records of some UTF-8 texts, numbered from 0 in their order, at eight bytes each. */
export class RecordTable {
  readonly parts: readonly Part[];
  readonly length: number;

  private constructor(parts: readonly Part[], length: number) {
    this.parts = parts;
    this.length = length;
  }

  /** A text that an `earlier` table has, as the same object, is not read again. */
  static *of(texts: readonly Uint8Array[], earlier?: RecordTable): Steps<RecordTable> {
    const known = new Map(earlier?.parts.map(({ text, bounds }) => [text, bounds]));
    const parts: Part[] = [];
    const found = new IntList();
    let first = 0;
    for (const text of texts) {
      let bounds = known.get(text);
      if (!bounds) {
        const cursor = new ItemCursor(text);
        found.length = 0;
        do yield 0;
        while (scanSome(cursor, found));
        bounds = found.toArray();
      }
      parts.push({ text, bounds, first });
      first += bounds.length / 2;
    }
    return new RecordTable(parts, first);
  }

  /** A record's own bytes. `number` must be in the table. */
  at(number: number): Uint8Array {
    const { text, bounds, first } = this.partOf(number);
    return text.subarray(bounds[2 * (number - first)], bounds[2 * (number - first) + 1]);
  }

  /** The blank lines and comments between a record and the one before it. Above the first is a heading instead. */
  above(number: number): Uint8Array {
    const { text, bounds, first } = this.partOf(number);
    const start = bounds[2 * (number - first)];
    return text.subarray(bounds[2 * (number - first) - 1] ?? start, start);
  }

  partOf(number: number): Part {
    let [low, high] = [0, this.parts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.parts[middle] as Part).first <= number) low = middle;
      else high = middle - 1;
    }
    return this.parts[low] as Part;
  }
}

/** All that stands before a part's first record. */
export function headingOf({ text, bounds }: Part): Uint8Array {
  return text.subarray(0, bounds[0]);
}

/** All that stands after its last. */
export function tailOf({ text, bounds }: Part): Uint8Array {
  return text.subarray(bounds.at(-1) ?? text.length);
}
