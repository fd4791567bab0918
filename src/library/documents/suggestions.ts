import type { Hit } from '../../core/index/database.ts';
import { findCitation } from '../../core/index/hunt/citation.ts';
import { isAscii } from '../../core/index/words/words.ts';
import { MAX_CANDIDATES, type Result } from '../../core/refer/job.ts';
import { inlineCitationOf, uniqueQuery } from '../../core/search/cite.ts';
import { nearMatches } from '../../core/search/near.ts';
import { referenceSpans, shortName } from '../../core/search/row.ts';
import { fileFilter } from '../../core/search/syntax.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Span } from '../../core/text/spans.ts';
import type { Library } from '../library.ts';
import { placeKey } from '../places.ts';
import { firstHits } from '../search/hits.ts';

/** What a job's citations are looked up in. */
type Scope = ReturnType<Result['searched']>;

const MOST_NEAR = 4;
const MOST_FOUND = 8;

/** A work, and how to cite it and no other. */
export interface Suggestion {
  /** `Aho and Ullman 1977`. */
  name: string;
  spans: Span[];
  file: string;
  /** The lines for a citation: keywords, or the record's own fields. */
  body: string;
  /** No keywords find it alone, here and in GNU refer, so `body` has its fields. */
  isInline: boolean;
}

function suggest({ databases, search }: Scope, hit: Hit): Suggestion {
  const text = textOf(hit.bytes);
  const { query, isPortable } = uniqueQuery(databases, hit, search);
  const body = isPortable ? query : inlineCitationOf(text).split('\n').slice(1, -2).join('\n');
  return { name: shortName(text), spans: referenceSpans(text), file: hit.file, body, isInline: !isPortable };
}

function nearHits(library: Library, { databases, search }: Scope, query: string): Hit[] {
  const { keys } = library.references.collection;
  // Each word is tried alone, and one that is too short for the index would be a scan of the library.
  const words = query
    .split(' ')
    .filter((word) => word.length > 2 || !isAscii(word))
    .join(' ');
  const { hits: found } = findCitation(databases, words, search, MOST_NEAR);
  if (found.length > 0) return found;
  const { corrections, lacking } = nearMatches({ databases, keys }, words, search);
  const hits = [...corrections, ...lacking].flatMap((near) => near.hits.slice(0, MOST_NEAR / 2));
  return [...new Map(hits.map((hit) => [placeKey(hit), hit])).values()].slice(0, MOST_NEAR);
}

/** The works that a citation's keywords find, or else those that they nearly find. */
export function choicesFor(library: Library, scope: Scope, query: string): Suggestion[] {
  const { hits } = findCitation(scope.databases, query, scope.search, MAX_CANDIDATES);
  return (hits.length > 0 ? hits : nearHits(library, scope, query)).map((hit) => suggest(scope, hit));
}

/** The first works that half-typed words find, among those that the job can cite. */
export async function searchFor(library: Library, scope: Scope, words: string): Promise<Suggestion[]> {
  const files = scope.databases.flatMap((database) => database.files);
  if (files.length === 0) return [];
  const search = [...files.map(fileFilter), words].join(' ');
  return (await firstHits(library, search, MOST_FOUND)).map((hit) => suggest(scope, hit));
}
