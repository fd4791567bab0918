export interface DateParts {
  year?: number;
  /** 1 to 12. */
  month?: number;
  day?: number;
}

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

function monthNamed(text: string): number | undefined {
  for (const [word] of text.toLowerCase().matchAll(/[a-z]{3,}/g)) {
    const index = MONTHS.findIndex((month) => month.toLowerCase().startsWith(word));
    if (index >= 0) return index + 1;
  }
  return undefined;
}

/** What a `%D` field's plain text says: `March 1975`, `6 Aug. 2013`, `2013-08-06`. Years run 1000 to 2099. */
export function parseDate(text: string): DateParts {
  const iso = /(?<!\d)(1\d{3}|20\d\d)[-/](0?[1-9]|1[0-2])(?:[-/](\d\d?))?(?!\d)/.exec(text);
  const year = iso?.[1] ?? /(?<!\d)(1\d{3}|20\d\d)(?!\d)/.exec(text)?.[0];
  const month = iso ? Number(iso[2]) : monthNamed(text);
  const day = Number(iso ? iso[3] : month && /(?<!\d)\d\d?(?!\d)/.exec(text)?.[0]);
  return {
    ...(year && { year: Number(year) }),
    ...(month && { month }),
    ...(day >= 1 && day <= 31 && { day }),
  };
}
