import { type Field, lastValue, parseFields, valuesOf } from '../../records/record.ts';
import { fold } from '../../text/fold.ts';
import { plainText } from '../../text/spans.ts';
import { yearOf } from '../dates.ts';
import { doiOf } from '../links.ts';
import { readNames } from '../name-fields.ts';

/** What tells one work from another. Text is folded, with single spaces between words; what is unknown is empty. */
export interface Identity {
  doi: string;
  title: string;
  /** The last word of the first author's surname, or of the editor's; or the organization. */
  author: string;
  year: string;
  /** The journal, or else the book, that it is in. */
  container: string;
  isInBook: boolean;
  volume: string;
  issue: string;
  chapter: string;
  firstPage: string;
}

/** Why two records are taken for one work. */
export type Likeness = 'doi' | 'title';

/** Where a DOI is the work's own. An abstract's may be another's. */
const LINK_FIELDS = 'UuOoRY';
const DOI = /(?<![\d.])10\.\d{4,9}(?:\/|%2F)[^\s?#]+/i;
/** A title of no more words than this, such as `Editorial`, may well be used again elsewhere. */
const GENERIC_WORDS = 2;

function folded(troff: string): string {
  const words = fold(plainText(troff))
    .replaceAll('&', ' and ')
    .match(/[\p{L}\p{N}\p{M}]+[+#]*/gu);
  return words?.join(' ') ?? '';
}

function doiIn(fields: readonly Field[]): string {
  for (const name of LINK_FIELDS) {
    for (const field of fields) {
      const found = field.name === name && DOI.exec(plainText(field.value))?.[0];
      if (!found) continue;
      const bare = found.replace(/(?:[.,;>\]]{1,3}|\/(?:abstract|full|e?pdf)|\.pdf)$/, '');
      return (doiOf(`doi.org/${bare}`) ?? bare).toLowerCase();
    }
  }
  return '';
}

function surnameOf(troff: string): string {
  return (
    folded(readNames(troff)[0]?.family ?? '')
      .split(' ')
      .at(-1) ?? ''
  );
}

export function identityOf(text: string): Identity {
  const fields = parseFields(text);
  const last = (name: string): string => lastValue(fields, name);
  const person = valuesOf(fields, 'A')[0] ?? (last('Q') ? undefined : valuesOf(fields, 'E')[0]);
  const isInBook = last('B') !== '' && last('J') === '';
  return {
    doi: text.includes('10.') ? doiIn(fields) : '',
    title: folded(last('T') || last('B')).replace(/^(?:the|an?) /, ''),
    author: person ? surnameOf(person) : (folded(last('Q')).split(' ').at(-1) ?? ''),
    year: String(yearOf(plainText(last('D'))) ?? ''),
    container: folded(last('J') || last('B')),
    isInBook,
    volume: /\d+/.exec(plainText(last('V')))?.[0] ?? folded(last('V')),
    issue: /[1-9]\d*/.exec(plainText(last('N')))?.[0] ?? '',
    chapter: /^(?:%Y )?Chapter: (.*)/m.exec(text)?.[1] ?? '',
    firstPage: /\d+|\b[ivxl]+\b/.exec(folded(last('P')))?.[0] ?? '',
  };
}

/** Two records can be duplicates only if they share one of these keys. Either may be empty. */
export function duplicateKeys({ doi, title, author, year }: Identity): [doi: string, title: string] {
  return [doi, title && `${title.replaceAll(' ', '')} ${author} ${year}`];
}

/** Whether most words of the shorter title are in the longer, as when one lacks a subtitle or has a slip. */
function areAlike(a: string, b: string): boolean {
  const [shorter = [], longer = []] = [a, b]
    .map((title) => title.split(' '))
    .sort((x, y) => x.length - y.length);
  const known = new Set(longer);
  return shorter.filter((word) => known.has(word)).length >= shorter.length * 0.7;
}

/** Whether two records are one work, and what says so. */
export function likenessOf(a: Identity, b: Identity): Likeness | undefined {
  const isKnown = (part: keyof Identity): boolean => a[part] !== '' && b[part] !== '';
  const agree = (part: keyof Identity): boolean => isKnown(part) && a[part] === b[part];
  const differ = (part: keyof Identity): boolean => isKnown(part) && a[part] !== b[part];
  const isGeneric = a.title.split(' ').length <= GENERIC_WORDS;
  if (differ('chapter')) return undefined;
  const isOtherPart = differ('firstPage');
  if (agree('doi')) {
    // The chapters of a book often carry the book's DOI, as do the abstracts of a supplement.
    if (!a.isInBook && !b.isInBook) return isOtherPart && !areAlike(a.title, b.title) ? undefined : 'doi';
    const isSameChapter = differ('title')
      ? agree('firstPage') && areAlike(a.title, b.title)
      : !(isGeneric && differ('author'));
    if (isSameChapter && !isOtherPart) return 'doi';
  }
  const [[, key], [, otherKey]] = [duplicateKeys(a), duplicateKeys(b)];
  if (key === '' || key !== otherKey || isOtherPart) return undefined;
  // Two DOIs mean two publications, unless they are in the very same place.
  if (differ('doi') && !(agree('container') && agree('firstPage'))) return undefined;
  // One journal has many spellings, so another container says little.
  if (differ('container')) return isGeneric && !agree('firstPage') ? undefined : 'title';
  return differ('volume') || differ('issue') ? undefined : 'title';
}
