import { type Field, lastValue, parseFields, valuesOf } from '../records/record.ts';
import { plainText, type Span, spansOf } from '../text/spans.ts';
import { yearOf } from '../work/dates.ts';
import { readNames } from '../work/name-fields.ts';
import { isEtAl, isOthers } from '../work/people.ts';

/** A span of a row, with the name of the field that it comes from. Punctuation has none. */
export interface RowSpan extends Span {
  field?: string;
}

const MOST_NAMES = 6;
const NAMES_BEFORE_ET_AL = 3;
/** A row stays a row, however long a field is. In UTF-16 units of troff text. */
const LONGEST_VALUE = 400;

export function valueSpans(field: string, value: string, isItalic = false): RowSpan[] {
  const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
  return spansOf(shown).map((span) => ({ ...span, field, ...(isItalic && { italic: true }) }));
}

function join(parts: RowSpan[][], separator: string): RowSpan[] {
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, at) => (at === 0 ? part : [{ text: separator }, ...part]));
}

function between(before: string, spans: RowSpan[], after = ''): RowSpan[] {
  return spans.length === 0 ? [] : [{ text: before }, ...spans, { text: after }];
}

function nameSpans(fields: readonly Field[], field: string): RowSpan[] {
  const all = valuesOf(fields, field);
  const names = all.filter((name) => !isEtAl(name));
  const shown = names.length > MOST_NAMES ? names.slice(0, NAMES_BEFORE_ET_AL) : names;
  const parts = shown.map((name) => valueSpans(field, name));
  if (shown.length < all.length) return between('', join(parts, ', '), ' et al.');
  return join([join(parts.slice(0, -1), ', '), parts.at(-1) ?? []], ' and ');
}

function sentence(spans: RowSpan[]): RowSpan[] {
  const text = spans.map((span) => span.text).join('');
  return between('', spans, /[.?!…。]["”’']?$/.test(text) ? '' : '.');
}

/** A record's clean text as a reference on one line: authors, title, where and when. */
export function referenceSpans(text: string): RowSpan[] {
  const fields = parseFields(text);
  const value = (name: string, isItalic = false): RowSpan[] =>
    valueSpans(name, lastValue(fields, name), isItalic);
  const has = (name: string): boolean => lastValue(fields, name) !== '';
  const authors = join([nameSpans(fields, 'A'), nameSpans(fields, 'Q')], ', ');
  const editors = between(
    '',
    nameSpans(fields, 'E'),
    valuesOf(fields, 'E').length > 1 ? ' (eds.)' : ' (ed.)',
  );
  const isPart = has('T') && (has('J') || has('B'));
  const isBook = has('I') && !isPart && !has('R');
  const container = join(
    [value('J', true), between(has('T') && !has('J') ? 'In ' : '', value('B', true))],
    ', ',
  );
  const details = join([authors.length > 0 ? editors : [], value('R'), value('M')], ', ');
  // A bare number is read as a volume only straight after a journal's name.
  const isBare = (has('J') && !has('B') && details.length === 0) || /^vol/i.test(lastValue(fields, 'V'));
  const volume = [
    ...between(isBare ? '' : 'vol. ', value('V')),
    ...between(has('V') ? '(' : 'no. ', value('N'), has('V') ? ')' : ''),
  ];
  const source = [
    ...[container, details, volume, value('P')],
    ...(isPart ? [] : [value('I'), value('C')]),
    value('D'),
  ];
  const parts = [authors.length > 0 ? authors : editors, value('T', isBook), join(source, ', ')];
  const others = (): RowSpan[][] => fields.slice(0, MOST_NAMES).map(({ name }) => value(name));
  const spans = join((parts.some((part) => part.length > 0) ? parts : others()).map(sentence), ' ');
  return spans.length > 0 ? spans.filter((span) => span.text) : [{ text: '(an empty record)' }];
}

/** The fields that say where a work was published, the most telling first. */
export const VENUE_FIELDS = ['J', 'B', 'I'] as const;

/** The surnames of a record's authors, or else its editors: `Kernighan and Cherry`, `Aho et al.` */
export function shortNames(fields: readonly Field[]): string {
  const people = valuesOf(fields, lastValue(fields, 'A') ? 'A' : 'E')
    .slice(0, 3)
    .flatMap(readNames);
  const surnames = people.map(({ family }) => family);
  const names = people.length > 2 || people.some(isOthers) ? `${surnames[0]} et al.` : surnames.join(' and ');
  return names || plainText(lastValue(fields, 'Q'));
}

/** A few plain words that name a record: `Kernighan and Cherry 1975`. */
export function shortName(text: string): string {
  const fields = parseFields(text);
  const who = shortNames(fields) || plainText(lastValue(fields, 'T') || 'Untitled');
  const year = yearOf(plainText(lastValue(fields, 'D')));
  return [who.length > 40 ? `${who.slice(0, 39)}…` : who, year].filter(Boolean).join(' ');
}
