import { dayOf, monthOf, yearParts } from './dates.ts';
import { nameParts } from './names.ts';
import { isNameList, type Reference } from './reference.ts';
import type { Settings } from './settings.ts';
import { sortable, tokensOf } from './tokens.ts';

// These sort before all text, and GNU refer prints them in the comment above a sorted reference.
const BETWEEN_FIELDS = '\x01';
const BETWEEN_VALUES = '\x02';
const BETWEEN_NAME_PARTS = '\x03';

export function nameKey(name: string): string {
  const { given, last, rest } = nameParts(name);
  return [last, given, rest].map(sortable).join(BETWEEN_NAME_PARTS);
}

/** The same for all lists of authors that sort alike: the tentative value of `@`. */
export function authorsKey(reference: Reference): string {
  const key = reference.values.has('A') ? nameKey : sortable;
  return reference.authors.map((author) => key(author) + BETWEEN_VALUES).join('');
}

function titleKey(title: string, articles: readonly string[]): string {
  const tokens = tokensOf(title);
  const space = tokens.findIndex((token) => token === ' ' || token === '\n');
  const hasArticle = space >= 0 && articles.includes(sortable(tokens.slice(0, space).join('')));
  return sortable(hasArticle ? tokens.slice(space).join('') : title);
}

/** `1975C03`. Dates without a year come last. */
function dateKey(date: string): string {
  const { year } = yearParts(date);
  if (year === '') return `A${sortable(date)}`;
  const month = monthOf(date);
  if (month < 0) return year.padStart(4, '0');
  const day = dayOf(date);
  return year.padStart(4, '0') + String.fromCharCode(65 + month) + (day === '' ? '' : day.padStart(2, '0'));
}

function labelKey(label: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the separators of `authorsKey` are kept
  return label.replace(/[^\x02\x03]+/g, sortable);
}

function valueKey(name: string, value: string, settings: Settings): string {
  if (isNameList(name)) return nameKey(value);
  // The older refers sort by the year alone.
  if (name === 'D') return dateKey(settings.dialect === 'gnu' ? value : yearParts(value).year || value);
  return 'TBJ'.includes(name) ? titleKey(value, settings.articles) : sortable(value);
}

/** References sort as these strings do. */
export function sortKey(reference: Reference, tentativeLabel: string, settings: Settings): string {
  const keys = settings.sort.map(([wanted, count]) => {
    if (wanted === '.') return labelKey(tentativeLabel);
    const name = wanted === 'A' && !reference.values.has('A') ? 'Q' : wanted;
    const values = reference.values.get(name)?.slice(0, count) ?? [];
    return values.map((value) => valueKey(name, value, settings)).join(BETWEEN_VALUES);
  });
  return keys.join(BETWEEN_FIELDS);
}
