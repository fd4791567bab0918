import { COMMON_WORDS } from './common-words.ts';
import { DEFAULT_SEARCH, type SearchSettings } from './database.ts';
import { KEY_LENGTH } from './packing.ts';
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

/** Of all numbers, only these years are keys. */
export const [FIRST_YEAR, LAST_YEAR] = ['1000', '2099'];

function isMereNumber(key: string): boolean {
  if (key.charCodeAt(0) > 0x39 || /\D/.test(key)) return false;
  return key.length !== 4 || key < FIRST_YEAR || key > LAST_YEAR;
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

  /** Whether every field that a search looks in has given keys. */
  covers(search: SearchSettings): boolean {
    const { ignore } = this.settings;
    return ignore === search.ignore || [...ignore].every((name) => search.ignore.includes(name));
  }

  /** The keys of a lower-case word: one or none, or for a script without spaces each pair of characters. */
  keysOf(word: string): string[] {
    if (isAscii(word)) return this.keysOfAscii(word);
    if (isUnspaced(word)) {
      const characters = [...word];
      return characters.slice(1).map((second, i) => characters[i] + second);
    }
    if (lengthOf(word) < this.settings.shortest) return [];
    const key = this.truncate(word);
    return this.common.has(key) || isMereNumber(key) ? [] : [key];
  }

  /** The keys that every item with a word that matches `term` is sure to have. */
  keysFor(term: Term): string[] {
    if (this.isShortPrefix(term)) return [];
    return term.isAscii ? this.keysOfAscii(term.word) : this.keysOf(term.word);
  }

  /** Whether `term` is the start of many keys, and every word that it matches has one of them. */
  spansKeys(term: Term): boolean {
    const { word } = term;
    if (!this.isShortPrefix(term) || term.length < this.settings.shortest) return false;
    return /\D/.test(word) && ![...this.common].some((key) => key.startsWith(word));
  }

  private keysOfAscii(word: string): string[] {
    const key = word.slice(0, this.settings.longest);
    return word.length < this.settings.shortest || this.common.has(key) || isMereNumber(key) ? [] : [key];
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
