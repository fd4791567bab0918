const CELL = 3;
/** A multiplier for each half of a hash. */
const [HIGH, LOW] = [0x9e3779b1 | 0, 0x85ebca6b | 0];

/**
 * A positive number for each citation key, in any letter case. Only a 64-bit hash of a key is held, outside the heap:
 * a large file has millions, and a string cut from its text would keep that text alive.
 */
export class KeyTable {
  private cells = new Int32Array(CELL << 10);
  private count = 0;

  /** The cell that has a hash, or the empty one where it belongs. */
  private find(high: number, low: number): number {
    const { cells } = this;
    let at = ((high >>> 0) % (cells.length / CELL)) * CELL;
    while (cells[at + 2] && (cells[at] !== high || cells[at + 1] !== low)) at = (at + CELL) % cells.length;
    return at;
  }

  private put(high: number, low: number, value: number): void {
    const at = this.find(high, low);
    if (!this.cells[at + 2]) this.count++;
    this.cells[at] = high;
    this.cells[at + 1] = low;
    this.cells[at + 2] = value;
  }

  /** 0 if the key is not there. */
  get(key: string): number {
    return this.cells[this.find(hash(key, HIGH), hash(key, LOW)) + 2] ?? 0;
  }

  set(key: string, value: number): void {
    this.put(hash(key, HIGH), hash(key, LOW), value);
    const old = this.cells;
    if (this.count * CELL * 2 < old.length) return;
    [this.cells, this.count] = [new Int32Array(old.length * 2), 0];
    for (let at = 0; at < old.length; at += CELL) {
      if (old[at + 2]) this.put(old[at] ?? 0, old[at + 1] ?? 0, old[at + 2] ?? 0);
    }
  }
}

function hash(key: string, multiplier: number): number {
  const text = key.toLowerCase();
  let value = multiplier;
  for (let at = 0; at < text.length; at++) {
    value = Math.imul(value ^ text.charCodeAt(at), multiplier);
    value ^= value >>> 15;
  }
  return value;
}
