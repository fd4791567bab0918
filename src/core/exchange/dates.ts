import { type DateParts, MONTHS, parseDate } from '../records/dates.ts';

/** A date that a format can hold in parts. `season` stands where a month would: `Spring`, `July-August`. */
export interface SplitDate extends DateParts {
  season?: string;
}

const SEASONS = ['Spring', 'Summer', 'Autumn', 'Winter'];
const NUMERIC = /^(\d{4})(?:[-/](\d\d?)?(?:[-/](\d{1,4})?(?:[T /]\d\d:.*|\/(.+)?)?)?)?$/;

/** As refer's users write a date: `6 August 2013`, `Spring 1999`. */
export function dateText({ year, month, day, season }: SplitDate): string {
  const name = MONTHS[(month ?? 0) - 1];
  return [name && day, name ?? season, year].filter(Boolean).join(' ');
}

/** A date from numbers. Months 21 to 24 are the seasons, as in BibLaTeX and CSL. */
export function numericDate(year?: number, month?: number, day?: number): SplitDate {
  return { year, month, day: day && day <= 31 ? day : undefined, season: SEASONS[(month ?? 0) - 21] };
}

/** The parts of a date, if they say all that its text does: not so `in press`, `1999a` or `1975-1980`. */
export function splitDate(text: string): SplitDate | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [year, month, day] = numeric.slice(1, 4).map((part) => Number(part) || undefined);
    return month && month > 12 ? undefined : { ...numericDate(year, month, day), season: numeric[4] };
  }
  const [, before = '', year, after = ''] = /^(?:(.{1,40}?),? )?(\d{4})(?:,? (.{1,40}))?$/.exec(text) ?? [];
  const rest = before || after;
  if (!year || (before && after) || /\d{3}/.test(rest)) return undefined;
  const parts = parseDate(`${rest} ${year}`);
  const isExact = /^(?:\d\d?\.? )?\p{L}+\.?$|^\p{L}+\.? \d\d?$/u.test(rest) && parts.month;
  if (isExact) return { ...parts, year: Number(year) };
  const isSeason = parts.month || /spring|summer|autumn|fall|winter|quarter/i.test(rest);
  return isSeason ? { year: Number(year), season: rest } : undefined;
}

/** Two dates as one span, in which what they share stands once: `7-9 September 2000`. */
export function spanText(from: SplitDate, to: SplitDate): string {
  const [first, last] = [dateText(from), dateText(to)];
  if (first === last || !first || !last) return first || last;
  if (from.year !== to.year || !from.month || !to.month) return `${first}-${last}`;
  return `${from.month === to.month && from.day ? from.day : dateText({ ...from, year: undefined })}-${last}`;
}

function namesForeignMonth(text: string, { month }: SplitDate): boolean {
  const english = MONTHS[(month ?? 0) - 1]?.toLowerCase();
  const word = /\p{L}+/u.exec(text)?.[0].toLowerCase();
  return english !== undefined && word !== undefined && !NUMERIC.test(text) && !english.startsWith(word);
}

/** A date in any format's notation as refer's users write it. What is not understood, or not English, stays as it is. */
export function tidyDate(text: string): string {
  const [, from, to] = /^(\d{4}(?:-\d\d){1,2})\/(\d{4}(?:-\d\d){1,2})$/.exec(text) ?? [];
  const [start, end] = [from, to].map((part) => splitDate(part ?? ''));
  if (start && end) return spanText(start, end);
  const [, year, season] = /^(\d{4})-(2[1-4])$/.exec(text) ?? [];
  const date = season ? numericDate(Number(year), Number(season)) : splitDate(text);
  return date && !namesForeignMonth(text, date) ? dateText(date) : text;
}

/** One date from the fields that formats spread it over. `date` may lack its year, as EndNote's does. */
export function joinDate(year: string, date: string, month: string, day: string): string {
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

/** `2013-08-06`, or as much of it as is known. */
export function isoDate({ year, month, day }: DateParts): string {
  return [year, month, month && day]
    .filter(Boolean)
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}
