import { type Field, valuesOf } from '../records/record.ts';
import { escapeTroff } from '../text/escapes.ts';
import { plainText } from '../text/spans.ts';
import { dateFiling } from '../work/dates.ts';
import { detailValues } from '../work/details.ts';
import { nameFiling } from '../work/name-fields.ts';
import type { SortKey } from './keys.ts';

/** How a field's value is filed. A `body` is a corporate name. */
export type Filing = 'name' | 'body' | 'title' | 'date' | 'text';

const FILINGS: Readonly<Record<string, Filing>> = {
  A: 'name',
  E: 'name',
  Q: 'body',
  T: 'title',
  B: 'title',
  J: 'title',
  D: 'date',
};

export function filingOf(field: string): Filing {
  return FILINGS[field] ?? 'text';
}

/** The fields that `fieldFor` may ask about on behalf of `A`. */
export const STAND_INS = 'QETBJ';

/** The field that a key reads. A work with no author is filed under what a bibliography prints in that place. */
export function fieldFor({ field }: SortKey, has: (field: string) => boolean): string {
  if (field !== 'A' || has('A')) return field;
  if (has('Q')) return 'Q';
  if (!has('T')) return has('E') ? 'E' : 'B';
  return has('E') && !has('B') && !has('J') ? 'E' : 'T';
}

/** The values that a key reads, of `total`. Of a repeated field that is no name, refer prints only the last. */
export function valueRange({ count }: SortKey, filing: Filing, total: number): [first: number, end: number] {
  const isLastOnly = count === 1 && filing !== 'name' && filing !== 'body';
  return isLastOnly ? [Math.max(total - 1, 0), total] : [0, Math.min(count, total)];
}

const ARTICLES = 'a an the le la les un une der die das ein eine el los las una il gli het een den det ett';
const TITLE_ARTICLE = new RegExp(
  `^[^\\p{L}\\p{N}]{0,4}(?:(?:${ARTICLES.replaceAll(' ', '|')})\\s|l['’])`,
  'iu',
);
// Los Alamos and La Trobe keep theirs.
const BODY_ARTICLE = /^the\s/i;

/** `articleLength` looks no further than this many characters. */
export const ARTICLE_REACH = 9;

/** How many characters of plain text are a leading article. */
export function articleLength(text: string, filing: Filing): number {
  if (filing !== 'title' && filing !== 'body') return 0;
  return (filing === 'title' ? TITLE_ARTICLE : BODY_ARTICLE).exec(text)?.[0].length ?? 0;
}

/** Parts the surname from the given names. It sorts before a space, so Le, Ada comes before Le Guin. */
export const BETWEEN_PARTS = '\t';

/** Letters and digits in words. An apostrophe is dropped, and other punctuation is a space. */
function wordsOf(plain: string): string {
  return plain
    .normalize('NFKC')
    .replace(/['’ʼ\u00ad]/g, '')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
}

/** `1975 3 6`. Words with no year, such as `in press`, sort after every number; `n.d.` is no date. */
function dateText(plain: string): string {
  const numbers = dateFiling(plain);
  if (numbers.length === 0) return wordsOf(plain).replace(/^(n ?d|no date|undated)$/i, '');
  const [year = 0] = numbers;
  // A key holds no sign, so a year before the common era is 0 and then a count up to it.
  const parts = year < 0 ? [0, 10_000 + year] : numbers;
  return [...parts, ...(/(?<=\d{4})[a-z]\b/.exec(plain) ?? [])].join(' ');
}

/** A field's troff text as the words that it is filed under. */
export function filingText(troff: string, filing: Filing): string {
  if (filing === 'name') return nameFiling(troff).map(wordsOf).join(BETWEEN_PARTS).trim();
  const plain = plainText(troff);
  return filing === 'date' ? dateText(plain) : wordsOf(plain.slice(articleLength(plain, filing)));
}

/** What a record is filed under for one key. A `Sort name` or `Sort title` in its `%Y` comes before its own. */
export function filingTexts(fields: readonly Field[], key: SortKey): string[] {
  const field = fieldFor(key, (name) => valuesOf(fields, name).length > 0);
  const details = fields.flatMap(({ name, value }) => (name === 'Y' ? value : [])).join('\n');
  const [name] = key.field === 'A' ? detailValues(details, 'sortName') : [];
  if (name) return [filingText(escapeTroff(name), 'name')];
  const [title] = field === 'T' ? detailValues(details, 'sortTitle') : [];
  if (title) return [filingText(escapeTroff(title), 'text')];
  const [values, filing] = [valuesOf(fields, field), filingOf(field)];
  return values.slice(...valueRange(key, filing, values.length)).map((value) => filingText(value, filing));
}
