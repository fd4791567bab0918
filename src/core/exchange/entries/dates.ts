/** The date of an entry, from the fields that formats spread it over. */

import { type DateParts, dateText, readDate, readIsoDate, type WorkDate } from '../../work/dates.ts';
import { MONTHS } from '../../work/months.ts';
import { joinWords } from '../../work/people.ts';

function namesForeignMonth(text: string, month = 0): boolean {
  const english = MONTHS[month - 1]?.toLowerCase();
  const word = /\p{L}{3,}/u.exec(text)?.[0].toLowerCase();
  return english !== undefined && word !== undefined && !/^\d{4}[-/]/.test(text) && !english.startsWith(word);
}

/** A date in any format's notation as refer's users write it. A range in words, or what is not English, stays as it is. */
export function tidyDate(text: string): string {
  const iso = /^\d{4}-\d\d/.test(text) ? readIsoDate(text) : undefined;
  if (iso && (iso.end || !readDate(text).end)) return iso.text;
  // EBSCO repeats the year after a season: `2012///Spring2012`.
  const date = readDate(text.replace(/^((\d{4})\/.*\p{L}) ?\2$/u, '$1'));
  if (date.end) return text.replace(/^(\d{4}) (\p{L}\D*(?:\d\d?\D+)*\d?\d?)$/u, '$2 $1');
  return date.isExact && !namesForeignMonth(text, date.month) ? dateText(date) : text;
}

/** One date from the fields that formats spread it over. `date` may lack its year, as EndNote's does. */
export function joinDate(year: string, date: string, month: string, day: string): string {
  if (!date && !day && /^[12]\d{3}$/.test(year) && (!month || MONTHS.includes(month)))
    return joinWords(month, year);
  const [full, yearText] = [tidyDate(date), tidyDate(year)];
  const fullYear = /(?<!\d)\d{4}(?!\d)/.exec(full)?.[0];
  if (fullYear) {
    const agrees = yearText === '' || (yearText.endsWith(fullYear) && full.length > yearText.length);
    if (agrees && (full !== fullYear || !month)) return full;
  }
  // ScienceDirect writes a month and day as `6/15/`, and none as `//`.
  const rest = month || (fullYear ? '' : full.replace(/\/{1,2}$/, ''));
  const bareYear = yearText || fullYear || '';
  if (!rest || !/^\d{4}[a-z]?$/.test(bareYear)) return bareYear || rest;
  const [, monthNumber, dayNumber] = /^(\d\d?)(?:[-/](\d\d?))?$/.exec(rest) ?? [];
  const name = MONTHS[Number(monthNumber) - 1] ?? rest;
  return tidyDate(`${dayNumber ?? day} ${name} ${bareYear}`.trimStart());
}

/**
 * A date for formats that have a year and a place for the rest, if that can say it all. A range within a year stands
 * where a season would, as do other words about a month: `July-August`, `Argued October 6`.
 */
export function withinYear(date: WorkDate): DateParts | undefined {
  const { isExact, year = 0, end, isCirca, isUncertain } = date;
  const [, words] = (!isExact && date.month && /^(\D*\d{0,2}\D*?),? \d{4}$/.exec(date.text)) || [];
  if (words) return { year, season: words };
  if (!isExact || year < 1000 || isCirca || isUncertain || (end && end.year !== year)) return undefined;
  const season = end && (/^(.*?),? \d{4}$/.exec(date.text)?.[1] ?? dateText(date).slice(0, -5));
  return end ? { year, season: /\d{4}/.test(season ?? '') ? dateText(date).slice(0, -5) : season } : date;
}
