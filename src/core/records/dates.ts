import { once } from '../once.ts';
import { fold } from '../text/fold.ts';

export interface DateParts {
  year?: number;
  /** 1 to 12. */
  month?: number;
  day?: number;
}

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

const LANGUAGES = 'cs da de el es fi fr hu it nb nl pl pt ro ru sv tr uk'.split(' ');
/** Made when first needed, since it loads each language's calendar. */
const foreignMonths = once(listForeignMonths);

/** Each month's folded names, alone and as they are inflected after a day, with its number. */
function listForeignMonths(): Map<string, number> {
  const months = new Map<string, number>();
  for (const language of LANGUAGES) {
    for (const day of [undefined, 'numeric'] as const) {
      const format = new Intl.DateTimeFormat(language, { day, month: 'long', timeZone: 'UTC' });
      for (const index of MONTHS.keys()) {
        const name = format.formatToParts(Date.UTC(2001, index)).find(({ type }) => type === 'month');
        months.set(fold(name?.value ?? ''), index + 1);
      }
    }
  }
  return months;
}

/** An abbreviation counts only as a date's one word, for `out` and `ago` are English too, and only if it is clear. */
function foreignMonthIn(words: readonly string[]): number | undefined {
  const months = foreignMonths();
  for (const word of words) if (months.has(word)) return months.get(word);
  const [start] = words;
  if (!start || words.length > 1) return undefined;
  const meant = new Set<number>();
  for (const [name, month] of months) if (name.startsWith(start)) meant.add(month);
  return meant.size === 1 ? [...meant][0] : undefined;
}

function monthNamed(text: string): number | undefined {
  const words = fold(text).match(/\p{L}{3,}/gu);
  if (!words) return undefined;
  for (const word of words) {
    const index = MONTHS.findIndex((month) => month.toLowerCase().startsWith(word));
    if (index >= 0) return index + 1;
  }
  return foreignMonthIn(words);
}

const ISO_DATE = /(?<!\d)(1\d{3}|20\d\d)[-/](0?[1-9]|1[0-2])(?:[-/](\d\d?))?(?!\d)/;

function yearIn(text: string, iso: RegExpExecArray | null): number | undefined {
  const year = iso?.[1] ?? /(?<!\d)(1\d{3}|20\d\d)(?!\d)/.exec(text)?.[0];
  return year ? Number(year) : undefined;
}

/** The year that `parseDate` gives, without its search for a month in every language. */
export function yearOf(text: string): number | undefined {
  return yearIn(text, ISO_DATE.exec(text));
}

/** What a `%D` field's plain text says: `March 1975`, `6 Aug. 2013`, `3 février 1943`, `2013-08-06`. Years run 1000 to 2099. */
export function parseDate(text: string): DateParts {
  const iso = ISO_DATE.exec(text);
  const year = yearIn(text, iso);
  const month = iso ? Number(iso[2]) : monthNamed(text);
  const day = Number(iso ? iso[3] : month && /(?<!\d)\d\d?(?!\d)/.exec(text)?.[0]);
  return {
    ...(year && { year }),
    ...(month && { month }),
    ...(day >= 1 && day <= 31 && { day }),
  };
}
