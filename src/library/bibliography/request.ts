import type { StyleChoice } from './style-choice.ts';

/** What sortbib is given. */
export interface ListRequest {
  /** An empty query is the whole library. */
  selection: { file: string } | { query: string };
  /** sortbib's KEYS. */
  keys: string;
}

/** All that decides a bibliography. */
export interface BibliographyRequest extends ListRequest {
  style: StyleChoice;
  /** roffbib's flags, but for those that name the style and the form of the output. */
  flags: string[];
}

export type ExportForm = 'roff' | 'html' | 'text';
