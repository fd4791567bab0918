/** The works in each service's replies. Nothing in a reply is trusted to be there, or to be of the type that it should. */

import { cslDraft, type Item, isItem, listOf, stringOf } from '../exchange/csl/read.ts';
import { workOf } from '../exchange/entries/compose.ts';
import { Draft } from '../exchange/entries/draft.ts';
import { Source } from '../exchange/entries/source.ts';
import { pairs } from '../exchange/entries/tables.ts';
import { addValue } from '../exchange/entries/values.ts';
import { readPubmed } from '../exchange/pubmed.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { parsePerson } from '../work/people.ts';
import type { Work } from '../work/work.ts';
import type { Service } from './services.ts';

const itemOf = (value: unknown): Item => (isItem(value) ? value : {});
const itemsOf = (value: unknown): Item[] => listOf(value).filter(isItem);
const namesOf = (value: unknown): string[] =>
  listOf(value).map((each) => stringOf(itemOf(each).name ?? each));

function parsed(body: string): Item | undefined {
  try {
    const value: unknown = JSON.parse(body);
    return isItem(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Crossref indents its markup, which puts spaces where the text had none: before a subscript, or around a stroke. */
function unindented(text: unknown): string {
  return stringOf(text)
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .replace(/\n(?=<(?:jats:)?su[bp]>)|(?<=>)\n(?=[-‐/,.:;?)\]])|(?<=[-‐/([])\n(?=<)/g, '');
}

/** Crossref's works are CSL items, but for these. */
function crossrefDraft(item: Item): Draft {
  const [institution] = namesOf(item.institution);
  const isDated = (date: unknown): unknown => listOf(listOf(itemOf(date)['date-parts'])[0])[0];
  const edition = stringOf(item['edition-number']);
  return cslDraft(
    {
      ...item,
      title: listOf(item.title).map(unindented),
      abstract: unindented(item.abstract)
        .replace(/^\s*<jats:title>(?:abstract|summary)<\/jats:title>/i, '')
        .replace(/(?<![.:])<\/jats:title>/g, ':$&'),
      issued: [item.issued, item.published, item.approved, item.posted].find(isDated),
      // A journal's publisher is no part of a reference, and a thesis or a preprint goes by its institution.
      publisher: item.type === 'journal-article' ? '' : institution || item.publisher,
      genre: item.degree,
      edition: /^[01]$/.test(edition) ? '' : edition,
      event: namesOf(item.event),
      // They are the journal's, and not the work's.
      subject: [],
      // It names who preserves the file.
      archive: [],
    },
    0,
  );
}

function readCrossref(body: string): Draft[] | undefined {
  const message = parsed(body)?.message;
  return isItem(message) ? itemsOf(message.items ?? message).map(crossrefDraft) : undefined;
}

/** DataCite's own `types.citeproc` is often wrong or empty. */
const DATACITE_TYPES =
  pairs(`Audiovisual motion_picture Book book BookChapter chapter ComputationalNotebook software
ConferencePaper paper-conference ConferenceProceeding book DataPaper article-journal Dataset dataset Dissertation thesis
Image graphic JournalArticle article-journal Preprint article Presentation speech Report report Software software
Sound song Standard standard`);

function dataciteName({ name, nameType, givenName, familyName }: Item): unknown {
  if (nameType === 'Organizational') return { literal: name };
  if (givenName && familyName) return { given: givenName, family: familyName };
  return nameType === 'Personal' || stringOf(name).includes(',') ? name : { family: name ?? familyName };
}

function readDatacite(body: string): Draft[] | undefined {
  const record = itemOf(parsed(body)?.data).attributes;
  if (!isItem(record)) return undefined;
  const typed = (list: unknown, key: string, type?: string): Item[] =>
    itemsOf(list).filter((each) => (each[key] || undefined) === type);
  const [container, types] = [itemOf(record.container), itemOf(record.types)];
  const arxiv = /^10\.48550\/arxiv\.(.+)/i.exec(stringOf(record.doi))?.[1];
  const year = stringOf(record.publicationYear);
  const issued = stringOf(typed(record.dates, 'dateType', 'Issued')[0]?.date).slice(0, 10);
  const type = arxiv
    ? 'article'
    : (DATACITE_TYPES.get(stringOf(types.resourceTypeGeneral)) ??
      (container.volume ? 'article-journal' : ''));
  const draft = cslDraft(
    {
      type,
      author: itemsOf(record.creators).map(dataciteName),
      editor: typed(record.contributors, 'contributorType', 'Editor').map(dataciteName),
      title: (typed(record.titles, 'titleType')[0] ?? itemsOf(record.titles)[0])?.title,
      subtitle: typed(record.titles, 'titleType', 'Subtitle')[0]?.title,
      'container-title': container.title,
      volume: container.volume,
      issue: container.issue,
      page: container.firstPage,
      publisher: namesOf(record.publisher),
      issued: issued.startsWith(year) ? issued : year,
      version: arxiv ? '' : stringOf(record.version).replace(/^v(?=\d)/i, ''),
      DOI: record.doi,
      language: record.language,
      // Those with a scheme are classes, such as "FOS: Mathematics".
      keyword: typed(record.subjects, 'subjectScheme').map(({ subject }) => subject),
      abstract: typed(record.descriptions, 'descriptionType', 'Abstract')[0]?.description,
    },
    0,
  );
  addValue(draft, 'lastPage', 'lastPage', stringOf(container.lastPage));
  addValue(draft, 'arxiv', 'doi', arxiv ?? '');
  return [draft];
}

function readOpenLibrary(body: string): Draft[] | undefined {
  const books = parsed(body);
  return (
    books &&
    Object.entries(books).map(([key, value]) => {
      const [book, draft] = [itemOf(value), new Draft(0)];
      draft.kind = 'book';
      for (const name of new Set(namesOf(book.authors))) draft.addPerson('author', parsePerson(name));
      addValue(draft, 'title', 'title', stringOf(book.title));
      addValue(draft, 'subtitle', 'subtitle', stringOf(book.subtitle));
      addValue(draft, 'publisher', 'publishers', namesOf(book.publishers)[0] ?? '');
      addValue(draft, 'place', 'publish_places', namesOf(book.publish_places)[0] ?? '');
      // It is free text, and its day is often a bookseller's guess.
      const date = stringOf(book.publish_date);
      addValue(draft, 'date', 'publish_date', /(?<!\d)\d{4}(?!\d)/.exec(date)?.[0] ?? date);
      addValue(draft, 'pageCount', 'number_of_pages', stringOf(book.number_of_pages));
      // The book's own list may lack the one that was asked for.
      addValue(draft, 'isbn', 'bibkey', key.replace(/^ISBN:/, ''));
      return draft;
    })
  );
}

function readEfetch(body: string): Draft[] | undefined {
  if (!/<\/PubmedArticleSet>|<PubmedArticleSet ?\/>|<\/eFetchResult>/.test(body)) return undefined;
  return [...readPubmed(new Source(encodeUtf8(body)))].filter((found) => found instanceof Draft);
}

const READERS: Readonly<Record<Service, (body: string) => Draft[] | undefined>> = {
  Crossref: readCrossref,
  DataCite: readDatacite,
  'Open Library': readOpenLibrary,
  PubMed: readEfetch,
};

/** Undefined if the reply is not of the service's form. What it says of its own deposit is not kept, nor is any key. */
export function worksIn(service: Service, body: string): Work[] | undefined {
  return READERS[service](body)
    ?.map((draft) => ({ ...workOf(draft), key: '' }))
    .filter(({ title, container }) => title || container);
}
