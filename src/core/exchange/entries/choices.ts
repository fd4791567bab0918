/** The choices that an entry made where its format offers several, such as a field's name or the dash in its pages. */

import type { Work } from '../../work/work.ts';

/** Those of one entry. The ones that a writer acts on are noted. */
export class Choices {
  readonly used: string[] = [];
  private readonly known: readonly string[];
  private readonly names: ReadonlyMap<string, unknown> | undefined;

  /** On import, the name of each field in `names` is a choice too. */
  constructor(known: readonly string[], names?: ReadonlyMap<string, unknown>) {
    this.known = known;
    this.names = names;
  }

  private isKnown(choice: string): boolean {
    return this.names?.has(choice) || this.known.includes(choice);
  }

  has(choice: string): boolean {
    if (!this.isKnown(choice)) return false;
    if (!this.used.includes(choice)) this.used.push(choice);
    return true;
  }

  /** Of the names that a field may have, apart by spaces, the entry's own; or else the first. */
  pick(names: string): string {
    let list = nameLists.get(names);
    if (!list) {
      list = names.split(' ');
      nameLists.set(names, list);
    }
    const usual = list[0] ?? '';
    return list.length === 1 || this.isKnown(usual) ? usual : (list.find((name) => this.has(name)) ?? usual);
  }
}

const nameLists = new Map<string, string[]>();

export const GIVEN_FIRST = 'given names first';

const KEYWORD_SEPARATORS = [
  { choice: 'keywords with semicolons', mark: '; ' },
  { choice: 'keywords on lines', mark: '\n' },
  { choice: 'keywords with commas', mark: ', ' },
];
const PAGE_DASHES = [
  { choice: 'dash in pages', mark: '–' },
  { choice: 'hyphen in pages', mark: '-' },
];

/** The choices that an entry's names, keywords and pages show. */
export function choicesOf(names: readonly string[], keywords: readonly string[], pages = ''): string[] {
  const isGivenFirst =
    names.filter((name) => !name.includes(',') && name.includes(' ')).length * 2 > names.length;
  const list = keywords.length === 1 ? (keywords[0] ?? '') : '';
  return [
    isGivenFirst ? GIVEN_FIRST : '',
    KEYWORD_SEPARATORS.find(({ mark }) => list.includes(mark.charAt(0)))?.choice ?? '',
    PAGE_DASHES.find(({ mark }) => pages.includes(mark) && !pages.includes('--'))?.choice ?? '',
  ];
}

/** The keywords as one value if the entry had them so, or if the format has a `usual` separator. */
export function keywordValues({ keywords }: Work, choices: Choices, usual?: string): string[] {
  if (keywords.length < 2) return keywords;
  const own =
    KEYWORD_SEPARATORS.find(({ choice, mark }) => mark !== usual && choices.has(choice))?.mark ?? usual;
  const separator = own === ', ' && keywords.some((keyword) => keyword.includes(',')) ? '; ' : own;
  return separator ? [keywords.join(separator)] : keywords;
}

/** The pages with the entry's own dash, or else the format's `usual` one. */
export function pagesWith(pages: string, choices: Choices, usual: '-' | '–'): string {
  if (!pages.includes('-')) return pages;
  const dash = PAGE_DASHES.find(({ choice, mark }) => mark !== usual && choices.has(choice))?.mark;
  return pages.replaceAll('-', dash ?? usual);
}
