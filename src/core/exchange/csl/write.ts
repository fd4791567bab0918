import { type DateParts, readDate } from '../../work/dates.ts';
import { SHAPES } from '../../work/kinds.ts';
import { type Person, suffixesOf } from '../../work/people.ts';
import type { Work } from '../../work/work.ts';
import { toHtml } from '../entries/html.ts';
import { uniqueKeys } from '../entries/keys.ts';
import { annotationOf } from '../entries/notes.ts';
import { typeOfKind } from '../entries/type-names.ts';

/** The same without its empty values. */
function filled(object: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(object).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  );
}

function nameOf(name: Person): object {
  const { given, family, isBody } = name;
  if (isBody) return { literal: family };
  const [, particle, surname = family] = /^((?:\p{Ll}+ ){0,2}\p{Ll}+) (\p{Lu}.*)/u.exec(family) ?? [];
  return filled({
    family: surname,
    given,
    'non-dropping-particle': particle,
    'dropping-particle': name.particle,
    suffix: suffixesOf(name),
  });
}

function dateOf(text = ''): object | undefined {
  const date = readDate(text);
  if (!date.isExact) return text ? { literal: text } : undefined;
  const numbers = ({ year = 0, month, day }: DateParts): number[] => [
    year,
    ...[month, day].flatMap((part) => part ?? []),
  ];
  const ends = date.end ? [date, date.end] : [date];
  return filled({
    'date-parts': ends.map(numbers),
    season: date.season,
    circa: date.isCirca ?? date.isUncertain,
  });
}

/** A work as an item of CSL-JSON. */
export function cslItem(work: Work, id: string): Record<string, unknown> {
  const { kind, details } = work;
  return filled({
    id,
    type: typeOfKind(kind, 'csl'),
    'citation-key': work.key,
    author: work.people.author.map(nameOf),
    editor: work.people.editor.map(nameOf),
    translator: work.people.translator.map(nameOf),
    title: toHtml(work.title),
    'title-short': details.shortTitle,
    'container-title': toHtml(work.container),
    'container-title-short': details.shortJournal,
    'collection-title': toHtml(work.series),
    'event-title': details.event,
    genre: toHtml(work.genre),
    volume: toHtml(work.volume),
    [SHAPES[kind] === 'in-periodical' ? 'issue' : 'number']: toHtml(work.number),
    'chapter-number': details.chapter,
    page: work.pages,
    'number-of-pages': details.pageCount,
    edition: work.edition,
    version: work.version,
    publisher: toHtml(work.publisher),
    'publisher-place': toHtml(work.place),
    issued: dateOf(work.date.text),
    accessed: dateOf(details.accessed),
    'original-date': dateOf(details.originalDate),
    DOI: work.doi,
    URL: work.urls[0],
    ISBN: details.isbn,
    ISSN: details.issn,
    PMID: details.pmid,
    PMCID: details.pmcid,
    'call-number': details.callNumber,
    archive: details.archive,
    language: details.language,
    keyword: work.keywords.join(', '),
    abstract: toHtml(work.abstract),
    note: toHtml(work.note),
    annote: toHtml(annotationOf(work)),
  });
}

/** A JSON list, with one item to a line. */
export function* writeCsl(works: Iterable<Work>): Generator<string> {
  const keyOf = uniqueKeys();
  let before = '\n';
  yield '[';
  for (const work of works) {
    yield `${before}  ${JSON.stringify(cslItem(work, keyOf(work)))}`;
    before = ',\n';
  }
  yield '\n]\n';
}
