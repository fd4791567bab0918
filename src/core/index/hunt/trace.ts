/** How one query is answered, stage by stage. */

import type { Steps } from '../../pause.ts';
import type { Hit, MatchRule } from '../database.ts';
import { codeOf } from '../hash.ts';
import type { Query } from '../words/query.ts';
import type { Collection } from './collection.ts';
import { IndexReader } from './lookup.ts';

export interface TracedKey {
  key: string;
  code: number;
  /** The length of the code's list. */
  postings: number;
}

export interface TracedWord {
  word: string;
  /** None if the index has no key for this word, which is then only checked against the text. */
  keys: TracedKey[];
}

export interface Trace {
  words: TracedWord[];
  /** The records in every list. */
  candidates: number;
  /** The candidates whose text lacks a word. */
  falseDrops: number;
  /** The text that was searched without the index. */
  scannedBytes: number;
  /** The hits under each rule but no closer one, those found by scanning included. */
  hits: Record<MatchRule, number>;
  firstHits: Hit[];
  firstFalseDrops: Hit[];
}

const SAMPLES = 20;

/** The keys that the collection's index looks up for a query. */
function traceWords({ index }: Collection, query: Query): TracedWord[] {
  if (!index) return query.required().map(({ word }) => ({ word, keys: [] }));
  const reader = IndexReader.of(index);
  const trace = (key: string): TracedKey => ({
    key,
    code: codeOf(key, reader.postings.tableSize),
    postings: reader.listOf(key).length,
  });
  return reader.plan(query).map(({ term, groups }) => ({ word: term.word, keys: groups.flat().map(trace) }));
}

/** Answers a query, a segment at a step, and says how. */
export function* traceQuery(collection: Collection, query: Query): Steps<Trace> {
  const trace: Trace = {
    words: traceWords(collection, query),
    candidates: 0,
    falseDrops: 0,
    scannedBytes: 0,
    hits: { ascii: 0, unicode: 0, folded: 0 },
    firstHits: [],
    firstFalseDrops: [],
  };
  if (query.isEmpty()) return trace;
  for (const { file, segment, offset, items, isScanned } of collection.candidates(query)) {
    if (isScanned) trace.scannedBytes += segment.bytes.length;
    else trace.candidates += items.length;
    for (const { start, end } of items) {
      const rule = query.closestRule(segment.bytes, start, end);
      if (rule) trace.hits[rule]++;
      else if (isScanned) continue;
      else trace.falseDrops++;
      const samples = rule ? trace.firstHits : trace.firstFalseDrops;
      if (samples.length < SAMPLES) {
        samples.push({ file, start: offset + start, bytes: segment.bytes.subarray(start, end) });
      }
    }
    yield 0;
  }
  return trace;
}
