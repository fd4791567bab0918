/** How well a hit answers the words of a search: first by where they stand, then by how much of the title they are. */

import { ItemWords } from '../index/words/item-words.ts';
import type { Term } from '../index/words/term.ts';
import { readWords } from '../index/words/words.ts';
import { articleLength } from '../sortbib/filing.ts';
import { SPACE } from '../text/bytes.ts';
import { plainText } from '../text/spans.ts';
import { FieldCursor } from './field-cursor.ts';

/** What the words are of a title, best first. They are `none` of it where they all name an author or the year. */
const FITS = { whole: 0, wholeByPrefix: 1, mainTitle: 2, none: 3, half: 4, quarter: 5, less: 6 } as const;
const FIT_COUNT = Object.keys(FITS).length;
/** Hits with this many words that are in no name, title or date rank with those that have more. */
const MOST_ELSEWHERE = 3;
/** A term is a bit of a number. */
const MOST_TERMS = 30;
const COLON = 0x3a;

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The words of a title, less a leading article. */
function wordsOfTitle(title: string): readonly string[] {
  return readWords(title.slice(articleLength(title, 'title'))).folded;
}

/** Whether a field may have no more than `count` words before any colon, by its spaces. */
function mayBeShort(field: Uint8Array, count: number): boolean {
  let spaces = 0;
  for (let at = 0; at < field.length && field[at] !== COLON; at++) {
    if (field[at] === SPACE && field[at + 1] !== SPACE && ++spaces > count) return false;
  }
  return true;
}

export class Relevance {
  private readonly terms: readonly Term[];
  private readonly needed: number;
  private readonly words = new ItemWords('');

  /** A hit has `needed` of the terms: fewer than all, if some are alternatives. */
  constructor(terms: readonly Term[], needed: number) {
    this.terms = terms.slice(0, MOST_TERMS);
    this.needed = Math.min(needed, this.terms.length);
  }

  /** From 0, the best. `isLoose` says that the record matches only with its accents folded. */
  rank(bytes: Uint8Array, start: number, end: number, isLoose: boolean): number {
    let [found, fit]: [number, number] = [0, FITS.none];
    for (const field = new FieldCursor(bytes, start, end); field.next('T'); ) {
      const title = bytes.subarray(field.start, field.end);
      found = this.termsIn(title);
      fit = this.fitOf(field, title, bitCount(found));
    }
    if (bitCount(found) < this.needed) {
      for (const field = new FieldCursor(bytes, start, end); field.next('AQED'); ) {
        found |= this.termsIn(bytes.subarray(field.start, field.end));
      }
    }
    const elsewhere = Math.min(Math.max(this.needed - bitCount(found), 0), MOST_ELSEWHERE);
    // With a word that stands elsewhere, any part of the title is better than none.
    if (elsewhere > 0 && fit === FITS.none) fit = FITS.less;
    return (elsewhere * 2 + Number(isLoose)) * FIT_COUNT + fit;
  }

  /** A bit for each term that a field has. */
  private termsIn(field: Uint8Array): number {
    const { terms, words } = this;
    words.readAll(field, 0, field.length);
    let found = 0;
    for (let i = 0; i < terms.length; i++) if ((terms[i] as Term).isIn(words, 'folded')) found |= 1 << i;
    return found;
  }

  /** For the title that `termsIn` has just read. Few are short enough to be worth decoding. */
  private fitOf(field: FieldCursor, title: Uint8Array, matched: number): number {
    if (matched === 0) return FITS.none;
    const share = matched / this.words.packed.length;
    if (mayBeShort(title, matched + 1)) {
      const text = plainText(field.value);
      const words = wordsOfTitle(text);
      const isExact = (word: string): boolean => this.terms.some((term) => term.word === word);
      const isMatched = (word: string): boolean => this.terms.some((term) => term.matches(word));
      if (words.every(isMatched)) return words.every(isExact) ? FITS.whole : FITS.wholeByPrefix;
      const main = wordsOfTitle(text.split(':')[0] ?? '');
      if (main.length > 0 && main.every(isMatched)) return FITS.mainTitle;
    }
    return share >= 0.5 ? FITS.half : share >= 0.25 ? FITS.quarter : FITS.less;
  }
}
