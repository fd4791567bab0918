import { splitDate } from '../dates.ts';
import { toHtml } from '../html.ts';
import type { Person } from '../people.ts';
import { uniqueKeys } from './keys.ts';
import type { Work } from './work.ts';

/** The same without its empty values. */
function filled(object: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(object).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  );
}

function nameOf({ given, family, suffix, isBody }: Person): object {
  if (isBody) return { literal: family };
  const [, particle, surname = family] = /^((?:\p{Ll}+ ){0,2}\p{Ll}+) (\p{Lu}.*)/u.exec(family) ?? [];
  return filled({ family: surname, given, 'non-dropping-particle': particle, suffix });
}

function dateOf(text = ''): object | undefined {
  const date = splitDate(text);
  if (!date) return text ? { literal: text } : undefined;
  return filled({
    'date-parts': [[date.year, date.month, date.month && date.day].filter(Boolean)],
    season: date.season,
  });
}

function itemOf(work: Work, id: string): object {
  const { kind, details } = work;
  return filled({
    id,
    type: kind.csl[0],
    'citation-key': work.key,
    author: work.authors.map(nameOf),
    editor: work.editors.map(nameOf),
    title: toHtml(work.title),
    'title-short': details.shortTitle,
    'container-title': toHtml(work.container),
    'container-title-short': details.shortJournal,
    'collection-title': toHtml(work.series),
    'event-title': details.event,
    genre: toHtml(work.genre),
    volume: toHtml(work.volume),
    [kind.shape === 'in-periodical' ? 'issue' : 'number']: toHtml(work.number),
    'chapter-number': details.chapter,
    page: work.pages,
    'number-of-pages': details.pageCount,
    edition: work.edition,
    publisher: toHtml(work.publisher),
    'publisher-place': toHtml(work.place),
    issued: dateOf(work.dateText),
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
    annote: toHtml(work.annotation),
  });
}

/** A JSON list, with one item to a line. */
export function* writeCsl(works: Iterable<Work>): Generator<string> {
  const keyOf = uniqueKeys();
  let before = '\n';
  yield '[';
  for (const work of works) {
    yield `${before}  ${JSON.stringify(itemOf(work, keyOf(work)))}`;
    before = ',\n';
  }
  yield '\n]\n';
}
