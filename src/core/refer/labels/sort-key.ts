import { isNameField } from '../../records/record.ts';
import { fold } from '../../text/fold.ts';
import { plainText } from '../../text/spans.ts';
import { nameParts } from '../references/names.ts';
import type { Reference } from '../references/reference.ts';
import { changeCase, isSpace, sortable } from '../references/tokens.ts';
import type { FieldCount, Settings } from '../settings.ts';
import { dateKey, yearParts } from './dates.ts';

// These sort before all text, and GNU refer prints them in the comment above a sorted reference.
const BETWEEN_FIELDS = '\x01';
const BETWEEN_VALUES = '\x02';
const BETWEEN_NAME_PARTS = '\x03';

/** In characters. */
const BSD_KEY_LENGTH = 20;

const partsNames = (token: string): boolean => isSpace(token) || token === '.' || token === ',';
const partsNothing = (): boolean => false;

export function lastNameKey(lastName: string): string {
  return sortable(lastName, partsNothing);
}

export function nameKey(name: string): string {
  const { given, last, rest } = nameParts(name);
  return (
    lastNameKey(last) +
    BETWEEN_NAME_PARTS +
    sortable(given, partsNames) +
    BETWEEN_NAME_PARTS +
    sortable(rest, partsNames)
  );
}

/** An empty last `%A` line is joined to the names before it, but has no key. */
function withoutEmptyEnd(values: readonly string[]): readonly string[] {
  return values.at(-1) === '' ? values.slice(0, -1) : values;
}

/** The same for all lists of authors that sort alike: the tentative value of `@`. */
export function authorsKey(reference: Reference): string {
  const key = reference.values.has('A') ? nameKey : sortable;
  return withoutEmptyEnd(reference.authors)
    .map((author) => key(author))
    .map((text) => text && text + BETWEEN_VALUES)
    .join('');
}

function withoutArticle(title: string, articles: readonly string[]): string {
  const [, first = '', rest] = /^[ \n]*([^ \n]+)[ \n](.+)/s.exec(title) ?? [];
  return rest !== undefined && articles.includes(changeCase(first, 'lower')) ? rest : title;
}

function labelKey(label: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the separators of `authorsKey` are kept
  return label.replace(/[^\x02\x03]+/g, (text) => sortable(text));
}

function gnuValueKey(name: string, value: string, { articles }: Settings): string {
  if (isNameField(name)) return nameKey(value);
  if (name === 'D') return dateKey(value);
  return sortable('TBJ'.includes(name) ? withoutArticle(value, articles) : value);
}

/** `dale.h.k.` for H. K. Dale, and `wu.l` for Li Wu. */
function bsdNameKey(name: string): string {
  const { given, last } = nameParts(name);
  const initials = plainText(given).replace(/(\p{L})\p{Ll}+/gu, '$1');
  return `${plainText(last)}.${initials.replaceAll(' ', '')}`;
}

/** What the older refers sort a value by: a name's initials, a date's year, or the start of anything else. */
function bsdValueKey(name: string, value: string, { articles }: Settings): string {
  if (isNameField(name)) return fold(bsdNameKey(value));
  const text = name === 'D' ? yearParts(value).year || value : withoutArticle(value, articles);
  return [...fold(plainText(text))].slice(0, BSD_KEY_LENGTH).join('').replace(/\s/g, '-');
}

/** References sort as these strings do. */
export function sortKey(reference: Reference, tentativeLabel: string, settings: Settings): string {
  const isGnu = settings.dialect === 'gnu';
  const pieces: string[] = [];
  for (let field = 0; field < settings.sort.length; field++) {
    const { 0: wanted, 1: count } = settings.sort[field] as FieldCount;
    if (field > 0) pieces.push(isGnu ? BETWEEN_FIELDS : '-');
    if (wanted === '.') {
      pieces.push(labelKey(tentativeLabel));
      continue;
    }
    const name = wanted === 'A' && !reference.values.has('A') ? 'Q' : wanted;
    const values = withoutEmptyEnd(reference.values.all(name));
    for (let at = 0; at < values.length && at < count; at++) {
      if (at > 0) pieces.push(isGnu ? BETWEEN_VALUES : '-');
      pieces.push((isGnu ? gnuValueKey : bsdValueKey)(name, values[at] as string, settings));
    }
  }
  return pieces.join('');
}
