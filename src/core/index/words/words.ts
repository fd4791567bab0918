import { once } from '../../once.ts';
import { fold } from '../../text/fold.ts';
import { plainText } from '../../text/spans.ts';
import type { MatchRule } from './rules.ts';

/** A word of printed text. `start` and `end` count UTF-16 units. */
export interface Word {
  text: string;
  start: number;
  end: number;
}

/** The words of some text as each rule reads them, in lower case. */
export type Reading = Readonly<Record<MatchRule, readonly string[]>>;

// Scripts that leave no space between words (or, in Korean, before particles), and the kana lengthener.
const UNSPACED = `${['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan']
  .map((script) => `\\p{sc=${script}}`)
  .join('')}ー`;
// A run is cut where it would overflow the stack of the pattern matcher.
const run = (letter: string): string => `${letter}(?:${letter}|\\p{M}){0,100000}`;
// These two take milliseconds to make, and most runs of a tool need neither.
const wordPattern = once(
  () =>
    new RegExp(`${run(`(?=[\\p{L}\\p{N}])[${UNSPACED}]`)}|${run(`(?![${UNSPACED}])[\\p{L}\\p{N}]`)}`, 'gu'),
);
const startsUnspaced = once(() => new RegExp(`^[${UNSPACED}]`, 'u'));
const UNPRINTED = /[\u00ad\u2060]|\u200c|\u200d/g;

export function isAscii(text: string): boolean {
  // Mostly asked of a word, which is too short for a pattern to pay.
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
  return true;
}

/** In characters. */
export function lengthOf(word: string): number {
  return isAscii(word) ? word.length : [...word].length;
}

/** Whether a word is really a run of words with no spaces between, any part of which may be searched for. */
export function isUnspaced(word: string): boolean {
  return word.charCodeAt(0) > 0x7f && startsUnspaced().test(word);
}

/** The runs of letters and digits in printed text (see `plainText`), as they are written. */
export function splitWords(printed: string): Word[] {
  return Array.from(printed.matchAll(wordPattern()), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));
}

function asciiWords(text: string): string[] {
  // Beyond ASCII, some letters have an ASCII one for their lower case.
  const plain = isAscii(text) ? text : text.replace(/[\u0080-\uffff]+/g, ' ');
  return plain.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}

function unicodeWords(text: string): string[] {
  return isAscii(text) ? asciiWords(text) : (text.match(wordPattern()) ?? []);
}

function foldedWords(words: readonly string[]): string[] {
  const folded: string[] = [];
  for (const word of words) {
    if (isAscii(word)) folded.push(word);
    else for (const part of unicodeWords(fold(word))) folded.push(part);
  }
  return folded;
}

/** Reads clean troff text under each rule. */
export function readWords(troff: string): Reading {
  const ascii = asciiWords(troff);
  if (isAscii(troff) && !troff.includes('\\')) return { ascii, unicode: ascii, folded: ascii };
  const printed = plainText(troff).replace(UNPRINTED, '');
  // Lower case gives a final sigma a form of its own, and a prefix may end anywhere.
  const unicode = unicodeWords(printed.toLowerCase().replaceAll('ς', 'σ'));
  return { ascii, unicode, folded: foldedWords(unicode) };
}
