import { InputError } from '../diagnostic.ts';
import { codeOf, nextPrime } from './hash.ts';
import { IntList } from './int-list.ts';
import { KeyTable } from './key-table.ts';
import type { KeyedItems } from './mkey.ts';
import { unpack } from './packing.ts';
import { type IndexFiles, POINTER_BYTES, PostingWriter, TERMINATOR } from './postings.ts';
import { ranges, type Steps } from './steps.ts';

export const MAX_TABLE_SIZE = 20_000_000;
const MIN_CHOSEN_SIZE = 101;
const MAX_POINTER = 2 ** 31 - 1;
const KEYS_PER_STEP = 16_384;

/** In no order: the keys that can be packed, and the others. */
export interface DistinctKeys {
  packed: Int32Array;
  spelled: string[];
}

/** Lesk's second step, with a counting sort for his sort. It sees only tags and keys. */
export class Inverter {
  /** How many keys have been added, repeats included. */
  keyCount = 0;
  private readonly table = new KeyTable();
  /** The numbers of the keys that cannot be packed. They are 0 in `table`. */
  private readonly spelled = new Map<string, number>();
  /** For each key's number, how often it was added. */
  private readonly counts = new IntList();
  private readonly parts: KeyedItems[] = [];

  get distinctKeys(): number {
    return this.counts.length;
  }

  /** Takes over some items, and puts numbers in place of their keys. `position` is their place among all. */
  add(items: KeyedItems, position = this.parts.length): void {
    const { keys } = items;
    const { table, counts } = this;
    for (let i = 0, next = 0; i < keys.length; i++) {
      const key = keys[i] as number;
      const number = key === 0 ? this.numberOf(items.spelled[next++] as string) : table.add(key);
      if (number === counts.length) counts.push(0);
      (counts.values[number] as number)++;
      keys[i] = number;
    }
    this.keyCount += keys.length;
    this.parts[position] = { ...items, spelled: [] };
  }

  distinct(): DistinctKeys {
    return {
      packed: this.table.keys.toArray().filter((key) => key !== 0),
      spelled: [...this.spelled.keys()],
    };
  }

  /** Writes the index. With no `tableSize`, there are about as many codes as distinct keys. */
  *invert(tableSize = nextPrime(Math.max(MIN_CHOSEN_SIZE, this.distinctKeys))): Steps<IndexFiles> {
    const tagBytes = this.parts.reduce((sum, { tags }) => sum + tags.length, 0);
    if (Math.max(tagBytes, (this.keyCount + tableSize) * POINTER_BYTES) > MAX_POINTER) {
      throw new InputError(
        'index-too-large',
        'the limit for an index file is 2 GB; index fewer files together',
      );
    }
    const codes = yield* this.hashKeys(tableSize);
    const starts = this.reserve(codes, tableSize);
    const writer = new PostingWriter(tableSize, starts[tableSize] as number);
    // So that the place before an empty list is never mistaken for a posting.
    for (const start of starts) writer.postings[start - 1] = TERMINATOR;
    const ends = starts.slice();
    const ic = new Uint8Array(tagBytes);
    let written = 0;
    for (const part of this.parts) {
      post(part, written, codes, ends, writer.postings);
      ic.set(part.tags, written);
      written += part.tags.length;
      yield written / Math.max(1, tagBytes);
    }
    // An item is posted once under a code however many of its keys have it, so the lists close up.
    for (const [from, to] of ranges(tableSize, KEYS_PER_STEP / 4)) {
      for (let code = from; code < to; code++)
        writer.add(code, writer.postings.subarray(starts[code], ends[code]));
      yield 1;
    }
    return { ...writer.files(), ic };
  }

  private numberOf(key: string): number {
    let number = this.spelled.get(key);
    if (number === undefined) {
      number = this.table.keys.length;
      this.table.keys.push(0);
      this.spelled.set(key, number);
    }
    return number;
  }

  /** For each key's number, its code. */
  private *hashKeys(tableSize: number): Steps<Int32Array> {
    const codes = new Int32Array(this.distinctKeys);
    const spelled = this.spelled.keys();
    for (const [from, to] of ranges(codes.length, KEYS_PER_STEP)) {
      for (let number = from; number < to; number++) {
        const key = this.table.keys.values[number] as number;
        codes[number] = codeOf(key === 0 ? (spelled.next().value as string) : unpack(key), tableSize);
      }
      yield 0;
    }
    return codes;
  }

  /** For each code, and one more, where room for its list and terminator starts in the posting file. */
  private reserve(codes: Int32Array, tableSize: number): Int32Array {
    const starts = new Int32Array(tableSize + 1);
    codes.forEach((code, number) => {
      (starts[code] as number) += this.counts.values[number] as number;
    });
    for (let code = 0, next = 1; code <= tableSize; code++) {
      const count = starts[code] as number;
      starts[code] = next;
      if (count > 0) next += count + 1;
    }
    return starts;
  }
}

/** Puts each item, whose tags start at `base` in the tag file, at the end of the list of each of its keys. */
function post(
  items: KeyedItems,
  base: number,
  codes: Int32Array,
  ends: Int32Array,
  postings: Int32Array,
): void {
  const { keys, keyEnds, tagEnds } = items;
  for (let item = 0, key = 0, pointer = base; item < keyEnds.length; item++) {
    for (const last = keyEnds[item] as number; key < last; key++) {
      const code = codes[keys[key] as number] as number;
      const end = ends[code] as number;
      if (postings[end - 1] === pointer) continue;
      postings[end] = pointer;
      ends[code] = end + 1;
    }
    pointer = base + (tagEnds[item] as number);
  }
}
