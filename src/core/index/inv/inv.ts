/** Lesk's second step, with a counting sort for his sort. It sees only tags and keys. */

import { InputError } from '../../diagnostic.ts';
import { ranges, type Steps } from '../../steps.ts';
import { type IndexFiles, POINTER_BYTES, PostingWriter } from '../files/postings.ts';
import { codeOf, codeOfBytes, nextPrime, SCATTER } from '../hash.ts';
import { IntList } from '../int-list.ts';
import type { KeyedItems } from '../mkey/mkey.ts';
import { KEY_LENGTH, spell } from '../words/packing.ts';

const KEYS_AT_ONCE = 2048;
/** A fuller table makes more probes, but they cost less than the cache misses of a larger one. */
const MOST_LOAD = 0.75;

/** Numbers packed keys from 0 in the order they are added. Open addressing, since a `Map` is several times slower. */
class KeyTable {
  /** Each key, at its number. A number that `addOther` gave has 0. */
  readonly keys = new IntList();
  /** Pairs of a key and its number; a key of 0 is a free slot. */
  private slots = new Int32Array(2 << 8);

  /** A number for a key that cannot be packed. */
  addOther(): number {
    this.keys.push(0);
    return this.keys.length - 1;
  }

  /** Puts numbers in place of keys, and the next of `others` in place of each 0. */
  addAll(keys: Int32Array, others: Int32Array): void {
    for (let from = 0; from < keys.length; from += KEYS_AT_ONCE) {
      const some = keys.subarray(from, from + KEYS_AT_ONCE);
      const known = this.reserve(some.length);
      this.keys.length = number(some, this.slots, known, this.keys.length);
    }
    for (let next = 0, at = 0; next < others.length; next++) {
      at = keys.indexOf(-1, at);
      keys[at] = others[next] as number;
    }
  }

  /** Makes room for `count` more keys, and gives `keys.values`. */
  reserve(count: number): Int32Array {
    const old = this.slots;
    let { length } = old;
    while (this.keys.length + count > (length / 2) * MOST_LOAD) length *= 2;
    if (length > old.length) {
      this.slots = new Int32Array(length);
      for (const [from, to] of ranges(old.length, KEYS_AT_ONCE)) refill(old.subarray(from, to), this.slots);
    }
    return this.keys.reserve(count);
  }
}

/** Puts -1 in place of 0, and gives how many keys are `known` afterwards. */
function number(keys: Int32Array, slots: Int32Array, known: Int32Array, count: number): number {
  const mask = slots.length - 1;
  const shift = Math.clz32(mask) + 1;
  let next = count;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i] as number;
    let slot = (Math.imul(key, SCATTER) >>> shift) << 1;
    for (let found = slots[slot]; found !== key; found = slots[slot]) {
      if (found !== 0) slot = (slot + 2) & mask;
      else {
        slots[slot] = key;
        slots[slot + 1] = next;
        known[next++] = key;
      }
    }
    keys[i] = key === 0 ? -1 : (slots[slot + 1] as number);
  }
  return next;
}

/** Slots are in the order of their hashes, so this walks both tables from end to end. */
function refill(old: Int32Array, slots: Int32Array): void {
  const mask = slots.length - 1;
  const shift = Math.clz32(mask) + 1;
  for (let at = 0; at < old.length; at += 2) {
    const key = old[at] as number;
    if (key === 0) continue;
    let slot = (Math.imul(key, SCATTER) >>> shift) << 1;
    while (slots[slot] !== 0) slot = (slot + 2) & mask;
    slots[slot] = key;
    slots[slot + 1] = old[at + 1] as number;
  }
}

export const MAX_TABLE_SIZE = 20_000_000;
const MIN_CHOSEN_SIZE = 101;
const MAX_POINTER = 2 ** 31 - 1;
const MOST_EXPECTED_KEYS = 150_000;
const KEYS_PER_STEP = 4096;

/** In no order: all the keys packed, with 0 for each that cannot be, and those others. */
export interface DistinctKeys {
  packed: Int32Array;
  spelled: string[];
}

interface Part extends Omit<KeyedItems, 'spelled'> {
  spelledNumbers: Int32Array;
}

export class Inverter {
  /** How many keys have been added, repeats included. */
  keyCount = 0;
  private readonly table = new KeyTable();
  /** The numbers of the keys that cannot be packed. They are 0 in `table`. */
  private readonly spelled = new Map<string, number>();
  private readonly parts: Part[] = [];

