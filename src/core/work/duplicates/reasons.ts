/** What two records share that makes them seem one work, in words that follow “they have”. */
export const REASONS = {
  doi: 'the same DOI',
  pmid: 'the same PMID',
  arxiv: 'the same arXiv id',
  pages: 'the same pages in one publication',
  title: 'the same title, or nearly',
} as const;

export type Reason = keyof typeof REASONS;
