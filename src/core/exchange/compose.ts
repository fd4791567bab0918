/** The one place that decides which refer field each part of an entry goes to. */

import { type Styled, toTroff, unstyled } from '../text/styled.ts';
import { doiLink, doiOf, isLink } from '../work/links.ts';
import { editionText, joined, pageRange, reportText, sentences, withSubtitle } from '../work/wording.ts';
import { joinDate, tidyDate } from './dates.ts';
import { DETAILS, detailLine } from './details.ts';
import type { Draft } from './draft.ts';
import { impliedKind, isItalicField } from './kinds.ts';
import { fullName, nameToTroff } from './people.ts';

type Fields = Record<string, Styled | undefined>;

const FIELD_ORDER = 'TJBSRVNPICDOUK';

function containers(draft: Draft, title: Styled): Fields {
  const { shape } = draft.kind;
  const S = draft.take('series');
  if (shape === 'in-periodical') return { J: draft.take('journal', 'container', 'shortJournal', 'book'), S };
  if (shape === 'in-book')
    return { B: draft.take('book', 'container', 'journal', 'event', 'shortJournal'), S };
  if (shape !== 'other') return { S: S || draft.take('container', 'journal') };
  const book = draft.take('book');
  return book && book !== title ? { B: book, S } : { J: draft.take('journal', 'container'), S };
}

/** Wiley's volume, issue and pages are `n/a` until an article is in print. */
const numbering = (text: Styled): Styled => (text === 'n/a' ? '' : text);

function pages(draft: Draft): Styled {
  const first = pageRange(unstyled(draft.take('pages', 'articleNumber')));
  const last = draft.take('lastPage');
  const range = first.includes('-') ? first : joined([first, last], '-');
  return numbering(range.replace(/^([^-]*)-\1$/, '$1'));
}

function printedNotes(draft: Draft, hasContainer: boolean): Styled {
  const { translator } = draft.people;
  const version = draft.take('version');
  const notes = draft.takeAll('note');
  const arxiv = draft.peek('arxiv');
  return sentences([
    editionText(draft.take('edition')),
    draft.kind.shape === 'other' ? draft.take('genre') : '',
    version.replace(/^(?=\d)/, 'Version '),
    translator.length > 0 ? `Translated by ${translator.map(fullName).join(' and ')}` : '',
    ...notes,
    arxiv && !hasContainer && !notes.some((note) => note.includes(arxiv)) ? `arXiv:${arxiv}` : '',
  ]);
}

/** The link to print, which is the DOI's if there is one, and the entry's other links. */
function links(draft: Draft): { link: string; others: string[] } {
  const urls = draft.takeAll('url').flatMap((text) => {
    const several = text.split(/;? (?=https?:)/);
    return several.every(isLink) ? several : text;
  });
  if (doiOf(draft.peek('doi')) || isLink(draft.peek('doi'))) urls.unshift(draft.take('doi'));
  const doi = urls.map(doiOf).find(Boolean);
  const rest = [...new Set(urls)].filter((url) => !doi || doiOf(url)?.toLowerCase() !== doi.toLowerCase());
  const link = doi ? doiLink(doi) : (rest.find((url) => /^\S+$|^http/.test(url)) ?? lastResort(draft));
  return { link, others: rest.filter((url) => url !== link) };
}

function lastResort(draft: Draft): string {
  const [arxiv, pmid] = [draft.peek('arxiv'), draft.peek('pmid')];
  if (arxiv) return `https://arxiv.org/abs/${arxiv}`;
  if (pmid) return `https://pubmed.ncbi.nlm.nih.gov/${pmid}/`;
  return isLink(draft.peek('link')) ? draft.take('link') : '';
}

function keywords(draft: Draft): Styled {
  const all = draft.takeAll('keywords').flatMap((text) => text.split(';'));
  return joined([...new Set(all.map((keyword) => keyword.trim()))], ', ');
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

function details(draft: Draft, fields: Fields, otherLinks: readonly string[]): string[] {
  sortSerials(draft);
  const isImplied = draft.kind.name === 'other' || draft.kind === impliedKind((name) => fields[name]);
  return DETAILS.flatMap((detail) => {
    if (detail === 'kind') return isImplied ? [] : detailLine(detail, draft.kind.name);
    if (detail === 'url') return otherLinks.map((link) => detailLine(detail, link));
    const values = draft.takeAll(detail).filter((text) => ![fields.T, fields.J, fields.B].includes(text));
    const value = detail === 'accessed' ? tidyDate(values[0] ?? '') : values.join(', ');
    return value ? detailLine(detail, value) : [];
  });
}

function nameLines({ people: { author, editor } }: Draft): string[] {
  // refer keeps only one %Q and puts it first, so a body among other authors is a tied %A.
  const isSoleBody = author.length === 1 && author[0]?.isBody;
  return [
    ...author.map((name) => (isSoleBody ? `%Q ${toTroff(name.family)}` : `%A ${nameToTroff(name)}`)),
    ...editor.map((name) => `%E ${nameToTroff(name)}`),
  ];
}

/** An entry as a refer record, which ends in a line end. Empty if nothing in it has a place. */
export function composeRecord(draft: Draft): string {
  const title = withSubtitle(
    draft.take('title') || (draft.kind.shape === 'book' ? draft.take('book') : ''),
    draft.take('subtitle'),
  );
  const { link, others } = links(draft);
  const { J, B, S } = containers(draft, title);
  const isReport = draft.kind.shape === 'report';
  const fields: Fields = {
    T: title,
    J,
    B,
    S,
    R: isReport ? reportText(draft.kind, draft.take('genre'), draft.take('number', 'issue')) : '',
    V: numbering(draft.take('volume')),
    N: numbering(draft.take('number', 'issue')),
    P: pages(draft),
    I: isReport ? draft.take('institution', 'publisher') : draft.take('publisher', 'institution'),
    C: draft.take('place'),
    D: joinDate(draft.take('year'), draft.take('date'), draft.take('month'), draft.take('day')),
    O: printedNotes(draft, Boolean(J || B)),
    U: link,
    K: keywords(draft),
  };
  const field = (name: string): Styled | undefined => fields[name];
  const line = (name: string, text: Styled | undefined): string | undefined =>
    text && `%${name} ${toTroff(text, isItalicField(name, field))}`;
  const lines = [
    line('L', unstyled(draft.take('key'))),
    ...nameLines(draft),
    ...Array.from(FIELD_ORDER, (name) => line(name, fields[name])),
    line('X', draft.takeAll('abstract').join(' ')),
    line('Y', unstyled(details(draft, fields, others).join('\n'))),
    line('Z', sentences(draft.takeAll('annotation'))),
  ];
  const record = joined(lines, '\n');
  return record && `${record}\n`;
}
