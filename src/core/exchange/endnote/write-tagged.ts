import { partsText } from '../../work/dates.ts';
import { SHAPES } from '../../work/kinds.ts';
import { doiLink } from '../../work/links.ts';
import { invertedName } from '../../work/people.ts';
import type { Work } from '../../work/work.ts';
import { withinYear } from '../entries/dates.ts';
import { annotationOf, noteOf } from '../entries/notes.ts';
import { linesOf, type Row } from '../entries/tagged.ts';
import { typeOfKind } from '../entries/type-names.ts';

function enwEntry(work: Work): string {
  const { kind, details } = work;
  const date = withinYear(work.date);
  const rows: Row[] = [
    ['%0', typeOfKind(kind, 'endnote')],
    ['%F', work.key],
    ['%A', work.people.author.map(invertedName)],
    ['%E', work.people.editor.map(invertedName)],
    ['%T', work.title],
    ['%!', details.shortTitle],
    [SHAPES[kind] === 'in-periodical' ? '%J' : '%B', work.container],
    ['%S', work.series],
    ['%9', work.genre],
    ['%V', work.volume],
    ['%N', work.number],
    ['%P', work.pages],
    ['%7', work.edition],
    ['%I', work.publisher],
    ['%C', work.place],
    ['%D', date ? String(date.year) : work.date.text],
    [
      '%8',
      date ? [partsText({ month: date.month, season: date.season }), date.day].filter(Boolean).join(' ') : '',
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
    ['%O', noteOf(work)],
    ['%Z', annotationOf(work)],
  ];
  return `${linesOf(rows, ' ')}\n`;
}

export function* writeEnw(works: Iterable<Work>): Generator<string> {
  for (const work of works) yield enwEntry(work);
}
