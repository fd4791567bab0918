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
