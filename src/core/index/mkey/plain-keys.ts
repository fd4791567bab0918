/** `KeyRules.keysOf` for words of ASCII letters and digits, which are nearly all, without making strings of them. */

import { once } from '../../once.ts';
import { SCATTER } from '../hash.ts';
import type { IntList } from '../int-list.ts';
import { DIGITS, PAIR_RADIX, pack, RADIX } from '../words/packing.ts';
import { type ByteMap, lowestBit } from './byte-map.ts';
import { FIRST_YEAR, type KeyRules, LAST_YEAR } from './keys.ts';

const VALUE = 0x7ff;
const HAS_LETTER = 0x800;
const GOES_ON = -0x8000;
const [LEAST_YEAR, MOST_YEAR] = [pack(FIRST_YEAR), pack(LAST_YEAR)];
const NINE = DIGITS[0x39] as number;

/** For two bytes of a word: their packed `VALUE`, `HAS_LETTER`, and `GOES_ON` unless the word ends in them. */
const PAIRS = new Int16Array(1 << 16);

const fillPairs = once(() => {
  const rows = Array.from({ length: RADIX }, () => new Int16Array(256));
  for (const [byte, first] of DIGITS.entries()) {
    for (let second = 0; first > 0 && second < RADIX; second++) {
      const flags = (Math.max(first, second) > NINE ? HAS_LETTER : 0) | (second > 0 ? GOES_ON : 0);
      (rows[second] as Int16Array)[byte] = (first * RADIX + second) | flags;
    }
  }
  for (const [byte, second] of DIGITS.entries()) PAIRS.set(rows[second] as Int16Array, byte << 8);
});

/** All ones in the lowest `count` bytes. */
const byteMask = (count: number): number => (count >= 4 ? -1 : (1 << (8 * Math.max(0, count))) - 1);

export class PlainKeys {
  /** The common words' keys, by hash, with open addressing. Few slots are used, so most keys meet a 0 at once. */
  private readonly common: Int32Array;
  private readonly shift: number;
  readonly shortest: number;
  readonly longest: number;
  /** What a key keeps of the first four bytes of its word, and of the next two. */
  private readonly headMask: number;
  private readonly tailMask: number;

  constructor(rules: KeyRules) {
    fillPairs();
    const { shortest, longest } = rules.settings;
    this.shift = Math.clz32(rules.common.size * 32 + 1);
    const common = new Int32Array(2 ** (32 - this.shift) + rules.common.size);
    for (const key of Array.from(rules.common, pack))
      common[common.indexOf(0, Math.imul(key, SCATTER) >>> this.shift)] = key;
    this.common = common;
    this.shortest = shortest;
    this.longest = longest;
    this.headMask = byteMask(longest);
    this.tailMask = byteMask(longest - 4);
  }

  /** Whether the packed start of a word is neither common nor a mere number. */
  isKey(key: number, hasLetter: boolean, hasFourCharacters: boolean): boolean {
    if (!hasLetter && (!hasFourCharacters || key < LEAST_YEAR || key > MOST_YEAR)) return false;
    const { common } = this;
    let slot = Math.imul(key, SCATTER) >>> this.shift;
    while (common[slot] !== 0 && common[slot] !== key) slot++;
    return common[slot] === 0;
  }

  /** Adds to `keys` those of the words in bytes `from` to `to`. Neither may fall within a word. */
  add(map: ByteMap, from: number, to: number, keys: IntList): void {
    const { view, letters } = map;
    const { shortest, headMask, tailMask } = this;
    const pairs = PAIRS;
    const values = keys.reserve((to - from + 1) >> 1);
    const anySecond = shortest < 2 ? -1 : 0;
    const anyThird = shortest < 3 ? -1 : 0;
    let length = keys.length;
    let wanted = -1 << from;
    let carry = 0;
    for (let block = from >> 5, last = to >> 5; block <= last; block++) {
      const bits = (letters[block] as number) & wanted;
      const next = letters[block + 1] as number;
      // A letter with none before it and enough after it.
      let starts = bits & ~((bits << 1) | carry);
      starts &= ((bits >>> 1) | (next << 31) | anySecond) & ((bits >>> 2) | (next << 30) | anyThird);
      if (block === last) starts &= ~(-1 << to);
      for (; starts !== 0; starts &= (starts - 1) | 0) {
        const at = (block << 5) + lowestBit(starts);
        if (shortest > 3 && isShorter(view, at, shortest)) continue;
        const head = view.getInt32(at, true) & headMask;
        const a = pairs[head & 0xffff] as number;
        const b = (pairs[head >>> 16] as number) & (a >> 15);
        const c = (pairs[view.getUint16(at + 4, true) & tailMask] as number) & (b >> 15);
        const key = (Math.imul((a & VALUE) * PAIR_RADIX + (b & VALUE), PAIR_RADIX) + (c & VALUE)) | 0;
        if (this.isKey(key, ((a | b | c) & HAS_LETTER) !== 0, b < 0 && c === 0)) values[length++] = key;
      }
      carry = bits >>> 31;
      wanted = -1;
    }
    keys.length = length;
  }
}

function isShorter(view: DataView, start: number, length: number): boolean {
  for (let at = start; at < start + length; at++) if (DIGITS[view.getUint8(at)] === 0) return true;
  return false;
}
