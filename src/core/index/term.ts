import type { MatchRule } from './database.ts';
import type { ItemWords } from './item-words.ts';
import { DIGITS, KEY_LENGTH, PADDING, pack } from './packing.ts';
import { isAscii, isUnspaced } from './words.ts';

/** What a term must be of an item's word: all of it, its start, or any part. */
export type Extent = 'whole' | 'prefix' | 'part';

/** One word of a query, as one rule reads it. */
export class Term {
  readonly word: string;
  readonly extent: Extent;
  /** The plain words that it may match are packed as the `span` numbers from `low`. */
  private readonly low: number;
  private readonly span: number;

  constructor(word: string, isPrefix: boolean) {
    this.word = word;
    this.extent = isUnspaced(word) ? 'part' : isPrefix ? 'prefix' : 'whole';
    this.low = pack(word);
    const span = isPrefix ? (PADDING[Math.min(word.length, KEY_LENGTH)] as number) : 1;
    this.span = isAscii(word) ? span : 0;
  }

  /** Whether it matches a word, given in lower case as the same rule reads it. */
  matches(word: string): boolean {
    if (this.extent === 'whole') return word === this.word;
    return this.extent === 'prefix' ? word.startsWith(this.word) : word.includes(this.word);
  }

  isIn(item: ItemWords, rule: MatchRule): boolean {
    const { packed, count } = item;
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
  private endsAlike({ bytes, starts }: ItemWords, i: number): boolean {
    const { word } = this;
    const start = starts[i] as number;
    for (let at = KEY_LENGTH; at < word.length; at++) {
      if (DIGITS[bytes[start + at] ?? 0] !== DIGITS[word.charCodeAt(at)]) return false;
    }
    return this.extent === 'prefix' || !DIGITS[bytes[start + word.length] ?? 0];
  }
}