  /** Once it has inverted. */
  get distinctKeys(): number {
    return this.table.keys.length;
  }

  /** Takes over some items. `position` is their place among all. */
  add({ spelled, ...items }: KeyedItems, position = this.parts.length): void {
    this.keyCount += items.keys.length;
    this.parts[position] = {
      ...items,
      spelledNumbers: Int32Array.from(spelled, (key) => this.numberOf(key)),
    };
  }

  /** Once it has inverted. */
  distinct(): DistinctKeys {
    return { packed: this.table.keys.toArray(), spelled: [...this.spelled.keys()] };
  }

  /** Writes the index. With no `tableSize`, there are about as many codes as distinct keys. */
  *invert(chosenSize?: number): Steps<IndexFiles> {
    // By Heaps' law, so that the table seldom has to grow.
    this.table.reserve(
      Math.min(this.keyCount, Math.ceil(100 * Math.sqrt(this.keyCount)), MOST_EXPECTED_KEYS),
    );
    // Each pass runs over all the parts before the next starts, so that its one table stays in the cache.
    for (const { keys, spelledNumbers } of this.parts) {
      this.table.addAll(keys, spelledNumbers);
      yield 0;
    }
    const tableSize = chosenSize ?? nextPrime(Math.max(MIN_CHOSEN_SIZE, this.distinctKeys));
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
    for (const { keys } of this.parts) {
      place(keys, ends);
      yield 0;
    }
    const ic = new Uint8Array(tagBytes);
    let written = 0;
    for (const part of this.parts) {
      post(part.keys, part.keyEnds, part.tagEnds, written, writer.postings);
      ic.set(part.tags, written);
      written += part.tags.length;
      yield written / Math.max(1, tagBytes);
    }
    for (const [from, to] of ranges(tableSize, KEYS_PER_STEP)) {
      writer.addGathered(from, to, counts, ends);
      yield 1;
    }
    return { ...writer.files(), ic };
  }

  private numberOf(key: string): number {
    let number = this.spelled.get(key);
    if (number === undefined) {
      number = this.table.addOther();
      this.spelled.set(key, number);
    }
    return number;
  }

  /** For each key's number, its code. */
  private *hashKeys(tableSize: number): Steps<Int32Array> {
    const codes = new Int32Array(this.distinctKeys);
    for (const [from, to] of ranges(codes.length, KEYS_PER_STEP)) {
      hashPacked(this.table.keys.values.subarray(from, to), tableSize, codes.subarray(from, to));
      yield 0;
    }
    let hashed = 0;
    for (const [key, number] of this.spelled) {
      codes[number] = codeOf(key, tableSize);
      if (++hashed % KEYS_PER_STEP === 0) yield 0;
    }
    return codes;
  }
}

// Each of these loops has a function to itself, and a few thousand keys a call. V8 compiles a function with two
// long loops during the first, and then throws the code away at the second, on every call. And a short loop with
// no branch lets the processor run far ahead, and fetch from memory for many keys at once.

function hashPacked(keys: Int32Array, tableSize: number, codes: Int32Array): void {
  const bytes = new Uint8Array(KEY_LENGTH);
  for (let i = 0; i < keys.length; i++) codes[i] = codeOfBytes(bytes, spell(keys, i, bytes, 0), tableSize);
}

/** Puts codes in place of keys' numbers, and counts each code. */
function encodeAndCount(keys: Int32Array, codes: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < keys.length; i++) {
    const code = codes[keys[i] as number] as number;
    keys[i] = code;
    (counts[code] as number)++;
  }
}

/** Puts in place of each key's code the next place in its list. */
function place(keys: Int32Array, ends: Int32Array): void {
  for (let i = 0; i < keys.length; i++) keys[i] = (ends[keys[i] as number] as number)++;
}

/** Puts each item, whose tags start at `base` in the tag file, in the places of its keys. */
function post(
  places: Int32Array,
  keyEnds: Int32Array,
  tagEnds: Int32Array,
  base: number,
  postings: Int32Array,
): void {
  for (let item = 0, i = 0, pointer = base; item < keyEnds.length; item++) {
    for (const last = keyEnds[item] as number; i < last; i++) postings[places[i] as number] = pointer;
    pointer = base + (tagEnds[item] as number);
  }
}
