/** What a PDF's first pages and metadata tell of the paper in it. Nothing is asked of the network. */

import { type Diagnostic, InputError } from '../../diagnostic.ts';
import { readDate } from '../../work/dates.ts';
import { emptyWork, type Work } from '../../work/work.ts';
import { findAuthors } from './authors.ts';
import { findArxivStamp, findDoi } from './identifiers.ts';
import { type Front, readFront } from './pages.ts';
import { findTitle } from './title.ts';

const YEAR = '((?:19|20)\\d\\d)(?![\\d/]|\\.\\d|[–-]\\d)';
const PUBLISHED = new RegExp(`\\b(?:published|available online)\\b.{0,30}?\\b${YEAR}`, 'i');
const COPYRIGHT = new RegExp(`(?:©|\\bcopyright\\b|\\(c\\)).{0,30}?\\b${YEAR}`, 'i');
const ANY_YEAR = new RegExp(`(?<![\\w./–-])${YEAR}`);
const DATE_LINE = new RegExp(
  `^\\(?(?:dated: )?(?:\\d\\d? )?\\p{L}{3,9}\\.? (?:\\d\\d?, )?${YEAR}\\)?$`,
  'iu',
);

/** The day on which the file was made is no guide: old papers are scanned, and new ones set again. */
function findYear({ pages, metadata }: Front, page: number): string {
  const lines = (pages[page] ?? []).filter(({ text }) => !/download|accessed/i.test(text));
  const stated = ['prism:coverdate', 'prism:publicationdate'].map(
    (name) => metadata.get(name)?.slice(0, 4) ?? '',
  );
  const texts = lines.map(({ text }) => text);
  const margins = lines.filter(({ isInMargin }) => isInMargin).map(({ text }) => text);
  const places: [RegExp, string[]][] = [
    [ANY_YEAR, stated],
    [PUBLISHED, texts],
    [ANY_YEAR, margins],
    [COPYRIGHT, texts],
    [DATE_LINE, texts],
  ];
  return (
    places.flatMap(([pattern, texts]) => texts.flatMap((text) => pattern.exec(text)?.[1] ?? []))[0] ?? ''
  );
}

function workOfFront(front: Front): Work {
  const title = findTitle(front);
  const stamp = findArxivStamp(front);
  const doi = findDoi(front, title);
  const journal = front.metadata.get('prism:publicationname') ?? '';
  const work = emptyWork(journal ? 'article' : stamp && !doi ? 'preprint' : 'other');
  work.title = title?.text ?? '';
  work.people.author = findAuthors(front, title);
  work.date = readDate(stamp?.year ?? findYear(front, title?.page ?? 0));
  work.container = journal;
  work.doi = doi;
  if (stamp) work.details.arxiv = stamp.id;
  return work;
}

/** The work keeps `file` as its attachment. Throws an `InputError` for a PDF that is locked, damaged or only pictures. */
export async function readPdf(
  bytes: Uint8Array,
  file: string,
): Promise<{ work: Work; diagnostics: Diagnostic[] }> {
  const work = workOfFront(await readFront(bytes, file));
  const hasIdentifier = Boolean(work.doi || work.details.arxiv);
  if (!work.title && !hasIdentifier) {
    const message = 'the first pages of this PDF have no text to read; it is probably a scan';
    throw new InputError('scanned-pdf', message, { file });
  }
  work.files = [file];
  const parts = {
    title: work.title,
    authors: work.people.author.length,
    year: work.date.text,
    'DOI or arXiv id': hasIdentifier,
  };
  const missing = Object.entries(parts).flatMap(([name, found]) => (found ? [] : `no ${name}`));
  const message = `read from the look of its first page, so check it${missing.length > 0 ? `; found ${missing.join(', ')}` : ''}`;
  return { work, diagnostics: [{ file, severity: 'note', code: 'read-from-pdf', message }] };
}
