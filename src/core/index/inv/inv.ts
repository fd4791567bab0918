/** Lesk's second step, with a counting sort for his sort. It sees only tags and keys. */

import { InputError } from '../../diagnostic.ts';
import { ranges, type Steps } from '../../pause.ts';
import { layOut, POINTER_BYTES } from '../files/postings.ts';
import type { UnmadeFiles } from '../files/unmade-index.ts';
import { codeOf, codeOfBytes, nextPrime } from '../hash.ts';
import type { KeyedItems } from '../mkey/mkey.ts';
import { KEY_LENGTH, spell } from '../words/packing.ts';
import { KeyTable } from './key-table.ts';
import { type Part, PostingBlocks } from './posting-blocks.ts';

export const MAX_TABLE_SIZE = 20_000_000;
const MIN_CHOSEN_SIZE = 101;
const MAX_POINTER = 2 ** 31 - 1;
const KEYS_PER_STEP = 4096;

/** In no order: all the keys packed, with 0 for each that cannot be, and those others. */
export interface DistinctKeys {
  packed: Int32Array;
  spelled: string[];
}

export class Inverter {
  /** How many keys have been added, repeats included. */
  keyCount = 0;
  private readonly table = new KeyTable();
  private readonly parts: Part[] = [];

  get distinctKeys(): number {
    return this.table.packed.length;
  }

  /** Takes over some items. `position` is their place among all. */
  add({ spelled, ...items }: KeyedItems, position = this.parts.length): void {
    this.table.number(items.keys, spelled);
    this.keyCount += items.keys.length;
    this.parts[position] = items;
  }

  distinct(): DistinctKeys {
    return { packed: this.table.packed.toArray(), spelled: [...this.table.spelled.keys()] };
  }

  /** Lays out the index, once. With no `tableSize`, there are about as many codes as distinct keys. */
  *invert(chosenSize?: number): Steps<UnmadeFiles> {
    const tableSize = chosenSize ?? nextPrime(Math.max(MIN_CHOSEN_SIZE, this.distinctKeys));
    const tagBytes = this.parts.reduce((sum, { tags }) => sum + tags.length, 0);
    if (Math.max(tagBytes, (this.keyCount + tableSize) * POINTER_BYTES) > MAX_POINTER) {
      throw new InputError(
        'index-too-large',
        'the limit for an index file is 2 GB; index fewer files together',
      );
    }
    const codes = yield* this.hashKeys(tableSize);
    const lists = listNumbers(codes, tableSize);
    const counts = new Int32Array(2 * codes.length);
    let items = 0;
    // Each pass runs over all the parts before the next starts, so that its tables stay in the cache.
    for (const part of this.parts) {
      count(part, lists, items, counts);
      items += part.keyEnds.length;
      yield 0;
    }
    const { ia, starts, ibBytes } = layOut(lengthsOf(codes, counts, tableSize));
    translate(codes, starts);
    const postings = new PostingBlocks(ibBytes, this.parts);
    for (const part of this.parts) {
      postings.add(part, codes);
      yield 0;
    }
    return {
      ia,
      ib: postings,
      ic: { size: tagBytes, make: (target, start) => this.makeTags(target, start) },
    };
  }

  /** For each key's number, its code. */
  private *hashKeys(tableSize: number): Steps<Int32Array> {
    const codes = new Int32Array(this.distinctKeys);
    for (const [from, to] of ranges(codes.length, KEYS_PER_STEP)) {
      hashPacked(this.table.packed.values.subarray(from, to), tableSize, codes.subarray(from, to));
      yield 0;
    }
    let hashed = 0;
    for (const [key, number] of this.table.spelled) {
      codes[number] = codeOf(key, tableSize);
      if (++hashed % KEYS_PER_STEP === 0) yield 0;
    }
    return codes;
  }

  private *makeTags(target: Uint8Array, start: number): Steps<void> {
    let at = -start;
    for (const { tags } of this.parts) {
      if (at < target.length)
        target.set(tags.subarray(Math.max(0, -at), target.length - at), Math.max(0, at));
      at += tags.length;
      yield 0;
    }
  }
}

// Each of these loops has a function to itself, and a few thousand keys a call, so that it is compiled once and whole.

function hashPacked(keys: Int32Array, tableSize: number, codes: Int32Array): void {
  const bytes = new Uint8Array(KEY_LENGTH);
  for (let i = 0; i < keys.length; i++) codes[i] = codeOfBytes(bytes, spell(keys, i, bytes, 0), tableSize);
}

/**
 * For each key, its list, which has the number of the first key with that code. Frequent keys are met early, so
 * their lists stand together in a table, where codes would scatter them beyond the cache.
 */
function listNumbers(codes: Int32Array, tableSize: number): Int32Array {
  const firstKeys = new Int32Array(tableSize);
  for (let key = codes.length - 1; key >= 0; key--) firstKeys[codes[key] as number] = key;
  const lists = codes.slice();
  translate(lists, firstKeys);
  return lists;
}

function translate(values: Int32Array, table: Int32Array): void {
  for (let i = 0; i < values.length; i++) values[i] = table[values[i] as number] as number;
}

/** Puts lists in place of keys. `counts` has a pair for each list: its length, and its last item, from 1. */
function count({ keys, keyEnds }: Part, lists: Int32Array, itemsBefore: number, counts: Int32Array): void {
  for (let n = 0, i = 0; n < keyEnds.length; n++) {
    const item = itemsBefore + n + 1;
    for (const end = keyEnds[n] as number; i < end; i++) {
      const list = lists[keys[i] as number] as number;
      const isNew = +(counts[2 * list + 1] !== item);
      (counts[2 * list] as number) += isNew;
      counts[2 * list + 1] = item;
      // -1 for a repeat, without a branch that would often be guessed wrong.
      keys[i] = list | (isNew - 1);
    }
  }
}

/** For each code, the length of its list. */
function lengthsOf(codes: Int32Array, counts: Int32Array, tableSize: number): Int32Array {
  const lengths = new Int32Array(tableSize);
  for (let key = 0; key < codes.length; key++)
    (lengths[codes[key] as number] as number) += counts[2 * key] as number;
  return lengths;
}
