/** CSV for a spreadsheet: the same columns for any library, under headings that `read.ts` knows. */

import Papa from 'papaparse';
import { DETAIL_LABELS, joinList } from '../../work/details.ts';
import { SHAPES } from '../../work/kinds.ts';
import { invertedName } from '../../work/people.ts';
import { joined } from '../../work/wording.ts';
import type { Role, TextDetail, Work } from '../../work/work.ts';
import { toHtml } from '../entries/html.ts';
import { FORMULA } from './rows.ts';

type Cell = (work: Work) => string;

const names =
  (role: Role): Cell =>
  ({ people }) =>
    people[role].map(invertedName).join('; ');
const isInBook = (work: Work): boolean => work.isInBook || SHAPES[work.kind] === 'in-book';

/** These have columns of their own, and the rarer details share one. */
const OWN_COLUMN: readonly TextDetail[] = ['isbn', 'issn', 'pmid', 'language', 'accessed'];

function detailLines({ details, otherKeys, extras }: Work): string {
  const rare = (Object.keys(details) as TextDetail[])
    .filter((detail) => !OWN_COLUMN.includes(detail))
    .map((detail) => ({ label: DETAIL_LABELS[detail], value: details[detail] }));
  const keys = otherKeys.length > 0 ? [{ label: DETAIL_LABELS.otherKeys, value: joinList(otherKeys) }] : [];
  return [...rare, ...keys, ...extras]
    .map(({ label, value }) => (label ? `${label}: ${value}` : value))
    .join('\n');
}

const COLUMNS: Readonly<Record<string, Cell>> = {
  Key: ({ key }) => key,
  Type: ({ kind }) => kind,
  Author: names('author'),
  Title: ({ title }) => title,
  Year: ({ date }) => (date.year && date.year >= 1000 ? String(date.year) : ''),
  Date: ({ date }) => (date.text === String(date.year) && date.text.length === 4 ? '' : date.text),
  Journal: (work) => (isInBook(work) ? '' : work.container),
  'Book title': (work) => (isInBook(work) ? work.container : ''),
  Editor: names('editor'),
  Translator: names('translator'),
  Series: ({ series }) => series,
  Volume: ({ volume }) => volume,
  Number: ({ number }) => number,
  // With a hyphen, a spreadsheet takes 3-12 for a day.
  Pages: ({ pages }) => pages.replaceAll('-', '–'),
  Edition: ({ edition }) => edition,
  Version: ({ version }) => version,
  Genre: ({ genre }) => genre,
  Publisher: ({ publisher }) => publisher,
  Place: ({ place }) => place,
  DOI: ({ doi }) => doi,
  URL: ({ urls }) => urls.join('\n'),
  ...Object.fromEntries(
    OWN_COLUMN.map((detail) => [DETAIL_LABELS[detail], ({ details }: Work) => details[detail] ?? '']),
  ),
  Keywords: ({ keywords }) =>
    joined(keywords, '; ') + (keywords.length === 1 && keywords.join().includes(',') ? ';' : ''),
  Groups: ({ groups }) => joinList(groups),
  Files: ({ files }) => files.join('\n'),
  Abstract: ({ abstract }) => abstract,
  'Printed note': ({ note }) => note,
  'Private notes': ({ annotation }) => annotation,
  Details: detailLines,
};

/** Where the separator is a semicolon or a tab, a spreadsheet would start a cell after one that is not in quotes. */
function rowText(cells: string[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: FORMULA, quotes: (cell) => /[;\t]/.test(cell) })}\r\n`;
}

export function* writeSheet(works: Iterable<Work>): Generator<string> {
  // Without the mark, Excel reads the file in the system's code page.
  yield `\ufeff${rowText(Object.keys(COLUMNS))}`;
  const cells = Object.values(COLUMNS);
  for (const work of works) yield rowText(cells.map((cell) => toHtml(cell(work))));
}
