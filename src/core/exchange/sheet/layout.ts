/** Finds the row of headings and the separator of a sheet of references. Detection uses it, so it needs no parser. */

import { type Meaning, meaningOf } from './headings.ts';

export interface Layout {
  separator: string;
  headings: string[];
  /** The line of the headings, from 1. */
  line: number;
}

const SEPARATORS = ['\t', ',', ';', '|'];
const MOST_LINES_ABOVE = 30;
const SAMPLED_ROWS = 40;
const BESIDE_TITLE = /^(?:author|surname|editor|year|date|journal|container|publisher|doi|isbn)$/;

/** The rows at the start of a text. Blanks may stand round a quoted cell, and a quote that does not end one is text. */
export function looseRows(text: string, separator: string, most: number): string[][] {
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${separator}\\n]*))([${separator}\\n]|$)`, 'gy');
  const rows: string[][] = [];
  let row: string[] = [];
  for (const [, quoted, bare = '', end] of text.matchAll(cell)) {
    row.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === separator) continue;
    if (rows.push(row) === most || !end) break;
    row = [];
  }
  return rows;
}

/** The end of a code fence counts as nothing. */
export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\s*(?:```)?$/.test(cell));
}

/** Web of Science heads its columns with the tags of its plain text. */
export function areTags(headings: readonly string[]): boolean {
  return ['TI', 'AU'].every((tag) => headings.includes(tag)) && headings.every((tag) => tag.length <= 2);
}

function meaningsIn(headings: readonly string[]): Set<Meaning> {
  return new Set(headings.flatMap((heading) => (heading.length < 80 && meaningOf(heading)?.meaning) || []));
}

function namesWorks(headings: readonly string[]): boolean {
  const meanings = meaningsIn(headings);
  const others = [...meanings].filter((meaning) => BESIDE_TITLE.test(meaning)).length;
  return areTags(headings) || others >= (meanings.has('title') || meanings.has('book') ? 1 : 3);
}

/** Undefined if none of the first lines has headings that name a work. */
export function layoutOf(head: string): Layout | undefined {
  let offset = 0;
  for (const [at, text] of head.split('\n', MOST_LINES_ABOVE + 1).entries()) {
    const layouts = SEPARATORS.filter((separator) => text.includes(separator))
      .map((separator) => {
        const [row = []] = looseRows(head.slice(offset, offset + text.length + 1000), separator, 1);
        return {
          separator,
          headings: row.map((heading) => heading.replace(/\s+/g, ' ').trim()),
          line: at + 1,
        };
      })
      .filter(({ headings }) => namesWorks(headings));
    const [best] = layouts.sort((a, b) => meaningsIn(b.headings).size - meaningsIn(a.headings).size);
    if (best) return best;
    offset += text.length + 1;
  }
  return undefined;
}

/** Whether a text is a sheet: headings that name a work, above rows that mostly fit them. */
export function isSheet(head: string, isDocumentLine: (line: string) => boolean): boolean {
  const layout = layoutOf(head);
  if (!layout) return false;
  const { separator, headings, line } = layout;
  const lines = head.split('\n');
  // A comment may list fields, and a paper may have a table of books.
  if (/^\s*(?:[#%*]|\/\/|\.\\") ?\p{L}/u.test(lines[line - 1] ?? '')) return false;
  if (lines.slice(0, line).some(isDocumentLine)) return false;
  const rows = looseRows(lines.slice(line).join('\n'), separator, SAMPLED_ROWS).filter(
    (row) => !isBlank(row),
  );
  const isMarkdownRule = (row: string[]): boolean => /^[-\s:,]*-{3}[-\s:,]*$/.test(row.join().slice(0, 500));
  if (rows.some((row) => (row.length === 1 && isDocumentLine(row.join())) || isMarkdownRule(row)))
    return false;
  const fitting = rows.filter(({ length }) => length >= Math.max(2, headings.length / 2));
  const exact = rows.some(({ length }) => length === headings.length);
  return rows.length === 0
    ? line === 1
    : fitting.length * 2 >= rows.length && (exact || fitting.length === rows.length);
}
