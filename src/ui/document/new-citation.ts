// Writes the citation of some works, and fits it into the editor's text.

import type { Text } from '@codemirror/state';
import type { CitingHabits, Suggestion } from '../../library/documents/suggestions.ts';
import type { Change } from '../../library/documents/typing.ts';
import { citationAt } from './citations.ts';

export interface ChosenWork extends Suggestion {
  /** A number, a range, any words such as `ch. 3`, or nothing. */
  page: string;
}

export interface CitationText {
  /** A narrative, up to the last name that it writes. The sentence's punctuation follows this. */
  words: string;
  /** The adjacent citations that end it. */
  lines: string;
}

const PAGES = /^(?:pp?\.\s*)?((?:\d|[ivxlc]+\b(?!\.)).*)$/;

/**
 * refer sorts adjacent labels and leaves their pages where they stand, which could give a page to the wrong work.
 * An opening text that prints nothing holds a label with a page in its place.
 */
function withPagesHeld(lines: string): string {
  return lines.replace(/^(\.\]\n\.\[)(?=\n#?\[\])/gm, '$1\\&');
}

function linesOf({ body, page: typed }: ChosenWork, { pages }: CitingHabits, isNarrative: boolean): string {
  const page = typed.trim();
  const numbers = PAGES.exec(page)?.[1];
  const isField = page !== '' && pages === 'field';
  const labelled = numbers ? `${/\w\s*[-–,]\s*\w/.test(numbers) ? 'pp' : 'p'}. ${numbers}` : page;
  let closing = numbers && pages === 'bare' ? ` ${numbers}` : `, ${labelled}`;
  if (page === '' || isField) closing = '';
  const flags = (isNarrative ? '#' : '') + (closing && '[]');
  const keywords = flags === '' ? body : flags + (body.startsWith('%') ? '\n' : ' ') + body;
  return `.[\n${keywords}\n${isField ? `%P ${numbers ?? page}\n` : ''}.]${closing}`;
}

export function citationText(
  works: readonly ChosenWork[],
  habits: CitingHabits,
  isNarrative = false,
): CitationText {
  const together = (some: readonly ChosenWork[]): string => {
    const ordered = habits.isAlphabetical ? some.toSorted((a, b) => a.name.localeCompare(b.name)) : some;
    return withPagesHeld(ordered.map((work) => linesOf(work, habits, isNarrative)).join('\n'));
  };
  if (!isNarrative) return { words: '', lines: together(works) };
  const names = [...new Set(works.map(({ narrative }) => narrative))];
  const [last, ...others] = names
    .map((name) => ({ name, lines: together(works.filter(({ narrative }) => narrative === name)) }))
    .reverse();
  // A comma stands before its citation, as all punctuation does for refer.
  const before = others.map(({ name, lines }, at) =>
    at > 0 ? `${name},\n${lines}\n` : `${name}\n${lines}\n${habits.and} `,
  );
  return { words: before.reverse().join('') + (last?.name ?? ''), lines: last?.lines ?? '' };
}

/** What to add to the start of a line for it to go on with some words. A name that is there is not written twice. */
function continuation(start: string, words: string): string {
  if (words === '' || start === '') return words;
  if (/^[.']/.test(start)) return `\n${words}`;
  const name = words.replace(/(?:\\&)?,?(?:\n.*)?$/s, '');
  if (` ${start}`.endsWith(` ${name}`)) return words.slice(name.length);
  return /(?:[([“]|\\ )$/.test(start) ? words : ` ${words}`;
}

/** Inserts a citation at an offset, on lines of its own. `cursor` is where to go on typing. */
export function insertion(
  text: Text,
  at: number,
  { words, lines }: CitationText,
): Change & { cursor: number } {
  const line = text.lineAt(at);
  const within = citationAt(text, line.number);
  // A request's line cannot be cut in two, and one citation cannot hold another.
  const isWhole = (at > line.from && /^[.']/.test(line.text)) || (within && at > text.line(within.line).from);
  const cut = isWhole ? (within?.end ?? line.to) : at;
  const { from: lineStart, to: lineEnd } = text.lineAt(cut);
  const held = (from: number, insert: string): string => {
    const lead = text.sliceString(Math.max(0, from - 3), from);
    return withPagesHeld(lead + insert).slice(lead.length);
  };
  if (cut === lineStart) {
    const insert = held(cut, `${words && `${words}\n`}${lines}\n`);
    return { from: cut, to: cut, insert, cursor: cut + insert.length };
  }
  // refer wants punctuation before the citation, and troff would take a line that starts with it for a request.
  const [gap = '', punctuation = '', control] =
    /^([.,;:?!]*)[ \t]*(?=([.'])?)/.exec(text.sliceString(cut, lineEnd)) ?? [];
  const before = text.sliceString(lineStart, cut);
  const kept = before.endsWith('\\ ') ? before : before.trimEnd();
  const from = lineStart + kept.length;
  const insert = held(from, `${continuation(kept, words)}${punctuation}\n${lines}\n${control ? '\\&' : ''}`);
  // An empty line would be a blank line in print, so the line end that is there is used.
  const to = cut + gap.length === lineEnd ? Math.min(lineEnd + 1, text.length) : cut + gap.length;
  return { from, to, insert, cursor: from + insert.length };
}
