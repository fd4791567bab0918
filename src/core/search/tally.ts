/** Counting strings without keeping them: a million records have about as many authors. */

/** A slot is two hashes of a key, its count, and the number of the first record and of the last that have it. */
const [LOW, HIGH, COUNT, FIRST, LAST, WIDTH] = [0, 1, 2, 3, 4, 5];

export interface Tallied {
  count: number;
  /** The number of the first record that has the key. */
  record: number;
  /** Whether this is the key. */
  is(key: string): boolean;
}

const hashes = new Int32Array(2);

function hash(key: string): Int32Array {
  let [low, high] = [0x811c9dc5 | 0, 0x1b873593];
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(((high << 13) | (high >>> 19)) ^ code, 0x5bd1e995);
  }
  hashes[LOW] = low ^ (low >>> 15);
  hashes[HIGH] = high;
  return hashes;
}

/** Where the slot for two hashes starts: the one that has them, or else a free one. */
function slotOf(slots: Int32Array, low: number, high: number): number {
  const mask = slots.length / WIDTH - 1;
  for (let slot = low & mask; ; slot = (slot + 1) & mask) {
    const at = slot * WIDTH;
    if (slots[at + COUNT] === 0 || (slots[at + LOW] === low && slots[at + HIGH] === high)) return at;
  }
}

export class Tally {
  /** How many keys there are. */
  size = 0;
  private slots = new Int32Array(WIDTH * 256);

  /** Counts a key, once for a record. Records must come one after another. */
  add(key: string, record: number): void {
    if (this.size * WIDTH > this.slots.length * 0.75) this.grow();
    const { slots } = this;
    const pair = hash(key);
    const at = slotOf(slots, pair[LOW] as number, pair[HIGH] as number);
    if (slots[at + COUNT] === 0) {
      slots.set(pair, at);
      slots[at + FIRST] = record;
      this.size++;
    } else if (slots[at + LAST] === record) return;
    slots[at + LAST] = record;
    (slots[at + COUNT] as number)++;
  }

  /** The `most` commonest keys, in no order. Of those that tie for the last place, any. */
  commonest(most: number): Tallied[] {
    const { slots } = this;
    const countAt = (at: number): number => slots[at + COUNT] as number;
    const best = (places: number[]): number[] =>
      places.sort((a, b) => countAt(b) - countAt(a)).slice(0, most);
    let [kept, least]: [number[], number] = [[], 0];
    for (let at = 0; at < slots.length; at += WIDTH) {
      if (countAt(at) <= least || kept.push(at) < 2 * most) continue;
      kept = best(kept);
      least = countAt(kept.at(-1) as number);
    }
    return best(kept).map((at) => ({
      count: countAt(at),
      record: slots[at + FIRST] as number,
      is: (key) => hash(key).every((part, i) => slots[at + i] === part),
    }));
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += WIDTH) {
      if (old[from + COUNT] === 0) continue;
      const to = slotOf(slots, old[from + LOW] as number, old[from + HIGH] as number);
      for (let i = 0; i < WIDTH; i++) slots[to + i] = old[from + i] as number;
    }
    this.slots = slots;
  }
}
