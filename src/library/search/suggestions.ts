import type { Collection } from '../../core/index/hunt/collection.ts';
import type { Steps } from '../../core/pause.ts';
import { type Cited, Filter } from '../../core/search/filter.ts';
import { findNear, type Parts, SAMPLED_HITS } from '../../core/search/near.ts';
import { firstResults } from '../../core/search/results.ts';
import { type Clause, parseSearch, type WordsClause } from '../../core/search/syntax.ts';
import { type Question, searchOf } from './question.ts';
import { type Row, referenceRow, textRow } from './rows.ts';

/** Other texts for the search box, which do find something. */
export interface Suggestions {
  corrections: string[];
  lacking: { word: string; text: string; rows: Row[]; count: number; hasMore: boolean }[];
}

const SHOWN_ROWS = 5;

function isCorrectable(clause: Clause): clause is WordsClause {
  return clause.kind === 'words' && !clause.isNegated;
}

function partsOf(question: Question, collection: Collection, cited?: Cited): Parts {
  const { text } = question;
  const { clauses } = parseSearch(text);
  const rewritten = (clause: Clause, word: string): string =>
    isCorrectable(clause)
      ? text.slice(clause.start, clause.textStart) +
        word +
        text.slice(clause.textStart + clause.text.length, clause.end)
      : text.slice(clause.start, clause.end);
  return {
    words: clauses.map((clause) => (isCorrectable(clause) ? clause.text : rewritten(clause, ''))),
    rewrite: (words) =>
      clauses
        .reduceRight((whole, clause, at) => {
          const word = words[at];
          const after = whole.slice(clause.end);
          const rest = word === undefined ? after.trimStart() : rewritten(clause, word) + after;
          return whole.slice(0, clause.start) + rest;
        }, text)
        .trim(),
    find: (other) => firstResults(collection, searchOf({ ...question, text: other }), SAMPLED_HITS, cited),
  };
}

/** What to offer for a search that finds nothing. */
export function* suggest(question: Question, collection: Collection, cited?: Cited): Steps<Suggestions> {
  const { wholeFiles, keys } = collection;
  const lexicon = { databases: [collection.database()], keys };
  const { corrections, lacking } = yield* findNear(partsOf(question, collection, cited), lexicon);
  return {
    corrections: corrections.map(({ query }) => query),
    lacking: lacking.map(({ word, query, hits }) => {
      const { sought } = new Filter(parseSearch(query).clauses, { wholeFiles });
      const rows = hits.slice(0, SHOWN_ROWS).map((hit) => (wholeFiles ? textRow : referenceRow)(hit, sought));
      return { word, text: query, rows, count: hits.length, hasMore: hits.length === SAMPLED_HITS };
    }),
  };
}
