/**
 * The keys of a run such as `Möller's`, without decoding it. Most characters beyond ASCII fold to the same ASCII
 * wherever they stand, so `readWords` is asked once about each. A run with any other is left to `NonAsciiWords`.
 */

import { CR, LF, SPACE } from '../../text/bytes.ts';
import { cleanText } from '../../text/clean.ts';
import { sequenceLength } from '../../text/encoding.ts';
import type { IntList } from '../int-list.ts';
import { needsDecoding } from '../words/non-ascii-words.ts';
import { DIGITS, KEY_LENGTH, PADDING, RADIX } from '../words/packing.ts';
import { isAscii, readWords } from '../words/words.ts';
import type { PlainKeys } from './plain-keys.ts';

/** What `addAccented` gives for a run that it cannot read. */
export const UNREAD = -1;
/** In bytes. */
const LONGEST_RUN = 100;
const NINE = DIGITS[0x39] as number;

/** By code point, the digits that a character folds to, with 0 between words; false if it is not so simple. */
const foldings = new Map<number, Uint8Array | false>();

function foldingOf(code: number): Uint8Array | false {
  const between = `a${String.fromCodePoint(code)}a`;
  const folded = readWords(between).folded.join(' ');
  const isSimple = isAscii(folded) && cleanText(between) === between && !/\p{M}/u.test(between);
  const folding =
    isSimple && Uint8Array.from(folded.slice(1, -1), (letter) => DIGITS[letter.charCodeAt(0)] ?? 0);
  foldings.set(code, folding);
  return folding;
}

/** The digits of a run under the ASCII rule and under the folded one. A character folds to at most 18. */
const [asWritten, asFolded] = [new Uint8Array(LONGEST_RUN + 2), new Uint8Array(LONGEST_RUN * 18)];

/** Adds the keys of the words among `digits`, up to a 0 at `end`, but none that `keys` has from `first` on. */
function addNew(digits: Uint8Array, end: number, plain: PlainKeys, keys: IntList, first: number): void {
  const { shortest, longest } = plain;
  for (let at = 0; at < end; at++) {
    let length = 0;
    let packed = 0;
    let highest = 0;
    for (; digits[at] !== 0; at++) {
      if (length++ >= longest) continue;
      packed = (Math.imul(packed, RADIX) + (digits[at] as number)) | 0;
      highest = Math.max(highest, digits[at] as number);
    }
    if (length === 0 || length < shortest) continue;
    const kept = Math.min(length, longest, KEY_LENGTH);
    const key = Math.imul(packed, PADDING[kept] as number);
    let same = first;
    while (same < keys.length && keys.values[same] !== key) same++;
    if (same === keys.length && plain.isKey(key, highest > NINE, kept === 4)) keys.push(key);
  }
}

/** Adds to `keys` those of the run from byte `start` to the next space, and gives its end, or `UNREAD`. */
export function addAccented(bytes: Uint8Array, start: number, plain: PlainKeys, keys: IntList): number {
  let written = 0;
  let folded = 0;
  let at = start;
  while (at < bytes.length) {
    const byte = bytes[at] as number;
    if (byte === SPACE || byte === LF || byte === CR) break;
    if (at - start > LONGEST_RUN) return UNREAD;
    asWritten[written++] = DIGITS[byte] as number;
    if (!needsDecoding(byte)) {
      asFolded[folded++] = DIGITS[bytes[at++] as number] as number;
      continue;
    }
    const length = sequenceLength(bytes, at);
    if (length === 0) return UNREAD;
    let code = byte & (0x7f >> length);
    for (let i = 1; i < length; i++) code = (code << 6) | ((bytes[at + i] as number) & 0x3f);
    const folding = foldings.get(code) ?? foldingOf(code);
    if (!folding) return UNREAD;
    for (let i = 0; i < folding.length; i++) asFolded[folded++] = folding[i] as number;
    at += length;
  }
  asWritten[written] = 0;
  asFolded[folded] = 0;
  const first = keys.length;
  addNew(asWritten, written, plain, keys, first);
  addNew(asFolded, folded, plain, keys, first);
  return at;
}
