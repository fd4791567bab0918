/**
 * Reads the runs of text that need decoding, such as `Möller` and `M\(:oller`: from the start of such a word to
 * the next space, or to the end of the line if an escape may go on past the space.
 */

import { nextLine } from '../../records/scan.ts';
import { BACKSLASH, CR, LF, SPACE } from '../../text/bytes.ts';
import { isStrayControl, textOf } from '../../text/clean.ts';
import { SCATTER } from '../hash.ts';
import { IntList } from '../int-list.ts';
import { type Reading, readWords } from './words.ts';

/** Escapes that are plainly complete, and so cannot reach past the space that follows them, or that they are. */
const CLOSED_ESCAPE = /\\(?:[*f]?(?:\(..|\[[^\]]{0,40}\])|[*f][^([]|s[-+]?\d|[-&|^%e]|$)/g;

// Decoding and folding a word takes as long as indexing twenty plain records, and the same names come again and
// again. So short runs are remembered, by a hash of their bytes.
const MOST_REMEMBERED = 1 << 16;
const LONGEST_REMEMBERED = 40;

/** A byte that only decoding can make sense of: beyond ASCII, the start of an escape, or a stray control. */
export function needsDecoding(byte: number): boolean {
  return byte >= 0x80 || byte === BACKSLASH || isStrayControl(byte);
}

/** What a caller makes of the decoded words, which is what is remembered. */
export interface WordNotes {
  /** Adds to `notes` the numbers by which a run's words are to be remembered. */
  note(reading: Reading, notes: IntList): void;
  /** All notes are about to be dropped. */
  forget(): void;
}

export class NonAsciiWords {
  /** The byte offset at which the run last read ends. */
  end = 0;
  /** For each run its length, its bytes four to a number, and its notes. Side by side, they cost one cache miss. */
  readonly notes = new IntList();
  private readonly memory: WordNotes;
  /** By hash, with open addressing: where a run is in `notes`, or 0. */
  private slots = new Int32Array();
  private count = MOST_REMEMBERED;
  private readonly packed = new Int32Array(LONGEST_REMEMBERED / 4);

  constructor(memory: WordNotes) {
    this.memory = memory;
  }

  /** Gives the place of the run's notes in `notes`. They are good until the next call. */
  read(bytes: Uint8Array, start: number): number {
    const { packed } = this;
    let length = 0;
    let hash = 0;
    for (let four = 0; start + length < bytes.length; length++) {
      const byte = bytes[start + length] as number;
      if (byte === SPACE || byte === LF || byte === CR) break;
      hash = Math.imul(hash ^ byte, SCATTER);
      four = (four << 8) | byte;
      if (length < LONGEST_REMEMBERED) packed[length >> 2] = four;
    }
    this.end = start + length;
    if (this.count >= MOST_REMEMBERED) this.forget();
    const { slots } = this;
    const notes = this.notes.values;
    const size = (length + 3) >> 2;
    let slot = hash >>> 15;
    for (let run = slots[slot] as number; run > 0; run = slots[slot] as number) {
      let same = notes[run] === length ? 0 : -1;
      while (same >= 0 && same < size && notes[run + 1 + same] === packed[same]) same++;
      if (same === size) return run + 1 + size;
      slot = (slot + 1) & (slots.length - 1);
    }
    return this.decode(bytes, start, slot);
  }

  private decode(bytes: Uint8Array, start: number, slot: number): number {
    const { notes } = this;
    const length = this.end - start;
    let text = textOf(bytes.subarray(start, this.end));
    if (text.includes('\\') && text.replace(CLOSED_ESCAPE, '').includes('\\')) {
      this.end = nextLine(bytes, start);
      while (bytes[this.end - 1] === LF || bytes[this.end - 1] === CR) this.end--;
      text = textOf(bytes.subarray(start, this.end));
    } else if (length <= LONGEST_REMEMBERED) {
      this.slots[slot] = notes.length;
      notes.push(length);
      for (let at = 0; at < length; at += 4) notes.push(this.packed[at >> 2] as number);
    }
    this.count += 1 + ((this.end - start) >> 6);
    const place = notes.length;
    this.memory.note(readWords(text), notes);
    return place;
  }

  private forget(): void {
    this.memory.forget();
    this.slots = new Int32Array(2 * MOST_REMEMBERED);
    this.notes.length = 1;
    this.count = 0;
  }
}
