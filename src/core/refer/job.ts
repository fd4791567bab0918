// What a run of refer is given, and what it gives back.

import type { Diagnostic } from '../diagnostic.ts';
import type { Database, MatchRule, SearchSettings } from '../index/database.ts';
import type { Settings } from './settings.ts';

/** A document, or with -B a database. The text is clean (see `cleanText`). */
export interface Document {
  name: string;
  text: string;
}

/** All that refer can reach beyond its documents. What fails throws an `InputError` that names the file. */
export interface Host {
  openDatabase(name: string): Database;
  /** The clean text of a file named by `include` or `.so`. */
  readText(name: string): string;
  /** The same for a file that refer does not need, and looks at only to warn. It never throws. */
  peekText(name: string): string | undefined;
  /** Searched after the databases named so far. */
  defaultDatabase(): Database | undefined;
  /** The default database holds the named ones, as the library does, so naming any one sets it aside. */
  readonly defaultHoldsAll: boolean;
}

/** What only the page asks for. */
export interface Extras {
  /** Commands to obey before the first document, with or without `.R1` and `.R2` around them, and their macros. */
  style?: Document & { macros?: string };
  /**
   * Put each label between `\X'label N'` and `\X'label'`, and `\X'reference N'` in each reference, where N is its
   * place in `Result.references`. Device controls print nothing, and survive as macro arguments.
   */
  links?: boolean;
}

export interface Job extends Extras {
  documents: readonly Document[];
  settings: Readonly<Settings>;
  host: Host;
}

/** A stretch of a file as it was given, whatever its `.lf` lines say. Lines count from 1. */
export interface Extent {
  file: string;
  line: number;
  lastLine: number;
  /** On `line` and on `lastLine`, in UTF-16 units from 0; the end is exclusive. Absent for whole lines. */
  columns?: readonly [from: number, to: number];
}

/** Its `file` and `line` follow `.lf`, as a message should; `extent` is what an editor should mark. */
export interface Problem extends Diagnostic {
  extent?: Extent;
}

/** A record of a database. */
export interface FoundRecord {
  file: string;
  /** In bytes, as in a `Hit`. */
  start: number;
  text: string;
}

/** `inline` has fields and no query. An `ambiguous` citation cites its first candidate. */
export type CitationStatus = 'resolved' | 'inline' | 'unresolved' | 'ambiguous';

/** Its extent runs from the `.[` line to the `.]` line. */
export interface Citation extends Extent {
  /** The keywords, on one line. */
  query: string;
  /** Those of `#`, `[` and `]` that it has. */
  flags: string;
  status: CitationStatus;
  /** GNU refer finds only what the rule `ascii` finds. */
  rule?: MatchRule;
  /** The first `MAX_CANDIDATES` records that match. */
  candidates: FoundRecord[];
  /** The record cited, or an inline citation's own fields. */
  record: string;
  /** The troff text of its label, without brackets. */
  label: string;
  /** Its place in `Result.references`; absent if nothing was written for it. */
  reference?: number;
}

export const MAX_CANDIDATES = 10;

export interface WrittenReference {
  label: string;
  record: string;
}

export interface Result {
  output: string;
  diagnostics: Problem[];
  citations: Citation[];
  /** In the order written. */
  references: WrittenReference[];
  /** The database records cited, once each, in the order in which they are searched. */
  cited(): FoundRecord[];
  /** What a citation at the end of the last document would search, and whether `-p` or `database` named any. */
  searched(): { databases: Database[]; search: SearchSettings; areNamed: boolean };
  /** A file could not be read or a limit was passed, so the output is not whole. */
  failed: boolean;
}
