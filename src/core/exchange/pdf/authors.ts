/** Finds a paper's authors: the names under its title, or those of its metadata if the page bears them out. */

import { isBodyName, isParticle, isSuffix, type Person, parsePerson, wordsOf } from '../../work/people.ts';
import { type Line, squeezed } from './lines.ts';
import type { Front } from './pages.ts';
import type { Title } from './title.ts';

const TEXT_STARTS = /^(?:abstract|summary|keywords|(?:\d\.? ?|I\. )?introduction|contents)\b/i;
const PLACE =
  /@|\b(?:univ|institut|depart|dept|school|college|facult|laborator|labs?\b|cent(?:er|re)|hospital|research|science|academy|usa\b|street|received|version|the\b|of\b|for\b)/i;
/** `Senior Member`, `IEEE`, `Ph.D.`, `MSc`. */
const TITLES = /^(?:(?:\w+ ){0,2}(?:Member|Fellow)|[A-Z][a-z]?\.?[A-Z][A-Za-z.]{0,4})$/;
/** How far below the title names are looked for, in points. */
const REACH = 220;

function isName(text: string): boolean {
  const words = wordsOf(text);
  const isWord = (word: string): boolean => /^\p{Lu}[\p{L}\p{M}.'’-]*$/u.test(word) || isParticle(word);
  return (
    words.length >= 2 && words.length <= 5 && words.every(isWord) && !PLACE.test(text) && !isBodyName(text)
  );
}

/** `ADA O'NEIL` as `Ada O'Neil`. */
function inUsualCase(name: string): string {
  return /\p{Ll}/u.test(name) ? name : name.replace(/(?<=\p{L})\p{L}+/gu, (rest) => rest.toLowerCase());
}

/** The names of a list; none if it holds anything else. */
function namesIn(text: string): string[] {
  const parts = text
    .replace(/^(?:by|authors?:) /i, '')
    .split(/[,;·•|&*∗†‡§¶✉]|\band\b|\bAND\b/)
    .map((part) => part.trim().replace(/(?<=\p{L})\d+$/u, ''))
    .filter((part) => /\p{L}{2}/u.test(part) && !isSuffix(part) && !TITLES.test(part));
  return parts.every(isName) ? parts.map(inUsualCase) : [];
}

function printedNames(lines: readonly Line[], title: Title): string[] {
  const top = title.lines.at(-1)?.y ?? 0;
  const below = lines
    .filter(({ y, isTurned }) => !isTurned && y < top - 1 && y > top - REACH)
    .sort((a, b) => Math.round((b.y - a.y) / 4) || a.left - b.left);
  const names: string[] = [];
  let first: Line | undefined;
  let last: Line | undefined;
  for (const line of below) {
    if (TEXT_STARTS.test(line.text)) break;
    if (first && Math.abs(line.size - first.size) > 0.05 * first.size) continue;
    // Under a name stands an address, which can look like a name. A list that goes on has commas or marks.
    const isRow = !last || Math.abs(last.y - line.y) < 4 || last.y - line.y > 3.2 * line.size;
    if (!isRow && !/(?:,|\band|&)$/.test(last?.unmarked ?? '') && !/^(?:and|&) |,.*,/.test(line.unmarked))
      continue;
    const found = namesIn(line.unmarked);
    if (found.length === 0) continue;
    names.push(...found);
    [first, last] = [first ?? line, line];
  }
  return [...new Set(names)];
}

export function findAuthors({ pages, metadata }: Front, title: Title | undefined): Person[] {
  const lines = pages[title?.page ?? 0] ?? [];
  const page = squeezed(lines.map(({ unmarked }) => unmarked).join(''));
  const printed = title ? printedNames(lines, title) : [];
  const stated = ['dc:creator', 'author'].map((name) => namesIn(metadata.get(name) ?? ''));
  const borneOut = stated.filter((names) =>
    names.every((name) => page.includes(squeezed(wordsOf(name).at(-1) ?? ''))),
  );
  const [longest = []] = [printed, ...borneOut].sort((a, b) => b.length - a.length);
  return longest.map(parsePerson);
}
