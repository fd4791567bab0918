import { InputError } from '../diagnostic.ts';
import { codeOf, nextPrime } from './hash.ts';
import { KeyTable } from './key-table.ts';
import type { KeyedItems } from './mkey.ts';
import { unpack } from './packing.ts';
import { type IndexFiles, POINTER_BYTES, PostingWriter } from './postings.ts';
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
  private readonly parts: KeyedItems[] = [];

  get distinctKeys(): number {
    return this.table.keys.length;
  }

  /** Takes over some items, and puts numbers in place of their keys. `position` is their place among all. */
  add(items: KeyedItems, position = this.parts.length): void {
    let next = 0;
    this.table.addAll(items.keys, () => this.numberOf(items.spelled[next++] as string));
    this.keyCount += items.keys.length;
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
    const counts = new Int32Array(tableSize);
    for (const { keys } of this.parts) {
      encodeAndCount(keys, codes, counts);
      yield 0;
    }
    const writer = new PostingWriter(tableSize, this.keyCount + Math.min(tableSize, codes.length));
    const ends = writer.reserve(counts);
    const ic = new Uint8Array(tagBytes);
    let written = 0;
    for (const part of this.parts) {
      post(part, written, ends, writer.postings);
      ic.set(part.tags, written);
      written += part.tags.length;
      yield written / Math.max(1, tagBytes);
    }
    for (const [from, to] of ranges(tableSize, KEYS_PER_STEP)) {
      for (let code = from; code < to; code++) {
        const end = ends[code] as number;
        writer.add(code, writer.postings, end - (counts[code] as number), end);
      }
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
}

// These loops wait on memory more than they compute. Each is kept short and free of branches, so that the
// processor can run far ahead and fetch for many keys at once.

/** Puts codes in place of keys' numbers, and counts each code. */
function encodeAndCount(keys: Int32Array, codes: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < keys.length; i++) keys[i] = codes[keys[i] as number] as number;
  for (let i = 0; i < keys.length; i++) (counts[keys[i] as number] as number)++;
}

/** Puts each item, whose tags start at `base` in the tag file, at the end of the list of each of its codes. */
function post(items: KeyedItems, base: number, ends: Int32Array, postings: Int32Array): void {
  const { keys, keyEnds, tagEnds } = items;
  for (let i = 0; i < keys.length; i++) keys[i] = (ends[keys[i] as number] as number)++;
  for (let item = 0, i = 0, pointer = base; item < keyEnds.length; item++) {
    for (const last = keyEnds[item] as number; i < last; i++) postings[keys[i] as number] = pointer;
    pointer = base + (tagEnds[item] as number);
  }
}
