/** Dates as refer's users write them, and in the notation of ISO 8601 that BibLaTeX extends. */

import { MONTHS, monthNamed } from './months.ts';

export interface DateParts {
  /** 350 BCE is -350. */
  year?: number;
  /** 1 to 12. */
  month?: number;
  day?: number;
  /** Stands where a month would: `Spring`, `First Quarter`. */
  season?: string;
}

/** When a work appeared. The parts are those of its start. */
export interface WorkDate extends DateParts {
  /** As it is written in a record; empty if there is no date. */
  text: string;
  /** The end of a range. It has no parts if the range is open: `1997-`. */
  end?: DateParts;
  /** `ca. 1712`. */
  isCirca?: boolean;
  /** `1712?` */
  isUncertain?: boolean;
  /** The parts say all that the text does. Not so for `in press`, `1999a` or `1912/1999`, where they are a guess. */
  isExact: boolean;
}

export const SEASONS: readonly string[] = ['Spring', 'Summer', 'Autumn', 'Winter'];

const YEAR = /(?<!\d)(?:1\d{3}|20\d\d)(?!\d)/;
const NUMBERED_MONTH = /(?<!\d)(1\d{3}|20\d\d)[-/](0?[1-9]|1[0-2])(?:[-/](\d\d?))?(?!\d)/;
const NUMERIC = /^(\d{4})(?:[-/](\d\d?)?(?:[-/](\d{1,4})?(?:[T /]\d\d:.*|\/(\D.*)?)?)?)?$/;
const ERA = /^(?:(\d{1,4}) ?(?:(B\.?C\.?(?:E\.?)?)|C\.?E\.?|A\.?D\.?)|A\.?D\.? (\d{1,4}))$/;
const SEASON = /^(?:(?:early|late|mid)[ -])?(?:spring|summer|autumn|fall|winter)$|^\S+ quarter$/i;
const CIRCA = /^(?:ca?\.|ca |circa |about |~) ?/i;
const ISO = /^(-?\d{4})(?:-(\d\d)(?:-(\d\d)(?:T[\d:.+Z-]+)?)?)?([~?%])?$/;

/** The year of a date's plain text, found quickly. Years run 1000 to 2099, unless they have an era. */
export function yearOf(text: string): number | undefined {
  const year = NUMBERED_MONTH.exec(text)?.[1] ?? YEAR.exec(text)?.[0];
  if (!/\d ?[BCA]\.?[CED]|A\.?D\.? \d/.test(text)) return year ? Number(year) : undefined;
  return readDate(text).year;
}

/** A date from numbers. Months 21 to 24 are the seasons, as in BibLaTeX and CSL. */
export function numericParts(year?: number, month?: number, day?: number): DateParts {
  const season = SEASONS[(month ?? 0) - 21];
  if (!month || month > 12) return { year, ...(season && { season }) };
  return day && day <= 31 ? { year, month, day } : { year, month };
}

/** What can be picked out of any text. */
function guessedParts(text: string): DateParts {
  const numbered = NUMBERED_MONTH.exec(text);
  const year = Number(numbered?.[1] ?? YEAR.exec(text)?.[0]) || undefined;
  const month = numbered ? Number(numbered[2]) : monthNamed(text);
  return numericParts(year, month, Number(numbered ? numbered[3] : /(?<!\d)\d\d?(?!\d)/.exec(text)?.[0]));
}

/** The parts of one day, month, season or year, if they are all of the text. The year may be missing. */
function exactParts(text: string): DateParts | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [year, month, day] = numeric.slice(1, 4).map((part) => Number(part) || undefined);
    if (month && month > 12) return undefined;
    return { ...numericParts(year, month, day), ...(numeric[4] && { season: numeric[4] }) };
  }
  const [, inEra, isBefore, afterEra] = ERA.exec(text) ?? [];
  if (inEra ?? afterEra) return { year: Number(inEra ?? afterEra) * (isBefore ? -1 : 1) };
  const [, before = text, year, after = ''] =
    /^(?:(.{1,40}?),? )?(\d{4})(?:[.,]? (.{1,40}))?$/.exec(text) ?? [];
  const rest = after && before === text ? after : before;
  if (after && rest !== after) return undefined;
  if (SEASON.test(rest)) return { year: Number(year) || undefined, season: rest };
  if (!/^(?:\d\d?(?:\.|st|nd|rd|th)? )?\p{L}+\.?$|^\p{L}+\.? \d\d?(?:\.|st|nd|rd|th)?$/u.test(rest))
    return undefined;
  const month = monthNamed(rest);
  return month ? numericParts(Number(year) || undefined, month, Number(/\d+/.exec(rest)?.[0])) : undefined;
}

/** Both ends of a range, where what they share may stand once: `7-9 May 2000`, `May 7-9, 2000`, `1974-75`. */
function exactRange(text: string): [DateParts, DateParts] | undefined {
  const [, from = '', to = ''] = /^([^-–—]+?) ?(?:--?|[–—]|(?<=\p{L}\.?)\/) ?([^-–—]*)$/u.exec(text) ?? [];
  let [start, end] = [exactParts(from), exactParts(to)];
  const [, lastDay, year] = /^(\d\d?),? (\d{4})$/.exec(to) ?? [];
  if (start?.year && to === '') return [start, {}];
  if (start?.day && lastDay) end = numericParts(Number(year), start.month, Number(lastDay));
  else if (end?.day && /^\d\d?\.?$/.test(from)) start = { ...end, day: Number.parseInt(from, 10) };
  else if (/^\d{4}$/.test(from) && /^\d\d$/.test(to)) end = { year: Number(from.slice(0, 2) + to) };
  else if (/^\d{1,4}$/.test(from) && (end?.year ?? 0) < 0) start = { year: -Number(from) };
  if (end && !end.year) end.year = start?.year;
  if (!start || !end?.year || (start.year ?? end.year) > end.year) return undefined;
  return [{ ...start, year: start.year ?? end.year }, end];
}

