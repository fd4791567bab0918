/** Numbers keys from 0 in the order they are met. Packed ones are hashed here, since a `Map` is several times slower. */

import { ranges } from '../../pause.ts';
import { SCATTER } from '../hash.ts';
import { IntList } from '../int-list.ts';

const KEYS_AT_ONCE = 2048;
/** A fuller table makes more probes, but they cost less than the cache misses of a larger one. */
const MOST_LOAD = 0.75;
/** A table grows fourfold up to this length, since filling a new one is costly. */
const MANY_SLOTS = 1 << 21;

/** In place of a key that cannot be packed, until it has its number. */
const SPELLED = -1;

export class KeyTable {
  /** Each key, at its number; 0 for one that cannot be packed. */
  readonly packed = new IntList();
  /** The numbers of those others. */
  readonly spelled = new Map<string, number>();
  /** With open addressing, pairs of a key and its number. A key of 0 is a free slot. */
  private slots = new Int32Array(2 << 8);

  /** Puts numbers in place of keys. Each 0 stands for the next of `spelled`. */
  number(keys: Int32Array, spelled: readonly string[]): void {
    for (const [from, to] of ranges(keys.length, KEYS_AT_ONCE)) {
      this.reserve(to - from);
      numberKeys(keys.subarray(from, to), this.slots, this.packed);
    }
    let at = 0;
    for (const key of spelled) {
      at = keys.indexOf(SPELLED, at);
      keys[at] = this.numberOf(key);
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
    const { packed } = this;
    let { length } = this.slots;
    while (packed.length + count > (length / 2) * MOST_LOAD) length *= length < MANY_SLOTS ? 4 : 2;
    if (length === this.slots.length) return;
    this.slots = new Int32Array(length);
    // Frequent keys are met early, so in this order they get the first slots that they try.
    for (const [from, to] of ranges(packed.length, KEYS_AT_ONCE)) refill(packed.values, from, to, this.slots);
  }
}

/** The slot that has a key, or else the free one where it belongs. */
function slotOf(key: number, slots: Int32Array): number {
  let slot = (Math.imul(key, SCATTER) >>> (Math.clz32(slots.length) + 2)) << 1;
  while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
  return slot;
}

function numberKeys(keys: Int32Array, slots: Int32Array, known: IntList): void {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i] as number;
    const slot = slotOf(key, slots);
    if (slots[slot] !== key) {
      slots[slot] = key;
      slots[slot + 1] = known.length;
      known.push(key);
    }
    keys[i] = key === 0 ? SPELLED : (slots[slot + 1] as number);
  }
}

function refill(keys: Int32Array, from: number, to: number, slots: Int32Array): void {
  for (let number = from; number < to; number++) {
    const key = keys[number] as number;
    const slot = slotOf(key, slots);
    // A key of 0 leaves its slot free.
    slots[slot] = key;
    slots[slot + 1] = number;
  }
}
