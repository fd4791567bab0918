/** Numbers keys from 0 in the order they are met. Packed ones are hashed here, since a `Map` is several times slower. */

import { ranges } from '../../pause.ts';
import { SCATTER } from '../hash.ts';
import { IntList } from '../int-list.ts';

const KEYS_AT_ONCE = 2048;
/** A fuller table makes more probes, but they cost less than the cache misses of a larger one. */
const MOST_LOAD = 0.75;
/** A table grows fourfold up to this length, since filling a new one is costly. */
const MANY_SLOTS = 1 << 21;

export class KeyTable {
  /** Each key, at its number; 0 for one that cannot be packed. */
  readonly packed = new IntList();
  /** The numbers of those others. */
  readonly spelled = new Map<string, number>();
  /** With open addressing, pairs of a key and its number. A key of 0 is a free slot. */
  private slots = new Int32Array(2 << 8);

  /** Puts numbers in place of keys. Each 0 stands for the next of `spelled`. */
  number(keys: Int32Array, spelled: readonly string[]): void {
    let next = 0;
    const nextSpelled = (): number => this.numberOf(spelled[next++] as string);
    for (const [from, to] of ranges(keys.length, KEYS_AT_ONCE)) {
      this.reserve(to - from);
      numberKeys(keys.subarray(from, to), this.slots, this.packed, nextSpelled);
    }
  }

  private numberOf(key: string): number {
    const known = this.spelled.get(key);
    if (known !== undefined) return known;
    this.spelled.set(key, this.packed.length);
    this.packed.push(0);
    return this.packed.length - 1;
  }

  /** Makes room for `count` more keys. */
  private reserve(count: number): void {
    const old = this.slots;
    let { length } = old;
    while (this.packed.length + count > (length / 2) * MOST_LOAD) length *= length < MANY_SLOTS ? 4 : 2;
    if (length === old.length) return;
    this.slots = new Int32Array(length);
    for (const [from, to] of ranges(old.length, KEYS_AT_ONCE)) refill(old.subarray(from, to), this.slots);
  }
}

function numberKeys(keys: Int32Array, slots: Int32Array, known: IntList, nextSpelled: () => number): void {
  const mask = slots.length - 1;
  const shift = Math.clz32(mask) + 1;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i] as number;
    let slot = (Math.imul(key, SCATTER) >>> shift) << 1;
    for (let found = slots[slot]; found !== key; found = slots[slot]) {
      if (found !== 0) slot = (slot + 2) & mask;
      else {
        slots[slot] = key;
        slots[slot + 1] = known.length;
        known.push(key);
      }
    }
    keys[i] = key === 0 ? nextSpelled() : (slots[slot + 1] as number);
  }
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
