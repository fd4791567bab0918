/**
 * The searchable words of one item at a time, straight from its bytes. A plain ASCII word, which every rule
 * reads alike, is never decoded; `NonAsciiWords` reads the rest.
 */

import { nextLine } from '../../records/scan.ts';
import { CR, LF } from '../../text/bytes.ts';
import { IntList } from '../int-list.ts';
import { BLANK, LineHeads } from './line-heads.ts';
import { NonAsciiWords, needsDecoding } from './non-ascii-words.ts';
import { DIGITS, KEY_LENGTH, PADDING, RADIX } from './packing.ts';
import type { Reading } from './words.ts';

let readings: Reading[] = [];
const nonAsciiWords = new NonAsciiWords({
  note: (reading, notes) => notes.push(readings.push(reading) - 1),
  forget: () => {
    readings = [];
  },
});

const LINE_END = RADIX;
const UNDECODED = RADIX + 1;
/** For each byte: 0 between words, its digit within one, `LINE_END` or `UNDECODED`. */
const KINDS = DIGITS.map((digit, byte) =>
  byte === LF || byte === CR ? LINE_END : needsDecoding(byte) ? UNDECODED : digit,
);

export class ItemWords {
  /** For each plain word, its first six characters packed; 0 for each decoded run. */
  readonly packed = new IntList();
  /** The decoded runs, in order. */
  decoded: Reading[] = [];
  private bytes: Uint8Array = new Uint8Array();
  /** Where each of `packed` starts in `bytes`. */
  private readonly starts = new IntList();
  private readonly heads: LineHeads;

  /** `ignore` names the fields to pass over. */
  constructor(ignore: string) {
    this.heads = new LineHeads(ignore);
  }

  /** Takes all the items from byte `start` to `end` as one. */
  readAll(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.packed.length = 0;
    this.starts.length = 0;
    if (this.decoded.length > 0) this.decoded = [];
    for (let at = start; at < end; ) at = nextLine(bytes, this.addLines(bytes, at));
  }

  /** The digit of the character `offset` bytes into the plain word numbered `word`; 0 just after its end. */
  digitAt(word: number, offset: number): number {
    return DIGITS[this.bytes[(this.starts.values[word] as number) + offset] ?? 0] as number;
  }

  /** Takes the words of the lines from `start` on, and gives the start of the first that is blank. */
  private addLines(bytes: Uint8Array, start: number): number {
    const { heads } = this;
    heads.reset();
    let at = start;
    while (at < bytes.length) {
      const text = heads.pass(bytes, at);
      if (text === BLANK) break;
      at = heads.isIgnored ? nextLine(bytes, text) : this.addLine(bytes, text);
    }
    return at;
  }

  /** Takes the words from `from` to the end of the line, and gives the start of the next. */
  private addLine(bytes: Uint8Array, from: number): number {
    const end = bytes.length;
    for (let at = from; at < end; at++) {
      let kind = KINDS[bytes[at] as number] as number;
      if (kind === 0) continue;
      const start = at;
      let packed = 0;
      while (kind > 0 && kind < RADIX) {
        if (at - start < KEY_LENGTH) packed = (Math.imul(packed, RADIX) + kind) | 0;
        kind = ++at < end ? (KINDS[bytes[at] as number] as number) : LINE_END;
      }
      if (kind === UNDECODED) at = this.addDecoded(bytes, start) - 1;
      else if (at > start) {
        this.add(Math.imul(packed, PADDING[Math.min(at - start, KEY_LENGTH)] as number), start);
      }
      if (kind === LINE_END) return bytes[at] === LF ? at + 1 : nextLine(bytes, at);
    }
    return end;
  }

  /** Takes the run to decode that starts at `start`, and gives its end. */
  private addDecoded(bytes: Uint8Array, start: number): number {
    const place = nonAsciiWords.read(bytes, start);
    this.decoded.push(readings[nonAsciiWords.notes.values[place] as number] as Reading);
    this.add(0, start);
    return nonAsciiWords.end;
  }

  private add(packed: number, start: number): void {
    this.packed.push(packed);
    this.starts.push(start);
  }
}
