/** Makes a `Work` of a draft: settles which of several values counts, and what a field means for this kind. */

import { type Styled, unstyled } from '../../text/styled.ts';
import { readDate } from '../../work/dates.ts';
import { splitList } from '../../work/details.ts';
import { doiOf, isLink } from '../../work/links.ts';
import { joined, pageRange, sentences, withSubtitle } from '../../work/wording.ts';
import { emptyWork, type TextDetail, type Work } from '../../work/work.ts';
import { joinDate, tidyDate } from './dates.ts';
import type { Draft } from './draft.ts';

function takeContainers(draft: Draft, work: Work): void {
  const { shape } = draft;
  work.series = draft.take('series');
  work.isInBook = shape === 'in-book';
  if (shape === 'in-periodical') work.container = draft.take('journal', 'container', 'shortJournal', 'book');
  else if (shape === 'in-book')
    work.container = draft.take('book', 'container', 'journal', 'event', 'shortJournal');
  else if (shape !== 'other') work.series ||= draft.take('container', 'journal');
  else {
    const book = draft.take('book');
    work.isInBook = book !== '' && book !== work.title;
    work.container = work.isInBook ? book : draft.take('journal', 'container');
  }
}

/** Wiley's volume, issue and pages are `n/a` until an article is in print. */
const numbering = (text: Styled): Styled => (text === 'n/a' ? '' : text);

function pages(draft: Draft): Styled {
  const last = draft.peek('pages') || !draft.peek('articleNumber') ? draft.take('lastPage') : '';
  const written = unstyled(draft.take('pages', 'articleNumber'));
  const first = /^\d*$/.test(written) ? written : pageRange(written);
  const range = first.includes('-') ? first : joined([first, last], '-');
  return numbering(range.replace(/^([^-]*)-\1$/, '$1'));
}

function takeNote(draft: Draft, hasContainer: boolean): Styled {
  const notes = draft.takeAll('note');
  const arxiv = draft.peek('arxiv');
  if (!arxiv) return sentences(notes);
  const isNamed = hasContainer || notes.some((note) => note.includes(arxiv));
  return sentences([...notes, isNamed ? '' : `arXiv:${arxiv}`]);
}

function takeLinks(draft: Draft, work: Work): void {
  const urls: string[] = [];
  if (doiOf(draft.peek('doi')) || isLink(draft.peek('doi'))) urls.push(draft.take('doi'));
  for (const text of draft.takeAll('url')) {
    const several = text.includes(' ') ? text.split(/;? (?=https?:)/) : [text];
    urls.push(...(several.every(isLink) ? several : [text]));
  }
  for (const url of urls.length > 1 ? new Set(urls) : urls) {
    const doi = doiOf(url);
    work.doi ||= doi ?? '';
    if (doi?.toLowerCase() !== work.doi.toLowerCase()) work.urls.push(url);
  }
  const link = work.doi || work.urls.some((url) => /^\S+$|^http/.test(url)) ? '' : lastResort(draft);
  if (link) work.urls.unshift(link);
}

function lastResort(draft: Draft): string {
  const [arxiv, pmid] = [draft.peek('arxiv'), draft.peek('pmid')];
  if (arxiv) return `https://arxiv.org/abs/${arxiv}`;
  if (pmid) return `https://pubmed.ncbi.nlm.nih.gov/${pmid}/`;
  return isLink(draft.peek('link')) ? draft.take('link') : '';
}

function keywords(draft: Draft): string[] {
  if (!draft.peek('keywords')) return [];
  const lists = draft.takeAll('keywords').map(unstyled);
  const all = lists.flatMap((text) => text.split(lists.length > 1 || text.includes(';') ? ';' : ','));
  return [...new Set(all.map((keyword) => keyword.trim()).filter(Boolean))];
}

/** Files each standard number as an ISSN or an ISBN, by its length. */
function sortSerials(draft: Draft): void {
  for (const text of draft.takeAll('serial')) {
    const isIssn = /^\d{4}-?\d{3}[\dX](?![\d-])/i.test(text);
    draft.add(
      isIssn ? 'issn' : 'isbn',
      'ISBN/ISSN',
      text.replace(/ \((?:IS[SB]N|Print|Electronic|Linking)\)/g, ''),
    );
  }
}

const TEXT_DETAILS =
  `isbn issn doi accessed pmid pmcid arxiv language shortTitle shortJournal event chapter pageCount
callNumber archive originalDate sortName sortTitle`.split(/\s/) as TextDetail[];

function takeDetails(draft: Draft, { details, title, container, doi }: Work): void {
  sortSerials(draft);
  for (const detail of TEXT_DETAILS) {
    if (!draft.peek(detail)) continue;
    const values = draft
      .takeAll(detail)
      .filter((text) => text !== title && text !== container && doiOf(text) !== doi);
    const value = detail === 'accessed' ? tidyDate(values[0] ?? '') : values.join(', ');
    if (value) details[detail] = unstyled(value);
  }
}

export function workOf(draft: Draft): Work {
  const { shape } = draft;
  const work = emptyWork(draft.kind);
  work.key = unstyled(draft.take('key'));
  for (const list of draft.takeAll('otherKeys')) work.otherKeys.push(...splitList(list));
  work.people = draft.people;
  work.title = withSubtitle(
    draft.take('title') || (shape === 'book' ? draft.take('book') : ''),
    draft.take('subtitle'),
  );
  takeLinks(draft, work);
  takeContainers(draft, work);
  work.genre = shape === 'report' || shape === 'other' ? draft.take('genre') : '';
  work.volume = numbering(draft.take('volume'));
  work.number = numbering(draft.take('number', 'issue'));
  work.pages = pages(draft);
  work.edition = unstyled(draft.take('edition'));
  work.version = unstyled(draft.take('version'));
  work.publisher =
    shape === 'report' ? draft.take('institution', 'publisher') : draft.take('publisher', 'institution');
  work.place = draft.take('place');
  work.date = readDate(
    joinDate(draft.take('year'), draft.take('date'), draft.take('month'), draft.take('day')),
  );
  work.note = takeNote(draft, work.container !== '');
  work.keywords = keywords(draft);
  for (const list of draft.takeAll('groups')) work.groups.push(...splitList(list));
  work.files = draft.takeAll('file');
  work.abstract = draft.takeAll('abstract').join(' ');
  work.annotation = sentences(draft.takeAll('annotation'));
  takeDetails(draft, work);
  return work;
}
