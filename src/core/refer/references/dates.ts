import { MONTHS } from '../../records/dates.ts';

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
export function monthOf(date: string): number {
  for (const word of date.toLowerCase().match(/[a-z]{3,}/g) ?? []) {
    const month = MONTHS.findIndex((name) => name.toLowerCase().startsWith(word));
    if (month >= 0) return month;
  }
  return -1;
}

/** Empty if the date has no number that could be a day. */
export function dayOf(date: string): string {
  return /(?<!\d)(0?[1-9]|[12]\d|3[01])(?!\d)/.exec(date)?.[0] ?? '';
}
