import { once } from '../once.ts';
import { fold } from '../text/fold.ts';

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

const LANGUAGES = 'cs da de el es fi fr hu it nb nl pl pt ro ru sv tr uk'.split(' ');
/** Words that are common in English dates, and not worth loading the calendars for. */
const NO_MONTH =
  /^(?:forthcoming|press|appear|submitted|preparation|date|undated|and|spring|summer|autumn|fall|winter)$/;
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

/** The month, 1 to 12, that a text names in English or in another European language. */
export function monthNamed(text: string): number | undefined {
  const words = fold(text).match(/\p{L}{3,}/gu);
  if (!words) return undefined;
  for (const word of words) {
    const index = MONTHS.findIndex((month) => month.toLowerCase().startsWith(word));
    if (index >= 0) return index + 1;
  }
  return words.every((word) => NO_MONTH.test(word)) ? undefined : foreignMonthIn(words);
}
