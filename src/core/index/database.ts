import type { Query } from './words/query.ts';
import type { MatchRule } from './words/rules.ts';

export * from './words/rules.ts';

/** A record that a search found. */
export interface Hit {
  file: string;
  /** Where it stands in the file's UTF-8 text, in bytes. */
  start: number;
  /** Its own bytes, not a copy; `textOf` gives its clean text. */
  bytes: Uint8Array;
}

/** One or more database files, with or without an index, which never changes an answer. */
export interface Database {
  /** The files it covers, in order. */
  readonly files: readonly string[];
  /** The first `limit` records, or all, that hold every word of the query under one rule, in file order. */
  find(query: Query, rule: MatchRule, limit?: number): Hit[];
  /** Tells of the queries that come next, in order and with their settings, in case they are cheaper together. */
  expect?(queries: readonly Query[]): void;
  /** Only for a file of a format that has citation keys: the records whose whole key this is. */
  withKey?(key: string): Hit[];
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
