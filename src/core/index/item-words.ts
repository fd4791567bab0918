import { isBlankLine, nextLine, skipInvisible } from '../records/scan.ts';
import { CR, LF, PERCENT } from '../text/bytes.ts';
import { isStrayControl, textOf } from '../text/clean.ts';
import { IntList } from './int-list.ts';
import { readRun } from './odd-runs.ts';
import { DIGITS, KEY_LENGTH, PADDING, RADIX } from './packing.ts';
import { type Reading, readWords } from './words.ts';

const SPACE = 0x20;
const BACKSLASH = 0x5c;

/** A byte that only decoding can make sense of: beyond ASCII, the start of an escape, or a stray control. */
export function isOddByte(byte: number): boolean {
  return byte >= 0x80 || byte === BACKSLASH || isStrayControl(byte);
}

const LINE_END = RADIX;
const ODD = RADIX + 1;
/** For each byte: 0 between words, its digit within one, `LINE_END` or `ODD`. */
const KINDS = DIGITS.map((digit, byte) =>
  byte === LF || byte === CR ? LINE_END : isOddByte(byte) ? ODD : digit,
);

/**
 * The searchable words of one item at a time, straight from its bytes. A plain ASCII word, which every rule
 * reads alike, is never decoded; the rest of the text is read in odd runs.
 */
export class ItemWords {
  /** For each plain word, its first six characters packed; 0 for each odd run. */
  readonly packed = new IntList();
  /** The odd runs, in order. */
  odd: Reading[] = [];
  /** The item has a field. */
  isRecord = false;
  private bytes: Uint8Array = new Uint8Array();
  /** Where each of `packed` starts in `bytes`. */
  private readonly starts = new IntList();
  private readonly ignored = new Uint8Array(256);
  private readonly shortest: number;

  /** `ignore` names the fields to pass over. Plain words shorter than `shortest` are passed over too. */
  constructor(ignore: string, shortest = 1) {
    for (const name of ignore) if (name > ' ' && name <= '~') this.ignored[name.charCodeAt(0)] = 1;
    this.shortest = Math.max(1, shortest);
  }

  /** Takes the item whose first line starts at byte `start`, and gives its end. */
  readItem(bytes: Uint8Array, start: number): number {
    this.clear(bytes);
    return this.addLines(bytes, start);
  }

  /** Takes all the items from byte `start` to `end` as one. */
  readAll(bytes: Uint8Array, start: number, end: number): void {
    this.clear(bytes);
    for (let at = start; at < end; ) at = nextLine(bytes, this.addLines(bytes, at));
  }

  /** The digit of the character `offset` bytes into the plain word numbered `word`; 0 just after its end. */
  digitAt(word: number, offset: number): number {
    return DIGITS[this.bytes[(this.starts.values[word] as number) + offset] ?? 0] as number;
  }

  private clear(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.packed.length = 0;
    this.starts.length = 0;
    this.isRecord = false;
    if (this.odd.length > 0) this.odd = [];
  }

  /** Takes the words of the lines from `start` on, and gives the start of the first that is blank. */
  private addLines(bytes: Uint8Array, start: number): number {
    let isIgnored = false;
    let at = start;
    while (at < bytes.length) {
      if (bytes[at] !== PERCENT) {
        if (isBlankLine(bytes, at)) break;
        at = skipInvisible(bytes, at);
      }
      if (bytes[at] === PERCENT) {
        this.isRecord = true;
        at = skipInvisible(bytes, at + 1);
        isIgnored = this.ignored[bytes[at] ?? 0] === 1;
        if (bytes[at] === PERCENT) at = skipInvisible(bytes, at + 1);
        at = skipName(bytes, at);
      }
      at = isIgnored ? nextLine(bytes, at) : this.addLine(bytes, at);
    }
    return at;
  }

  /** Takes the words from `from` to the end of the line, and gives the start of the next. */
  private addLine(bytes: Uint8Array, from: number): number {
    // Every byte of every record passes through this loop, both in indexing and in checking for false drops.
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
      if (kind === ODD) at = this.addOdd(bytes, start) - 1;
      else if (at - start >= this.shortest) {
        this.add(Math.imul(packed, PADDING[Math.min(at - start, KEY_LENGTH)] as number), start);
      }
      if (kind === LINE_END) return bytes[at] === LF ? at + 1 : nextLine(bytes, at);
    }
    return end;
  }

  /** Takes the odd run that starts at `start`, and gives its end. */
  private addOdd(bytes: Uint8Array, start: number): number {
    const end = bytes.length;
    let at = start;
    while (at < end && bytes[at] !== SPACE && KINDS[bytes[at] as number] !== LINE_END) at++;
    let reading = readRun(bytes, start, at);
    if (!reading) {
      while (at < end && KINDS[bytes[at] as number] !== LINE_END) at++;
      reading = readWords(textOf(bytes.subarray(start, at)));
    }
    this.odd.push(reading);
    this.add(0, start);
    return at;
  }

  private add(packed: number, start: number): void {
    this.packed.push(packed);
    this.starts.push(start);
  }
}

/** Passes over the one character that names a field, which is not part of its first word. */
function skipName(bytes: Uint8Array, from: number): number {
  const first = bytes[from] ?? LF;
  if (first === LF || first === CR) return from;
  let at = from + 1;
  if (first >= 0xc0) while (((bytes[at] ?? 0) & 0xc0) === 0x80) at++;
  return at;
}
