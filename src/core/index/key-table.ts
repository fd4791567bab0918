import { IntList } from './int-list.ts';

const SCATTER = 0x9e3779b1 | 0;

/** Numbers packed keys from 0 in the order they are added. Open addressing, since a `Map` is several times slower. */
export class KeyTable {
  /** Each key, at its number. */
  readonly keys = new IntList();
  /** Pairs of a key and its number; a key of 0 is a free slot. */
  private slots = new Int32Array(2 << 12);
  private shift = 32 - 12;

  has(key: number): boolean {
    return this.slots[this.slotOf(key)] === key;
  }

  /** The key's number, which is new if the key is. */
  add(key: number): number {
    const slot = this.slotOf(key);
    if (this.slots[slot] === key) return this.slots[slot + 1] as number;
    const number = this.keys.length;
    this.keys.push(key);
    this.slots[slot] = key;
    this.slots[slot + 1] = number;
    if (number * 4 > this.slots.length) this.grow();
    return number;
  }

  /**
   * Puts numbers in place of keys. `numberOfNext` numbers each that is 0.
   *
   * Nearly all the time goes in waiting for memory. So a first loop, with no branch to guess wrong, lets the
   * processor fetch many slots at once, and notes the few keys that are not in their first slot for a second.
   */
  addAll(keys: Int32Array, numberOfNext: () => number): void {
    const { slots, shift } = this;
    const missed = new Int32Array(keys.length + 1);
    let misses = 0;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i] as number;
      const slot = (Math.imul(key, SCATTER) >>> shift) << 1;
      const difference = (slots[slot] as number) ^ key;
      // All ones if the slot has another key, or this one is 0.
      const isMissed = (difference | (~difference + 1) | ~(key | (~key + 1))) >> 31;
      keys[i] = (key & isMissed) | ((slots[slot + 1] as number) & ~isMissed);
      missed[misses] = i;
      misses -= isMissed;
    }
    for (let n = 0; n < misses; n++) {
      const i = missed[n] as number;
      keys[i] = keys[i] === 0 ? numberOfNext() : this.add(keys[i] as number);
    }
  }

  private slotOf(key: number): number {
    const { slots } = this;
    let slot = (Math.imul(key, SCATTER) >>> this.shift) << 1;
    while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 2);
    this.shift--;
    for (let number = 0; number < this.keys.length; number++) {
      const key = this.keys.values[number] as number;
      if (key === 0) continue;
      const slot = this.slotOf(key);
      this.slots[slot] = key;
      this.slots[slot + 1] = number;
    }
  }
}
