// Reads what a citation says besides its keywords: a locator, a prefix and a suffix, in refer's own syntax.

import { parseFields } from '../../records/record.ts';
import { plainText } from '../../text/spans.ts';
import type { Mention } from './citations.ts';
import { keepingEscapes } from './roff.ts';

/** CSL's labels of locators, with how each may be written. */
const LABELS = Object.entries({
  page: 'pp?|pages?|S',
  chapter: 'ch|chaps?|chapters?|Kap',
  section: 'sec|sect|secs|sections?|§§?',
  paragraph: 'paras?|paragraphs?|¶¶?',
  figure: 'figs?|figures?',
  table: 'tab|tbl|tables?',
  volume: 'vols?|volumes?',
  book: 'bk|books?',
  part: 'pt|parts?',
  column: 'cols?|columns?',
  line: 'll?|lines?',
  verse: 'vv?|verses?',
  note: 'nn?|notes?',
  folio: 'fols?|folios?',
  issue: 'nos?',
  equation: 'eqs?|equations?',
  appendix: 'app|appendix',
});

const NUMBER = String.raw`(?:[A-Za-z]?\d+(?:[.:]\d+)*(?:[a-z]{1,2}\b)?|[ivxlc]+\b|[IVXLC]+\b)`;
const NUMBERS = String.raw`${NUMBER}(?:\s*(?:[-–,&]|--)\s*${NUMBER})*(?:\s?ff?\.)?`;
const NAMES = LABELS.map(([, names]) => `(${names})`).join('|');
const LOCATOR = new RegExp(
  String.raw`^[\s,:]*(?:(?:${NAMES})(?:\.\s*|\s+|(?=\d))|(?=\d))(?<numbers>${NUMBERS})(?!\w)`,
  'i',
);
const SPACE = /\\[ ~0|^]/g;
const DASH = /\\(?:-|\(en|\[en\])/g;

type Locator = Pick<Mention, 'label' | 'locator'>;

/** The locator that troff text starts with, and the rest. */
function splitLocator(troff: string): [Locator, rest: string] {
  const text = troff.replace(SPACE, ' ').replace(DASH, '–');
  const found = LOCATOR.exec(text);
  if (!found) return [{}, troff];
  const label = LABELS.find((_, at) => found[at + 1] !== undefined)?.[0] ?? 'page';
  return [{ label, locator: found.groups?.numbers?.replace('--', '-') }, text.slice(found[0].length)];
}

/** All of a `%P` is the locator, even if it is no number. */
function locatorOfField(value: string): Locator {
  const [locator, rest] = splitLocator(value);
  return locator.locator && rest.trim() === ''
    ? locator
    : { label: 'page', locator: plainText(value).trim() };
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** A citation as it is written. */
export interface CitationText {
  flags: string;
  opening: string;
  closing: string;
  /** Its `%P`, if that is not the record's own. */
  page?: string;
}

/**
 * The mention of a record, and the punctuation that follows the whole citation. The style brings its own brackets, so
 * those that were written in place of refer's are dropped.
 */
export function mentionOf(
  record: string,
  { flags, opening, closing, page }: CitationText,
): [Mention, after: string] {
  // A lone `\&` only keeps refer from sorting a label away from its page.
  const prefix = flags.includes('[')
    ? opening.replace(/^\\&$/, '')
    : opening.replace(/^\s*(?:[([]|\\\*\(\[\.)(?![^()[\]]*[)\]])/, '');
  const [, inside = '', bracket = '', marks = ''] =
    /^(.*?)(\\\*\(\.\]|[)\]])?([.,;:?!]*)\s*$/s.exec(closing) ?? [];
  const isOwn = bracket.length > 1 || count(inside, /[([]/g) <= count(inside, /[)\]]/g);
  const isFinished = (bracket !== '' && isOwn) || inside.trim() === '';
  const text = isFinished ? inside : inside + bracket + marks;
  const [locator, rest] = page ? [locatorOfField(page), text] : splitLocator(text);
  const isOnlyMarks = /^[.,;:?!]*\s*$/.test(rest);
  const mention: Mention = {
    record,
    ...locator,
    ...(prefix.trim() && { prefix: keepingEscapes(prefix.trim()) + (/[([“]$/.test(prefix) ? '' : ' ') }),
    ...(!isOnlyMarks && { suffix: keepingEscapes(rest.trimEnd()).replace(/^(?=[\p{L}\p{N}(])/u, ' ') }),
    ...(flags.includes('#') && { 'suppress-author': true }),
  };
  return [mention, (isOnlyMarks ? rest.trim() : '') + (isFinished ? marks : '')];
}

/** The page among the fields that a citation adds to a record, and the other fields. */
export function splitPage(fields: string): [page: string | undefined, others: string] {
  const page = parseFields(fields).findLast(({ name }) => name === 'P')?.value;
  return [page, fields.replace(/^%P.*\n?(?:[^%\n].*\n?)*/gm, '')];
}

/** A record with other fields in place of those that it has of the same names. */
export function withFields(record: string, fields: string): string {
  const added = parseFields(fields);
  if (added.length === 0) return record;
  const kept = parseFields(record).filter(({ name }) => !added.some((field) => field.name === name));
  return [...kept, ...added].map(({ name, value }) => `%${name} ${value}\n`).join('');
}
