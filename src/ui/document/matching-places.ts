// Matches lines of the source with blocks of the proof. A block knows only the line that it starts on, so the words
// decide the rest.

import type { Text } from '@codemirror/state';
import { readEscape } from '../../library/page/text.ts';
import { modeBefore } from '../editor/highlight.ts';
import { citationAt } from './citations.ts';

/** A block of the proof that comes from the open file. */
export interface PlacedBlock {
  line: number;
  text(): string;
}

const WORD = /[\p{L}\p{N}]+/gu;
/** A paragraph may hold so many notes, whose blocks start later than it does. */
const MOST_NOTES = 20;
/** In lines. */
const LONGEST_BLOCK = 300;
/** In words. */
const LONGEST_LABEL = 20;
const AROUND = [-4, -3, -2, -1, 1, 2, 3, 4];

function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** A line with spaces in place of its request and its escapes, so that its words keep their columns. */
function printed(line: string): string {
  let text = line.replace(/^[.']\s*[^\s\\]*|\\["#].*/g, (found) => ' '.repeat(found.length));
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 1)) {
    const end = Math.min(readEscape(text, at).end, text.length);
    text = text.slice(0, at) + ' '.repeat(end - at) + text.slice(end);
  }
  return text;
}

/** The block in which a line is printed, and how far through its text the line starts, from 0 to 1. */
export function blockAt<Block extends PlacedBlock>(
  blocks: readonly Block[],
  source: Text,
  cursorLine: number,
): { block: Block; share: number } | undefined {
  // A citation is printed with the line before it.
  let line = Math.min(cursorLine, source.lines);
  for (let cited = citationAt(source, line); cited && cited.line > 1; cited = citationAt(source, line))
    line = cited.line - 1;
  const { text } = source.line(line);
  const words = wordsOf(printed(text)).slice(0, 4).join(' ');
  const ordered = blocks.toSorted((a, b) => a.line - b.line);
  const begun = ordered
    .filter((block) => block.line <= line)
    .slice(-MOST_NOTES)
    .reverse();
  for (const block of words === '' ? [] : begun) {
    const all = wordsOf(block.text()).join(' ');
    if (all.includes(words)) return { block, share: all.indexOf(words) / all.length };
  }
  // A request such as .PP belongs with the text that follows it, unless the cursor was left there by a citation.
  const next = ordered.find((block) => block.line > line);
  const isAfterCitation = line > 1 && source.line(line - 1).text.startsWith('.]');
  const opens = /^[.']/.test(text) && !isAfterCitation && next?.line === line + 1 && begun[0]?.line !== line;
  const block = opens ? next : (begun[0] ?? next);
  return block && { block, share: 0 };
}

/**
 * Where the word at an offset of a block's text was written: the place that shares the most words around it. A word
 * that refer or a macro wrote is not there, and then it is the end of the last one before it that is.
 */
export function sourceOf(
  source: Text,
  firstLine: number,
  text: string,
  offset: number,
): { line: number; column: number } {
  const written: { word: string; line: number; column: number }[] = [];
  for (let line = firstLine; line <= Math.min(firstLine + LONGEST_BLOCK, source.lines); line++) {
    if (modeBefore(source, line) !== 'roff') continue;
    for (const found of printed(source.line(line).text).matchAll(WORD))
      written.push({ word: found[0], line, column: found.index });
  }
  const shown = [...text.matchAll(WORD)];
  const clicked = shown.findLastIndex(({ index }) => index <= offset);
  for (let at = clicked; at >= Math.max(0, clicked - LONGEST_LABEL); at--) {
    const agrees = (index: number, step: number): boolean =>
      written[index + step]?.word === (shown[at + step]?.[0] ?? '');
    const scores = written.map((_, index) =>
      agrees(index, 0) ? AROUND.filter((step) => agrees(index, step)).length : -1,
    );
    const best = Math.max(...scores);
    const found = written[scores.indexOf(best)];
    if (!found || best < Math.min(2, shown.length - 1)) continue;
    if (at < clicked) return { line: found.line, column: found.column + found.word.length };
    const ahead = text.slice(shown[at]?.index, offset);
    const isAlike = source.line(found.line).text.startsWith(ahead, found.column);
    return { line: found.line, column: found.column + (isAlike ? ahead : found.word).length };
  }
  return { line: firstLine, column: 0 };
}
