/** The keys of words, both of items and of queries. */

import { DEFAULT_SEARCH, type SearchSettings } from '../database.ts';
import { codeOf } from '../hash.ts';
import { KEY_LENGTH } from '../words/packing.ts';
import type { Term } from '../words/term.ts';
import { isAscii, isUnspaced, lengthOf, readWords } from '../words/words.ts';
import { COMMON_WORDS } from './common-words.ts';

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

/** Of all numbers, only these years are keys. */
export const [FIRST_YEAR, LAST_YEAR] = ['1000', '2099'];

const NINE = 0x39;

function isMereNumber(key: string): boolean {
  if (key.charCodeAt(0) > NINE || /\D/.test(key)) return false;
  return key.length !== 4 || key < FIRST_YEAR || key > LAST_YEAR;
}

export class KeyRules {
  readonly settings: KeySettings;
  /** The common words, cut as keys are. */
  readonly common: ReadonlySet<string>;
  private readonly longestCommon: number;

  constructor(settings: KeySettings) {
    this.settings = settings;
    const words = settings.commonWords.flatMap((word) => readWords(word).folded);
    this.common = new Set(words.map((word) => this.truncate(word)));
    this.longestCommon = [...this.common].reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Whether every field that a search looks in has given keys. */
  covers(search: SearchSettings): boolean {
    const { ignore } = this.settings;
    return ignore === search.ignore || [...ignore].every((name) => search.ignore.includes(name));
  }

  /** The keys of a lower-case word: one or none, or for a script without spaces each pair of characters. */
  keysOf(word: string): string[] {
    if (isUnspaced(word)) {
      const characters = [...word];
      return characters.slice(1).map((second, i) => characters[i] + second);
    }
    if (lengthOf(word) < this.settings.shortest) return [];
    const key = this.truncate(word);
    return this.isKey(key) ? [key] : [];
  }

  /** The keys that every item with a word that matches `term` is sure to have. */
  keysFor(term: Term): string[] {
    return this.isShortPrefix(term) ? [] : this.keysOf(term.word);
  }

  /** Adds the hash codes of `keysFor` to `codes`, nearly always without making a string. */
  addCodes(term: Term, tableSize: number, codes: number[]): void {
    const { word, length } = term;
    const { shortest, longest } = this.settings;
    if (!term.isAscii) for (const key of this.keysFor(term)) codes.push(codeOf(key, tableSize));
    else if (length >= shortest && !this.isShortPrefix(term)) {
      const keyLength = Math.min(length, longest);
      const isSurelyKey = keyLength > this.longestCommon && word.charCodeAt(0) > NINE;
      if (isSurelyKey || this.isKey(word.slice(0, keyLength))) codes.push(codeOf(word, tableSize, keyLength));
    }
  }

  /** Whether `term` is the start of many keys, and every word that it matches has one of them. */
  spansKeys(term: Term): boolean {
    const { word } = term;
    if (!this.isShortPrefix(term) || term.length < this.settings.shortest) return false;
    return /\D/.test(word) && ![...this.common].some((key) => key.startsWith(word));
  }

  private isKey(start: string): boolean {
    return !this.common.has(start) && !isMereNumber(start);
  }

  private isShortPrefix({ length, reach }: Term): boolean {
    return reach === 'prefix' && length < this.settings.longest;
  }

  private truncate(word: string): string {
    const { longest } = this.settings;
    if (word.length <= longest || isAscii(word)) return word.slice(0, longest);
    return [...word.slice(0, longest * 2)].slice(0, longest).join('');
  }
}