/** Every date is made here with all the same properties, since code that meets objects of one form runs faster. */
export function workDate(
  text: string,
  isExact: boolean,
  parts: Omit<WorkDate, 'text' | 'isExact'> = {},
): WorkDate {
  const { year, month, day, season, end, isCirca, isUncertain } = parts;
  return { text, isExact, year, month, day, season, end, isCirca, isUncertain };
}

/** What the plain text of a `%D` says: `6 Aug. 2013`, `3 février 1943`, `Winter 2014-Spring 2015`, `ca. 350 BCE`. */
export function readDate(text: string): WorkDate {
  if (/^\d{4}$/.test(text)) return workDate(text, true, { year: Number(text) });
  const usual = /^(?:([12]\d|3[01]|[1-9]) )?([A-Z][a-z]+) ([12]\d{3})$/.exec(text);
  const month = usual ? MONTHS.indexOf(usual[2] ?? '') + 1 : 0;
  if (usual && month) return workDate(text, true, numericParts(Number(usual[3]), month, Number(usual[1])));
  if (text === '') return workDate(text, false);
  const doubt = {
    ...(CIRCA.test(text) && { isCirca: true }),
    ...(text.endsWith('?') && { isUncertain: true }),
  };
  const bare = text.replace(CIRCA, '').replace(/\?$|(?<=\d{4})[.,]$/, '');
  const parts = bare.endsWith('-') ? undefined : exactParts(bare);
  if (parts?.year) return workDate(text, true, { ...parts, ...doubt });
  const [start, end] = exactRange(bare) ?? [];
  return start
    ? workDate(text, true, { ...start, end, ...doubt })
    : workDate(text, false, { ...guessedParts(text), ...doubt });
}

/** `6 August 2013`, `Spring 1999`, `350 BCE`. */
export function partsText({ year, month, day, season }: DateParts): string {
  const name = MONTHS[(month ?? 0) - 1];
  const inEra = year && year < 1000 ? `${Math.abs(year)} ${year < 0 ? 'BCE' : 'CE'}` : year;
  return [name && day, name ?? season, inEra].filter(Boolean).join(' ');
}

/** The inverse of `readDate`. What the ends of a range share stands once: `7-9 September 2000`. */
export function dateText(date: Omit<WorkDate, 'text' | 'isExact'>): string {
  const { end, isCirca, isUncertain } = date;
  let text = partsText(date);
  if (end && partsText(end) !== text) {
    const sharesYear = date.year === end.year && (date.month ?? date.season) && (end.month ?? end.season);
    const sharesMonth = sharesYear && date.month === end.month && date.day && end.day;
    if (sharesYear) text = sharesMonth ? String(date.day) : partsText({ ...date, year: undefined });
    text += `-${partsText(end)}`;
  }
  return text && `${isCirca ? 'ca. ' : ''}${text}${isUncertain ? '?' : ''}`;
}

/** The season's number in BibLaTeX and CSL, 1 to 4; 0 if it has none. */
export function seasonNumber(season = ''): number {
  return (
    SEASONS.findIndex((name) => name.toLowerCase() === season.toLowerCase().replace('fall', 'autumn')) + 1
  );
}

/** `2013-08-06`, or as much of it as is known. ISO counts a year 0, so 350 BCE is `-0349`. */
export function isoParts({ year, month, day, season }: DateParts): string {
  if (!year) return '';
  const digits = String(year < 0 ? -year - 1 : year).padStart(4, '0');
  const rest = [month ?? (seasonNumber(season) && 20 + seasonNumber(season)), month && day].filter(Boolean);
  return [year < -1 ? `-${digits}` : digits, ...rest.map((part) => String(part).padStart(2, '0'))].join('-');
}

/** As BibLaTeX writes a date: `2014-24/2015-21`, `1712~`, `1997/..`. Empty if that cannot say it all. */
export function isoDate(date: WorkDate): string {
  const { end, isCirca, isUncertain } = date;
  if (!date.isExact || [date, end].some((parts) => parts?.season && !seasonNumber(parts.season))) return '';
  const doubt = isCirca ? (isUncertain ? '%' : '~') : isUncertain ? '?' : '';
  return isoParts(date) + doubt + (end ? `/${end.year ? isoParts(end) + doubt : '..'}` : '');
}

/** The inverse of `isoDate`; undefined for any other notation. */
export function readIsoDate(text: string): WorkDate | undefined {
  const [from = '', to, more] = text.split('/');
  const [start, end] = [ISO.exec(from), ISO.exec(to ?? '')];
  if (!start || more !== undefined || (to && to !== '..' && !end)) return undefined;
  const partsOf = ([, digits, month, day]: RegExpExecArray): DateParts =>
    numericParts(Number(digits) > 0 ? Number(digits) : Number(digits) - 1, Number(month), Number(day));
  if (Number(start[2]) > 12 && !partsOf(start).season) return undefined;
  const doubt = `${start[4] ?? ''}${end?.[4] ?? ''}`;
  const date = {
    ...partsOf(start),
    ...(to !== undefined && { end: end ? partsOf(end) : {} }),
    ...(/[~%]/.test(doubt) && { isCirca: true }),
    ...(/[?%]/.test(doubt) && { isUncertain: true }),
  };
  return workDate(dateText(date), true, date);
}

/** The numbers that a date is filed under: year, month and day as far as it has them. */
export function dateFiling(text: string): number[] {
  const { year, month, day } = readDate(text);
  return year === undefined ? [] : [year, month, day].filter((part) => part !== undefined);
}
