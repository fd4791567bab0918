/** RIS and EndNote's tagged format, which hold plain text only. */

import { type Styled, unstyled } from '../../text/styled.ts';
import { doiLink } from '../../work/links.ts';
import { dateText, isoDate, type SplitDate, splitDate } from '../dates.ts';
import type { Person } from '../people.ts';
import type { Work } from './work.ts';

type Row = [tag: string, values: Styled | undefined | (Styled | undefined)[]];

function linesOf(rows: readonly Row[], between: string): string {
  return rows
    .flatMap(([tag, values]) =>
      [values].flat().flatMap((value) => (value ? `${tag}${between}${unstyled(value)}\n` : [])),
    )
    .join('');
}

/** A body ends in a comma, and doubles those within it, so that EndNote and its kin do not turn it round. */
function nameOf({ given, family, suffix, isBody }: Person): string {
  if (isBody) return family.includes(',') ? family.replaceAll(',', ',,') : `${family},`;
  return [family, given, suffix].filter(Boolean).join(', ');
}

function risDate(date: SplitDate | undefined): string | undefined {
  if (!date?.month && !date?.season) return undefined;
  const [year, month = '', day = ''] = isoDate(date).split('-');
  return `${year}/${month}/${day}/${date.season ?? ''}`;
}

function risEntry(work: Work): string {
  const { kind, date, details } = work;
  const [, firstPage = work.pages, lastPage] = /^([^-,]+)-([^-,]+)$/.exec(work.pages) ?? [];
  const isWhole = kind.shape === 'book' || kind.name === 'thesis';
  const rows: Row[] = [
    ['TY', kind.ris[0]],
    ['ID', work.key],
    ['AU', work.authors.map(nameOf)],
    ['ED', work.editors.map(nameOf)],
    ['TI', work.title],
    ['ST', details.shortTitle],
    [kind.name === 'article' ? 'JF' : 'T2', work.container],
    ['J2', details.shortJournal],
    ['T3', work.series],
    ['M3', work.genre],
    ['VL', work.volume],
    ['IS', work.number],
    ['SP', firstPage],
    // Alone, a book's SP is its number of pages.
    ['EP', lastPage ?? (isWhole && /^\d+$/.test(firstPage) ? firstPage : '')],
    ['ET', work.edition],
    ['PB', work.publisher],
    ['CY', work.place],
    ['PY', date ? String(date.year ?? '') : work.dateText],
    ['DA', risDate(date)],
    ['Y2', risDate(splitDate(details.accessed ?? ''))],
    ['DO', work.doi],
    ['UR', work.urls],
    ['SN', [details.isbn, details.issn]],
    ['CN', details.callNumber],
    ['LA', details.language],
    ['KW', work.keywords],
    ['AB', work.abstract],
    ['N1', [work.note, work.annotation]],
  ];
  return `${linesOf(rows, '  - ')}ER  - \n\n`;
}

function enwEntry(work: Work): string {
  const { kind, date, details } = work;
  const rows: Row[] = [
    ['%0', kind.endnote[0]],
    ['%F', work.key],
    ['%A', work.authors.map(nameOf)],
    ['%E', work.editors.map(nameOf)],
    ['%T', work.title],
    ['%!', details.shortTitle],
    [kind.shape === 'in-periodical' ? '%J' : '%B', work.container],
    ['%S', work.series],
    ['%9', work.genre],
    ['%V', work.volume],
    ['%N', work.number],
    ['%P', work.pages],
    ['%7', work.edition],
    ['%I', work.publisher],
    ['%C', work.place],
    ['%D', date ? String(date.year ?? '') : work.dateText],
    [
      '%8',
      date && [dateText({ month: date.month, season: date.season }), date.day].filter(Boolean).join(' '),
    ],
    ['%[', details.accessed],
    ['%R', work.doi],
    // Not every reader knows %R for a DOI.
    ['%U', [work.doi && doiLink(work.doi), ...work.urls]],
    ['%@', [details.isbn, details.issn]],
    ['%L', details.callNumber],
    ['%G', details.language],
    ['%K', work.keywords],
    ['%X', work.abstract],
    ['%O', work.note],
    ['%Z', work.annotation],
  ];
  return `${linesOf(rows, ' ')}\n`;
}

export function* writeRis(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield risEntry(work);
}

export function* writeEnw(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield enwEntry(work);
}
