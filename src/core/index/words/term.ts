/** One word of a query, as one rule reads it. */

import type { ItemWords } from './item-words.ts';
import { DIGITS, KEY_LENGTH, PADDING, pack } from './packing.ts';
import type { MatchRule } from './rules.ts';
import { isAscii, isUnspaced, lengthOf } from './words.ts';

/** What a term must be of an item's word: all of it, its start, or any part. */
type Reach = 'whole' | 'prefix' | 'part';

export class Term {
  readonly word: string;
  readonly reach: Reach;
  readonly isAscii: boolean;
  /** In characters. */
  readonly length: number;
  /** The plain words that it may match are packed as the `span` numbers from `low`. Worked out at first use. */
  private low = 0;
  private span = -1;

  /** A word of `truncate` characters or more is a prefix. */
  constructor(word: string, truncate: number, isAsciiWord = isAscii(word)) {
    this.word = word;
    this.isAscii = isAsciiWord;
    this.length = isAsciiWord ? word.length : lengthOf(word);
    this.reach = !isAsciiWord && isUnspaced(word) ? 'part' : this.length >= truncate ? 'prefix' : 'whole';
  }

  /** Whether it matches a word, given in lower case as the same rule reads it. */
  matches(word: string): boolean {
    if (this.reach === 'whole') return word === this.word;
    return this.reach === 'prefix' ? word.startsWith(this.word) : word.includes(this.word);
  }

  isIn(item: ItemWords, rule: MatchRule): boolean {
    const { values: packed, length: count } = item.packed;
    if (this.span < 0) this.pack();
    const { low, span } = this;
    for (let i = 0; i < count; i++) {
      if (((packed[i] as number) - low) >>> 0 < span && this.endsAlike(item, i)) return true;
    }
    for (const reading of item.decoded) {
      for (const word of reading[rule]) if (this.matches(word)) return true;
    }
    return false;
  }

  private pack(): void {
    const span = this.reach === 'whole' ? 1 : (PADDING[Math.min(this.length, KEY_LENGTH)] as number);
    this.low = pack(this.word);
    this.span = this.isAscii ? span : 0;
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
