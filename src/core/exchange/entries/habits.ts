/** The habits that several formats share: how an entry shows one, and what a writer does about it. */

import type { Work } from '../../work/work.ts';
import type { Habits } from './notation.ts';

export const GIVEN_FIRST = 'given names first';

const KEYWORD_SEPARATORS = [
  { habit: 'keywords with semicolons', mark: '; ' },
  { habit: 'keywords on lines', mark: '\n' },
  { habit: 'keywords with commas', mark: ', ' },
];
const PAGE_DASHES = [
  { habit: 'dash in pages', mark: '–' },
  { habit: 'hyphen in pages', mark: '-' },
];

/** The habits that an entry's names, keywords and pages show. */
export function habitsOf(names: readonly string[], keywords: readonly string[], pages = ''): string[] {
  const isGivenFirst =
    names.filter((name) => !name.includes(',') && name.includes(' ')).length * 2 > names.length;
  const list = keywords.length === 1 ? (keywords[0] ?? '') : '';
  return [
    isGivenFirst ? GIVEN_FIRST : '',
    KEYWORD_SEPARATORS.find(({ mark }) => list.includes(mark.charAt(0)))?.habit ?? '',
    PAGE_DASHES.find(({ mark }) => pages.includes(mark) && !pages.includes('--'))?.habit ?? '',
  ];
}

/** The keywords as one value if the entry had them so, or if the format has a `usual` separator. */
export function keywordValues({ keywords }: Work, habits: Habits, usual?: string): string[] {
  if (keywords.length < 2) return keywords;
  const own =
    KEYWORD_SEPARATORS.find(({ habit, mark }) => mark !== usual && habits.has(habit))?.mark ?? usual;
  const separator = own === ', ' && keywords.some((keyword) => keyword.includes(',')) ? '; ' : own;
  return separator ? [keywords.join(separator)] : keywords;
}

/** The pages with the entry's own dash, or else the format's `usual` one. */
export function pagesWith(pages: string, habits: Habits, usual: '-' | '–'): string {
  if (!pages.includes('-')) return pages;
  const dash = PAGE_DASHES.find(({ habit, mark }) => mark !== usual && habits.has(habit))?.mark;
  return pages.replaceAll('-', dash ?? usual);
}
