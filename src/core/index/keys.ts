import { COMMON_WORDS } from './common-words.ts';
import { DEFAULT_SEARCH } from './database.ts';
import { DIGITS, KEY_LENGTH, pack, RADIX } from './packing.ts';
import type { Term } from './term.ts';
import { isAscii, isUnspaced, lengthOf, readWords } from './words.ts';

/** Which words of which items become keys. */
export interface KeySettings {
  /** The names of the fields that give no keys. */
  ignore: string;
  /** A word of fewer characters is no key. */
  shortest: number;
  /** A key keeps this many characters of its word, from 1 to 6. */
  longest: number;
  commonWords: readonly string[];
  /** Each file is one item, whatever blank lines it has. */
  wholeFiles: boolean;
  /** The most keys taken from one item; 0 for all. */
  keyCap: number;
}

export const DEFAULT_KEYS: KeySettings = {
  ignore: DEFAULT_SEARCH.ignore,
  shortest: 3,
  longest: KEY_LENGTH,
  commonWords: COMMON_WORDS,
  wholeFiles: false,
  keyCap: 0,
};

export const NINE = DIGITS[0x39] as number;
const FIRST_LETTER = pack('a') >>> 0;
export const [FIRST_YEAR, LAST_YEAR] = [pack('1000'), pack('2099')];

/** Whether a packed key is all digits, and no year. */
function isMereNumber(key: number): boolean {
  if (key >>> 0 >= FIRST_LETTER) return false;
  let length = 0;
  for (let rest = key; rest > 0; rest = (rest / RADIX) | 0) {
    if (rest % RADIX > NINE) return false;
    if (rest % RADIX > 0) length++;
  }
  return !(length === 4 && key >= FIRST_YEAR && key <= LAST_YEAR);
}

/** The keys of words, both of items and of queries. */
export class KeyRules {
  readonly settings: KeySettings;
  /** The common words, cut as keys are. */
  readonly common: ReadonlySet<string>;

  constructor(settings: KeySettings) {
    this.settings = settings;
    const words = settings.commonWords.flatMap((word) => readWords(word).folded);
    this.common = new Set(words.map((word) => this.truncate(word)));
  }

  /** The keys of a lower-case word: one or none, or for a script without spaces each pair of characters. */
  keysOf(word: string): string[] {
    if (isUnspaced(word)) {
      const characters = [...word];
      return characters.slice(1).map((second, i) => characters[i] + second);
    }
    if (lengthOf(word) < this.settings.shortest) return [];
    const key = this.truncate(word);
    return this.common.has(key) || (isAscii(key) && isMereNumber(pack(key))) ? [] : [key];
  }

  /** The keys that every item with a word that matches `term` is sure to have. */
  keysFor(term: Term): string[] {
    return this.isShortPrefix(term) ? [] : this.keysOf(term.word);
  }

  /** Whether `term` is the start of many keys, and every word that it matches has one of them. */
  spansKeys(term: Term): boolean {
    const { word } = term;
    if (!this.isShortPrefix(term) || lengthOf(word) < this.settings.shortest) return false;
    return /\D/.test(word) && ![...this.common].some((key) => key.startsWith(word));
  }

  private isShortPrefix({ word, reach }: Term): boolean {
    return reach === 'prefix' && lengthOf(word) < this.settings.longest;
  }

  private truncate(word: string): string {
    const { longest } = this.settings;
    if (word.length <= longest || isAscii(word)) return word.slice(0, longest);
    return [...word.slice(0, longest * 2)].slice(0, longest).join('');
  }
}
