import { ranges } from '../../steps.ts';
import { SCATTER } from '../hash.ts';
import { IntList } from '../int-list.ts';

const KEYS_AT_ONCE = 2048;
/** A fuller table makes more probes, but they cost less than the cache misses of a larger one. */
const MOST_LOAD = 0.75;

/** Numbers packed keys from 0 in the order they are added. Open addressing, since a `Map` is several times slower. */
export class KeyTable {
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
