/**
 * What refer has no letter for is kept in `%Y`, which it neither searches nor prints, one `Label: value` to a line.
 * An ISSN in a searched field would pass for two years.
 */

import { singleSpaced } from '../text/clean.ts';
import { escapeTroff } from '../text/escapes.ts';
import { plainText } from '../text/spans.ts';

/** The labels that have a settled meaning, in the order in which they are written. */
export const DETAIL_LABELS = {
  kind: 'Kind',
  isbn: 'ISBN',
  issn: 'ISSN',
  /** One that is malformed, and so is no link. */
  doi: 'DOI',
  /** A further link. */
  url: 'URL',
  accessed: 'Accessed',
  pmid: 'PMID',
  pmcid: 'PMCID',
  arxiv: 'arXiv',
  language: 'Language',
  shortTitle: 'Short title',
  shortJournal: 'Short journal',
  event: 'Event',
  chapter: 'Chapter',
  pageCount: 'Page count',
  callNumber: 'Call number',
  archive: 'Archive',
  originalDate: 'Original date',
  /** What sort of thing it is, where `%R` does not say: `Video`. */
  genre: 'Genre',
  /** The parts of a name that its field does not show, surname first. A body's ends in a comma. */
  name: 'Name',
  /** What the work is filed under in place of its first name or its title. The name is surname first. */
  sortName: 'Sort name',
  sortTitle: 'Sort title',
  /** Further citation keys, apart by commas. */
  otherKeys: 'Other keys',
  /** Apart by commas. One within another is written as a path: `Thesis > Chapter 2`. */
  groups: 'Groups',
  /** The path of one attached file. */
  file: 'File',
} as const;

export const SUBGROUP = ' > ';

export type Detail = keyof typeof DETAIL_LABELS;

/** One line of `%Y`, in plain text. A line that is only a remark has an empty label. */
export interface DetailLine {
  label: string;
  value: string;
}

const BY_LABEL = new Map(
  Object.entries(DETAIL_LABELS).map(([name, label]) => [label.toLowerCase(), name as Detail]),
);

/** The detail that a label stands for, in any letter case. */
export function detailNamed(label: string): Detail | undefined {
  return BY_LABEL.get(label.toLowerCase());
}

/** The lines in the troff text of a `%Y`. */
export function readDetails(troff: string): DetailLine[] {
  const lines: DetailLine[] = [];
  for (const written of troff.split('\n')) {
    const line = plainText(written).trim();
    const found = /^(\p{L}.{0,79}?):(?: +|$)(.*)/u.exec(line);
    if (line) lines.push({ label: found?.[1] ?? '', value: found?.[2] ?? line });
  }
  return lines;
}

/** The inverse of `readDetails`. */
export function writeDetails(lines: readonly DetailLine[]): string {
  let text = '';
  for (const { label, value } of lines) {
    const line = singleSpaced(label ? `${label}: ${value}` : value);
    if (line) text += (text && '\n') + line;
  }
  return escapeTroff(text);
}

/** Every value that the troff text of a `%Y` has for one detail. Lists are taken apart. */
export function detailValues(troff: string, detail: Detail): string[] {
  // Most records lack most details.
  if (!troff.includes('\\') && !troff.toLowerCase().includes(DETAIL_LABELS[detail].toLowerCase())) return [];
  const values = readDetails(troff).flatMap(({ label, value }) =>
    value && detailNamed(label) === detail ? value : [],
  );
  return detail === 'groups' || detail === 'otherKeys' ? [...new Set(values.flatMap(splitList))] : values;
}

/** The items of a list that stand apart by commas. Two commas stand for one within an item. */
export function splitList(text: string): string[] {
  return (text.match(/(?:,,|[^,])+/g) ?? []).map((item) => item.replaceAll(',,', ',').trim()).filter(Boolean);
}

export function joinList(items: readonly string[]): string {
  if (items.length === 0) return '';
  return items.map((item) => item.replaceAll(',', ',,')).join(', ');
}

/** The troff text of a `%Y` with other values for one detail, and its other lines as they were. */
export function withDetail(troff: string, detail: Detail, values: readonly string[]): string {
  const isList = (detail === 'groups' || detail === 'otherKeys') && values.length > 0;
  const fresh = (isList ? [joinList(values)] : values).map((value) => ({
    label: DETAIL_LABELS[detail],
    value,
  }));
  const isOld = (line: string): boolean => detailNamed(readDetails(line)[0]?.label ?? '') === detail;
  const lines = troff.split('\n');
  const at = lines.findIndex(isOld);
  const others = lines.filter((line) => !isOld(line));
  return others
    .toSpliced(at < 0 ? others.length : at, 0, writeDetails(fresh))
    .filter(Boolean)
    .join('\n');
}
