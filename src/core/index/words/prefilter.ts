/**
 * Finds the candidates in text that no index covers, in one quick pass: an item can match only if it has the letters of the
 * longest term, or something that must be decoded.
 */

import { ItemCursor, isBlankLine, nextLine } from '../../records/scan.ts';
import { CR, LF } from '../../text/bytes.ts';
import { needsDecoding } from './non-ascii-words.ts';
import type { Term } from './term.ts';
import { isAscii } from './words.ts';

/** Where an item stands in its segment, in bytes. */
export interface Item {
  start: number;
  end: number;
  /** It has a field, so it is no heading or comment. */
  isRecord: boolean;
}

const NEEDLE_BITS = 30;
const DECODING_MASKS = Int32Array.from({ length: 256 }, (_, byte) => (needsDecoding(byte) ? -1 : 0));

/** The start of the item that holds byte `at`, looking back no further than the line that starts at `floor`. */
function itemStart(bytes: Uint8Array, at: number, floor: number): number {
  for (let start = at; start > floor; start--) {
    const before = bytes[start - 1] as number;
    if (before > CR) continue;
    const startsLine = before === LF || (before === CR && bytes[start] !== LF);
    if (startsLine && isBlankLine(bytes, start)) return nextLine(bytes, start);
  }
  return floor;
}

export class Prefilter {
  /** For each byte, a bit for each place in the needle where it may stand; negative if it needs decoding. */
  private readonly masks = DECODING_MASKS.slice();
  private readonly goal: number;

  /** With no terms, every item passes. */
  constructor(terms: readonly Term[]) {
    const words = terms.map(({ word }) => word);
    const longest = words.reduce((best, word) => (word.length > best.length ? word : best), '');
    const needle = words.every(isAscii) ? longest.slice(0, NEEDLE_BITS) : '';
    for (const [place, letter] of [...needle].entries()) {
      for (const form of [letter, letter.toUpperCase()])
        (this.masks[form.charCodeAt(0)] as number) |= 1 << place;
    }
    if (terms.length === 0) this.masks.fill(-1);
    this.goal = needle ? 1 << (needle.length - 1) : 0;
  }

  /** The items of a segment that may match. */
  items(bytes: Uint8Array): Item[] {
    const items: Item[] = [];
    for (let from = 0, at = this.find(bytes, 0); at < bytes.length; at = this.find(bytes, from)) {
      const cursor = new ItemCursor(bytes, itemStart(bytes, at, from));
      if (!cursor.next()) break;
      items.push({ start: cursor.start, end: cursor.end, isRecord: cursor.isRecord });
      from = cursor.end;
    }
    return items;
  }

  /** The offset of the next byte that needs decoding or ends the needle (shift-and), or the length. */
  find(bytes: Uint8Array, from: number): number {
    const { masks, goal } = this;
    let state = 0;
    for (let at = from; at < bytes.length; at++) {
      const mask = masks[bytes[at] as number] as number;
      state = ((state << 1) | 1) & mask;
      if (mask < 0 || (state & goal) !== 0) return at;
    }
    return bytes.length;
  }
}
