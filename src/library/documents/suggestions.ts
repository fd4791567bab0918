import type { Hit } from '../../core/index/database.ts';
import { findCitation } from '../../core/index/hunt/citation.ts';
import { isAscii } from '../../core/index/words/words.ts';
import { finish } from '../../core/pause.ts';
import { MAX_CANDIDATES, type Result } from '../../core/refer/job.ts';
import { inlineCitationOf, uniqueQuery } from '../../core/search/cite.ts';
import type { Cited } from '../../core/search/filter.ts';
import { nearMatches } from '../../core/search/near.ts';
import { firstResults } from '../../core/search/results.ts';
import { referenceSpans, shortName } from '../../core/search/row.ts';
import { fileFilter } from '../../core/search/syntax.ts';
import type { Naming } from '../../core/styles/csl/naming.ts';
import { textOf } from '../../core/text/clean.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import type { Span } from '../../core/text/spans.ts';
import type { LibraryView } from '../context.ts';
import { placeKey, type RecordRef } from '../record-refs.ts';
import { type Job, proofStyle } from './job.ts';
import { narrativeName, USUAL_NAMING } from './narrative.ts';
import type { Run } from './run.ts';

/** What a job's citations are looked up in, and how its style names their authors. */
type Scope = ReturnType<Result['searched']> & { naming?: Naming };

const MOST_NEAR = 4;
const MOST_FOUND = 8;

/** A work, and how to cite it and no other. */
export interface Suggestion {
  /** `Aho and Ullman 1977`. */
  name: string;
  /** Troff that names it in a sentence: `Aho and Ullman`. */
  narrative: string;
  spans: Span[];
  file: string;
  /** The lines for a citation: keywords, or the record's own fields. */
  body: string;
  /** No keywords find it alone, here and in GNU refer, so `body` has its fields. */
  isInline: boolean;
}

/** How a style wants its citations written. */
export interface CitingHabits {
  /** A page follows the label as `, p. 4`, or as ` 4`, or is a `%P` field for the footnote. */
  pages: 'label' | 'bare' | 'field';
  /** The word between the last two names of a narrative. */
  and: string;
  /** Works that are cited together go by name, and refer cannot sort those that have a page. */
  isAlphabetical: boolean;
}

export interface Citing extends CitingHabits {
  /** Where a new reference should go, if the job searches only the databases that it names. */
  database?: string;
}

export function citingOf(job: Job, { plan, result, naming = USUAL_NAMING }: Run): Citing {
  const style = proofStyle(job, plan);
  const { databases, areNamed } = result.searched();
  // A work that is listed has one entry, which cannot take the page of each citation.
  const isListed = plan.args.has('-e') || plan.args.has('-s') || result.output.includes('\n.]<\n');
  return {
    pages: style === 'mla' ? 'bare' : style === 'chicago' && !isListed ? 'field' : 'label',
    and: naming.and,
    isAlphabetical: style === 'apa',
    database: areNamed ? databases[0]?.files[0] : undefined,
  };
}

export function scopeOf({ result, naming }: Run): Scope {
  return { ...result.searched(), naming };
}

function suggest({ databases, search, naming }: Scope, hit: Hit): Suggestion {
  const text = textOf(hit.bytes);
  const isSearched = databases.some(({ files }) => files.includes(hit.file));
  const { query, isPortable } = uniqueQuery(databases, hit, search);
  const isInline = !isSearched || !isPortable;
  return {
    name: shortName(text),
    narrative: narrativeName(text, naming),
    spans: referenceSpans(text),
    file: hit.file,
    body: isInline ? inlineCitationOf(text).split('\n').slice(1, -2).join('\n') : query,
    isInline,
  };
}

/** How to cite a record, whether or not the job searches its database. */
export function suggestionFor(scope: Scope, { file, start, text }: RecordRef): Suggestion {
  return suggest(scope, { file, start, bytes: encodeUtf8(text) });
}

function nearHits(library: LibraryView, { databases, search }: Scope, query: string): Hit[] {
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
export function choicesFor(library: LibraryView, scope: Scope, query: string): Suggestion[] {
  const { hits } = findCitation(scope.databases, query, scope.search, MAX_CANDIDATES);
  return (hits.length > 0 ? hits : nearHits(library, scope, query)).map((hit) => suggest(scope, hit));
}

/** The first works that half-typed words find, among those that the job can cite. */
export function searchFor(library: LibraryView, scope: Scope, words: string, cited?: Cited): Suggestion[] {
  const files = scope.databases.flatMap((database) => database.files);
  if (files.length === 0) return [];
  const search = [...files.map(fileFilter), words].join(' ');
  return finish(firstResults(library.references.collection, search, MOST_FOUND, cited)).map((hit) =>
    suggest(scope, hit),
  );
}
