/** The distinct keys of an index, sorted, which the hash cannot give back. */

import { ranges, type Steps } from '../../pause.ts';
import { concatBytes, LF } from '../../text/bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../../text/encoding.ts';
import type { DistinctKeys } from '../inv/inv.ts';
import { blocksOfLines } from '../segments.ts';
import { KEY_LENGTH, spell } from '../words/packing.ts';

const KEYS_PER_STEP = 4096;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

function countDigits(keys: Int32Array, shift: number, counts: Int32Array): void {
  for (let i = 0; i < keys.length; i++)
    (counts[(((keys[i] as number) >>> shift) & DIGIT_MASK) + 1] as number)++;
}

function distribute(keys: Int32Array, shift: number, places: Int32Array, sorted: Int32Array): void {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i] as number;
    sorted[(places[(key >>> shift) & DIGIT_MASK] as number)++] = key;
  }
}

/** A radix sort, as unsigned numbers, which is several times as fast as the built-in one. It overwrites `keys`. */
function sortPacked(keys: Int32Array): Int32Array {
  let [source, target]: [Int32Array, Int32Array] = [keys, new Int32Array(keys.length)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const parts = Array.from(ranges(keys.length, KEYS_PER_STEP), (range) => source.subarray(...range));
    const places = new Int32Array(DIGIT_MASK + 2);
    for (const part of parts) countDigits(part, shift, places);
    for (let digit = 1; digit <= DIGIT_MASK; digit++)
      (places[digit] as number) += places[digit - 1] as number;
    for (const part of parts) distribute(part, shift, places, target);
    [source, target] = [target, source];
  }
  return source;
}

/** Writes keys `from` to `to` at `bytes[start]`, a line each, and gives their end. */
function spellLines(keys: Int32Array, from: number, to: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = from; i < to; i++) {
    at = spell(keys, i, bytes, at);
    bytes[at++] = LF;
  }
  return at;
}

/** Distinct keys as a key list: a line each, in the order of `<` on strings. */
export function* writeKeyList({ packed, spelled }: DistinctKeys): Steps<Uint8Array> {
  const keys = sortPacked(packed).subarray(spelled.length);
  const bytes = new Uint8Array(keys.length * (KEY_LENGTH + 1));
  let length = 0;
  for (const [from, to] of ranges(keys.length, KEYS_PER_STEP)) {
    length = spellLines(keys, from, to, bytes, length);
    yield 0;
  }
  const plain = bytes.slice(0, length);
  return spelled.length === 0 ? plain : yield* withSpelled(plain, spelled.sort());
}

/** Merges sorted keys that cannot be packed into a key list of the others. */
function* withSpelled(plain: Uint8Array, others: readonly string[]): Steps<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let other = 0;
  for (const keys of blocksOfLines(plain)) {
    let lines = '';
    for (const key of keys) {
      while (other < others.length && (others[other] as string) < key) lines += `${others[other++]}\n`;
      lines += `${key}\n`;
    }
    chunks.push(encodeUtf8(lines));
    yield 0;
  }
  if (other < others.length) chunks.push(encodeUtf8(`${others.slice(other).join('\n')}\n`));
  return concatBytes(chunks);
}

export class KeyList {
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The keys that start with `prefix`, in order; all of them for ''. */
  startingWith(prefix: string): string[] {
    const start = this.firstWhere((key) => key >= prefix);
    const end = this.firstWhere((key) => key >= prefix && !key.startsWith(prefix));
    return start < end ? decodeUtf8(this.bytes.subarray(start, end - 1)).split('\n') : [];
  }

  /** The byte offset of the first key that passes a test that all later keys pass. */
  private firstWhere(test: (key: string) => boolean): number {
    const { bytes } = this;
    let low = 0;
    let high = bytes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = middle === 0 ? 0 : bytes.lastIndexOf(LF, middle - 1) + 1;
      const end = Math.max(middle, bytes.indexOf(LF, middle));
      if (test(decodeUtf8(bytes.subarray(start, end)))) high = start;
      else low = end + 1;
    }
    return low;
  }
}
