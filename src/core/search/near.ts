import { DEFAULT_SEARCH, type Hit, type SearchSettings } from '../index/database.ts';
import { findCitation } from '../index/hunt/citation.ts';
import { finish, type Steps } from '../pause.ts';
import { type Lexicon, spellings } from './spelling.ts';

/** A query that finds something, with the first few records that it finds. */
export interface Alternative {
  query: string;
  hits: Hit[];
}

export interface NearMatches {
  /** The query with its spelling corrected, the likeliest first. */
  corrections: Alternative[];
  /** The query less one word, the one that finds fewest first. */
  lacking: (Alternative & { word: string })[];
}

/** What `findNear` needs to know of a query. */
export interface Parts {
  /** The word that each part has to correct; empty for a part that can only be left out. */
  words: readonly string[];
  /** The query with other words. A part whose word is undefined is left out. */
  rewrite(words: readonly (string | undefined)[]): string;
  /** Some of what a query finds. */
  find(query: string): Steps<Hit[]>;
}

/** As many as this of an alternative's hits are found. */
export const SAMPLED_HITS = 50;
const MOST_PARTS = 12;
const MOST_CORRECTIONS = 3;

/** What comes near a query that finds nothing, in any syntax. */
export function* findNear({ words, rewrite, find }: Parts, lexicon: Lexicon): Steps<NearMatches> {
  const near: NearMatches = { corrections: [], lacking: [] };
  if (words.length > MOST_PARTS) return near;
  const changed = (at: number, word?: string): string =>
    rewrite(words.map((each, i) => (i === at ? word : each)));
  function* offer(query: string): Steps<void> {
    const hits = near.corrections.length < MOST_CORRECTIONS ? yield* find(query) : [];
    if (hits.length > 0) near.corrections.push({ query, hits });
  }
  const mended = [...words];
  for (const [at, word] of words.entries()) {
    const hits = words.length > 1 ? yield* find(changed(at)) : [];
    if (hits.length > 0) near.lacking.push({ word, query: changed(at), hits });
    const alone = yield* find(rewrite(words.map((each, i) => (i === at ? each : undefined))));
    if (alone.length > 0 && hits.length === 0) continue;
    const others = yield* spellings(word, lexicon, hits);
    if (alone.length === 0) mended[at] = others[0] ?? word;
    for (const other of others) yield* offer(changed(at, other));
  }
  if (mended.filter((word, at) => word !== words[at]).length > 1) yield* offer(rewrite(mended));
  near.lacking.sort((a, b) => a.hits.length - b.hits.length);
  return near;
}

/** What comes near a citation that finds nothing. */
export function nearMatches(
  lexicon: Lexicon,
  query: string,
  settings: SearchSettings = DEFAULT_SEARCH,
): NearMatches {
  const parts: Parts = {
    words: query.split(/\s+/).filter(Boolean),
    rewrite: (words) => words.filter(Boolean).join(' '),
    *find(text) {
      yield 0;
      return findCitation(lexicon.databases, text, settings, SAMPLED_HITS).hits;
    },
  };
  return finish(findNear(parts, lexicon));
}
