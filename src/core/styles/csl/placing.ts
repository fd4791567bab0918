// Puts a formatted citation into the text before it, as a few words, a raised number or a footnote.

import { textLine } from './roff.ts';

/** A macro of -ms, -me or -mm that sets one argument in another font, and a second straight after it. */
const FONT_MACRO = /^(\.[ \t]*(?:[BI]|BI|CW|UL|[biqu]|bi) +(?:"[^"]*"|[^" ]\S*))(?: +([^" ]\S*))? *$/;
/** Such a stop belongs to its word, and does not move. */
const ABBREVIATION =
  /(?:\b(?:al|cf|etc|vs|viz|Jr|Sr|Inc|Ltd|Co)|(?:^|[\s.(~])\p{L}|\.)(?:\\f(?:\[\w*\]|\w))?\.$/u;
const FINAL_MARK = /(?<=[^\\(])[.,;:?!]$/;
const COMMENT = /[ \t]*(?<!\\)\\["#].*/;

/** Lines of text, cut before the end of the last. `line` is undefined if nothing can be added to that one. */
interface Ending {
  before: string;
  line?: string;
}

function endingOf(text: string): Ending {
  const start = text.lastIndexOf('\n') + 1;
  const line = text
    .slice(start)
    .replace(COMMENT, '')
    .replace(/(?<!\\)[ \t]+$/, '');
  if (text === '') return { before: '' };
  return line === '' || /^[.']/.test(line) ? { before: `${text}\n` } : { before: text.slice(0, start), line };
}

/** The text, left open for something to follow with no space. */
function joined(text: string): string {
  const { before, line } = endingOf(text);
  if (line !== undefined) return before + line.replace(/\\c$/, '');
  const start = text.lastIndexOf('\n') + 1;
  const [, call, second = ''] = FONT_MACRO.exec(text.slice(start)) ?? [];
  return `${call ? `${text.slice(0, start)}${call} ${second}\\c\n` : before}\\&`;
}

export function withNote(text: string, note: string): string {
  return `${joined(text)}\\c\n.csl-note\n${textLine(note)}\\c\n.csl-note-end`;
}

export interface Placing {
  /** It follows the word before it with no space. */
  isRaised: boolean;
  /** A mark of punctuation that ends the text goes after it. */
  movesPunctuation: boolean;
}

export function withCitation(
  text: string,
  citation: string,
  { isRaised, movesPunctuation }: Placing,
): string {
  const { before, line } = endingOf(text);
  if (citation === '') return text;
  if (line === undefined) return isRaised ? joined(text) + citation : before + textLine(citation);
  // A `\c` was meant for a raised label, and words need their space.
  const whole = line.replace(/\\c$/, '');
  const mark = (movesPunctuation && !ABBREVIATION.test(whole) && FINAL_MARK.exec(whole)?.[0]) || '';
  const words = whole.slice(0, whole.length - mark.length);
  const isOpen = isRaised || /(?:^|[ (]|\\~|(?<!\\)\[)$/.test(words);
  return before + words + (isOpen ? '' : ' ') + citation + mark;
}
