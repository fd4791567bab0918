import type { MatchRule } from './database.ts';
import type { ItemWords } from './item-words.ts';
import { DIGITS, KEY_LENGTH, PADDING, pack } from './packing.ts';
import { isAscii, isUnspaced } from './words.ts';

/** What a term must be of an item's word: all of it, its start, or any part. */
type Reach = 'whole' | 'prefix' | 'part';

/** One word of a query, as one rule reads it. */
export class Term {
  readonly word: string;
  readonly reach: Reach;
  /** The plain words that it may match are packed as the `span` numbers from `low`. */
  private readonly low: number;
  private readonly span: number;

  constructor(word: string, isPrefix: boolean) {
    this.word = word;
    this.reach = isUnspaced(word) ? 'part' : isPrefix ? 'prefix' : 'whole';
    this.low = pack(word);
    const span = isPrefix ? (PADDING[Math.min(word.length, KEY_LENGTH)] as number) : 1;
    this.span = isAscii(word) ? span : 0;
  }

  /** Whether it matches a word, given in lower case as the same rule reads it. */
  matches(word: string): boolean {
    if (this.reach === 'whole') return word === this.word;
    return this.reach === 'prefix' ? word.startsWith(this.word) : word.includes(this.word);
  }

  isIn(item: ItemWords, rule: MatchRule): boolean {
    const { values: packed, length: count } = item.packed;
    const { low, span } = this;
    for (let i = 0; i < count; i++) {
      if (((packed[i] as number) - low) >>> 0 < span && this.endsAlike(item, i)) return true;
    }
    for (const reading of item.odd) {
      for (const word of reading[rule]) if (this.matches(word)) return true;
    }
    return false;
  }

  /** Compares what packing leaves out: the characters after the sixth. */
  private endsAlike(item: ItemWords, i: number): boolean {
    const { word } = this;
    for (let at = KEY_LENGTH; at < word.length; at++) {
      if (item.digitAt(i, at) !== DIGITS[word.charCodeAt(at)]) return false;
    }
    return this.reach === 'prefix' || item.digitAt(i, word.length) === 0;
  }
}
