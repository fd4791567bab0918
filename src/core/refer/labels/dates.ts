// Dates as GNU refer reads them. Labels and sort keys must be its own byte for byte, so they cannot use a `Work`'s
// date, which knows ranges, seasons and eras.

import { MONTHS } from '../../work/months.ts';
import { sortable } from '../references/tokens.ts';

/** A date cut around its year. Without a year, all of it is `before`. */
export interface YearParts {
  before: string;
  year: string;
  after: string;
}

/** To refer, a year is the first number that has three or four digits, or has two and cannot be a day. */
export function yearParts(date: string): YearParts {
  const found = /(?<!\d)(\d{3,4}|3[2-9]|[4-9]\d)(?!\d)/.exec(date);
  if (!found) return { before: date, year: '', after: '' };
  return {
    before: date.slice(0, found.index),
    year: found[0],
    after: date.slice(found.index + found[0].length),
  };
}

/** From 0; -1 if no word of the date begins a month's name. */
function monthOf(date: string): number {
  for (const word of date.toLowerCase().match(/[a-z]{3,}/g) ?? []) {
    const month = MONTHS.findIndex((name) => name.toLowerCase().startsWith(word));
    if (month >= 0) return month;
  }
  return -1;
}

/** `1975C03`. Dates without a year come last. */
export function dateKey(date: string): string {
  if (/^\d{4}$/.test(date)) return date;
  const { year } = yearParts(date);
  if (year === '') return `A${sortable(date)}`;
  const month = monthOf(date);
  if (month < 0) return year.padStart(4, '0');
  const day = /(?<!\d)(0?[1-9]|[12]\d|3[01])(?!\d)/.exec(date)?.[0] ?? '';
  return year.padStart(4, '0') + String.fromCharCode(65 + month) + (day === '' ? '' : day.padStart(2, '0'));
}
