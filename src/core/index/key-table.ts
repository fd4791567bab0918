import { IntList } from './int-list.ts';

/** Numbers packed keys from 0 in the order they are added. Open addressing, since a `Map` is several times slower. */
export class KeyTable {
  /** Each key, at its number. */
  readonly keys = new IntList();
  /** Pairs of a key and its number; a key of 0 is a free slot. */
  private slots = new Int32Array(2 << 10);
  private shift = 32 - 10;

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

  private slotOf(key: number): number {
    const { slots } = this;
    let slot = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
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
