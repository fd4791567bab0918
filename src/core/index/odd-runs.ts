import { nextLine } from '../records/scan.ts';
import { BACKSLASH, CR, LF, SPACE } from '../text/bytes.ts';
import { isStrayControl, textOf } from '../text/clean.ts';
import { SCATTER } from './hash.ts';
import { IntList } from './int-list.ts';
import { type Reading, readWords } from './words.ts';

/** Escapes that are plainly complete, and so cannot reach past the space that follows them. */
const CLOSED_ESCAPE = /\\(?:[*f]?(?:\(..|\[[^\]]{0,40}\])|[*f][^([]|s[-+]?\d|[-&|^%e])/g;

// Decoding and folding a word takes as long as indexing twenty plain records, and the same names come again and
// again. So short runs are remembered, by a hash of their bytes.
const MOST_REMEMBERED = 1 << 16;
const LONGEST_REMEMBERED = 40;

/** A byte that only decoding can make sense of: beyond ASCII, the start of an escape, or a stray control. */
export function isOddByte(byte: number): boolean {
  return byte >= 0x80 || byte === BACKSLASH || isStrayControl(byte);
}

/**
 * Reads odd runs: from the start of a word with an odd byte to the next space, or to the end of the line if an
 * escape may go on past the space.
 */
export class OddRuns<Value> {
  /** The byte offset at which the run last read ends. */
  end = 0;
  private readonly use: (reading: Reading) => Value;
  /** By hash, with open addressing: where a run is in `runs`, or 0. */
  private slots = new Int32Array();
  /** For each run: its place in `values`, its length and its bytes. */
  private readonly runs = new IntList();
  private values: Value[] = [];

  /** `use` makes of a run's words what `read` is to give for it. */
  constructor(use: (reading: Reading) => Value) {
    this.use = use;
  }

  read(bytes: Uint8Array, start: number): Value {
    let end = start;
    let hash = 0;
    for (; end < bytes.length; end++) {
      const byte = bytes[end] as number;
      if (byte === SPACE || byte === LF || byte === CR) break;
      hash = Math.imul(hash ^ byte, SCATTER);
    }
    this.end = end;
    if (this.slots.length === 0 || this.values.length === MOST_REMEMBERED) this.forget();
    const { slots } = this;
    const runs = this.runs.values;
    let slot = hash >>> 15;
    for (let run = slots[slot] as number; run > 0; run = slots[slot] as number) {
      let at = runs[run + 1] === end - start ? start : -1;
      while (at >= 0 && at < end && runs[run + 2 + at - start] === bytes[at]) at++;
      if (at === end) return this.values[runs[run] as number] as Value;
      slot = (slot + 1) & (slots.length - 1);
    }
    return this.decode(bytes, start, slot);
  }

  private decode(bytes: Uint8Array, start: number, slot: number): Value {
    const run = bytes.subarray(start, this.end);
    const text = textOf(run);
    if (text.includes('\\') && text.replace(CLOSED_ESCAPE, '').includes('\\')) {
      this.end = nextLine(bytes, start);
      while (bytes[this.end - 1] === LF || bytes[this.end - 1] === CR) this.end--;
      return this.use(readWords(textOf(bytes.subarray(start, this.end))));
    }
    const value = this.use(readWords(text));
    if (run.length <= LONGEST_REMEMBERED) {
      const { runs } = this;
      this.slots[slot] = runs.length;
      runs.push(this.values.push(value) - 1);
      runs.push(run.length);
      for (let at = 0; at < run.length; at++) runs.push(run[at] as number);
    }
    return value;
  }

  private forget(): void {
    this.slots = new Int32Array(2 * MOST_REMEMBERED);
    this.runs.length = 1;
    this.values = [];
  }
}
