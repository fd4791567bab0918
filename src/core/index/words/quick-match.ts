// Splitting an item into words costs several times as much as looking for one word in it. For nearly every
// candidate, that search settles whether it matches under the ASCII rule.

import { CR, LF, PERCENT } from '../../text/bytes.ts';
import { isStrayControl } from '../../text/clean.ts';
import { DIGITS } from './packing.ts';
import type { Term } from './term.ts';

export type Verdict = 'yes' | 'no' | 'unsure';

const LOWER_CASE = 0x20;
/** 1 for a byte that cleaning may drop, or join to its neighbour. */
const UNCLEAN = Uint8Array.from(DIGITS, (_, byte) => Number(byte >= 0x80 || isStrayControl(byte)));

/** The first place from `from` on where the letters of `word` stand, in either case, with none before them; or `end`. */
function nextPlace(word: string, bytes: Uint8Array, from: number, end: number): number {
  const { length } = word;
  const first = word.charCodeAt(0);
  const digits = DIGITS;
  for (let at = from; at + length <= end; at++) {
    if (((bytes[at] as number) | LOWER_CASE) !== first) continue;
    // A word may follow the name of a field at once.
    if (digits[bytes[at - 1] as number] !== 0 && bytes[at - 2] !== PERCENT) continue;
    let same = 0;
    while (same < length && digits[bytes[at + same] as number] === digits[word.charCodeAt(same)]) same++;
    if (same === length) return at;
  }
  return end;
}

function isClean(bytes: Uint8Array, start: number, end: number): boolean {
  const table = UNCLEAN;
  let unclean = 0;
  for (let at = start; at < end; at++) unclean |= table[bytes[at] as number] as number;
  return unclean === 0;
}

/** Whether byte `at` is in the text of a line that starts a searched field in the usual way. */
function isSearched(bytes: Uint8Array, start: number, at: number, ignore: string): boolean {
  let line = at;
  while (line > start && bytes[line - 1] !== LF && bytes[line - 1] !== CR) line--;
  const name = bytes[line + 1] as number;
  const isField = bytes[line] === PERCENT && DIGITS[name] !== 0;
  return isField && at > line + 1 && !ignore.includes(String.fromCharCode(name));
}

/** Whether an ASCII term is in the item at bytes `start` to `end`, under the ASCII rule. */
export function quickMatch(
  term: Term,
  bytes: Uint8Array,
  start: number,
  end: number,
  ignore: string,
): Verdict {
  if (bytes[start] !== PERCENT || DIGITS[bytes[start + 1] ?? 0] === 0) return 'unsure';
  const { word } = term;
  for (let at = nextPlace(word, bytes, start + 2, end); at < end; at = nextPlace(word, bytes, at + 1, end)) {
    const before = bytes[at - 1] as number;
    const after = at + word.length < end ? (bytes[at + word.length] as number) : LF;
    if (term.reach === 'whole' && DIGITS[after] !== 0) continue;
    const standsClear = DIGITS[before] === 0 && UNCLEAN[before] === 0 && UNCLEAN[after] === 0;
    return standsClear && isSearched(bytes, start, at, ignore) ? 'yes' : 'unsure';
  }
  return isClean(bytes, start, end) ? 'no' : 'unsure';
}
