import type { Query } from './words/query.ts';

/** A record that a search found. */
export interface Hit {
  file: string;
  /** Where it stands in the file's UTF-8 text, in bytes. */
  start: number;
  /** Its own bytes, not a copy; `textOf` gives its clean text. */
  bytes: Uint8Array;
}

/**
 * The kinds of match, closest first: GNU refer's ASCII words; Unicode words with troff escapes resolved;
 * the same with accents folded.
 */
export const MATCH_RULES = ['ascii', 'unicode', 'folded'] as const;
export type MatchRule = (typeof MATCH_RULES)[number];

export interface SearchSettings {
  /** A query word of this many characters or more is a prefix; a shorter one must match whole. */
  truncate: number;
  /** The names of the fields that are not searched. */
  ignore: string;
}

export const DEFAULT_SEARCH: SearchSettings = { truncate: 6, ignore: 'XYZ' };

/** One or more database files, with or without an index, which never changes an answer. */
export interface Database {
  /** The files it covers, in order. */
  readonly files: readonly string[];
  /** The first `limit` records, or all, that hold every word of the query under one rule, in file order. */
  find(query: Query, rule: MatchRule, limit?: number): Hit[];
  /** Every record, in file order. */
  records(): Iterable<Hit>;
  /** The line, from 1, on which a hit of this database starts. */
  lineOf(hit: Hit): number;
}

/**
 * A run of whole items of one file, in UTF-8. It never changes: an edit makes a new segment with a new id, so
 * an index knows by id which text it still covers.
 */
export interface Segment {
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A file's text, in order. The library cuts a file into many segments; in a shell one will do. */
export interface Source {
  readonly name: string;
  readonly segments: readonly Segment[];
}
