/**
 * What refer has no field for is kept in `%Y`, which it neither searches nor prints, one `Label: value` to a line.
 * An ISSN in a searched field would pass for two years.
 */

const DETAIL_LABELS = {
  kind: 'Kind',
  isbn: 'ISBN',
  issn: 'ISSN',
  doi: 'DOI',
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
} as const;

export type Detail = keyof typeof DETAIL_LABELS;

export const DETAILS = Object.keys(DETAIL_LABELS) as Detail[];

export function detailLine(detail: Detail, value: string): string {
  return `${DETAIL_LABELS[detail]}: ${value}`;
}

/** The inverse of `detailLine`; undefined for any other line. */
export function parseDetailLine(line: string): [Detail, string] | undefined {
  const detail = DETAILS.find((name) => line.startsWith(detailLine(name, '')));
  return detail && [detail, line.slice(detailLine(detail, '').length)];
}
