import { DEFAULT_SEARCH, MATCH_RULES } from '../index/database.ts';
import { Query } from '../index/words/query.ts';
import type { Term } from '../index/words/term.ts';
import { readWords } from '../index/words/words.ts';
import { ItemCursor } from '../records/scan.ts';
import { textOf } from '../text/clean.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';
import { yearOf } from '../work/dates.ts';
import { FieldCursor, lastValueIn } from './field-cursor.ts';
import { type Clause, isPlain, type WordsClause } from './syntax.ts';

/** How loosely a record matches: an index into `MATCH_RULES`, or `MISS`. */
export type Rank = number;
export const MISS: Rank = MATCH_RULES.length;

type Test = (bytes: Uint8Array, start: number, end: number) => Rank;

/** Some words to look for, compiled. */
export interface Sought extends Pick<WordsClause, 'fields' | 'isPhrase'> {
  query: Query;
}

function rankOf(query: Query, bytes: Uint8Array, start = 0, end = bytes.length): Rank {
  const rule = query.closestRule(bytes, start, end);
  return rule ? MATCH_RULES.indexOf(rule) : MISS;
}

/** Whether the words from `at` on match some terms, one after another. */
export function isRunAt(words: readonly string[], at: number, terms: readonly Term[]): boolean {
  return terms.length > 0 && terms.every((term, i) => term.matches(words[at + i] ?? ''));
}

function phraseRank(query: Query, troff: string): Rank {
  const reading = readWords(troff);
  const rank = MATCH_RULES.findIndex((rule) =>
    reading[rule].some((_, at, words) => isRunAt(words, at, query.terms[rule])),
  );
  return rank < 0 ? MISS : rank;
}

function rankInParagraphs(phrase: Query, bytes: Uint8Array): Rank {
  let best = MISS;
  for (const item = new ItemCursor(bytes); best > 0 && item.next(); ) {
    if (rankOf(phrase, bytes, item.start, item.end) >= best) continue;
    best = Math.min(best, phraseRank(phrase, textOf(bytes.subarray(item.start, item.end))));
  }
  return best;
}

function wordsTest({ query, fields, isPhrase }: Sought, wholeFiles: boolean): Test {
  if (!fields && !isPhrase) return (bytes, start, end) => rankOf(query, bytes, start, end);
  return (bytes, start, end) => {
    if (!fields && rankOf(query, bytes, start, end) === MISS) return MISS;
    if (!fields && wholeFiles) return rankInParagraphs(query, bytes);
    let best = MISS;
    for (const field = new FieldCursor(bytes, start, end); best > 0 && field.next(fields); ) {
      const rank = rankOf(query, bytes.subarray(field.start, field.end));
      if (rank < best) best = Math.min(best, isPhrase ? phraseRank(query, field.value) : rank);
    }
    return best;
  };
}

function yearsTest(from: number, to: number): Test {
  return (bytes, start, end) => {
    const year = yearOf(plainText(lastValueIn('D', bytes, start, end)));
    return year !== undefined && year >= from && year <= to ? 0 : MISS;
  };
}

function negation(test: Test): Test {
  return (bytes, start, end) => (test(bytes, start, end) === MISS ? 0 : MISS);
}

function compile({ text, fields, isPhrase, isOpen }: WordsClause, wholeFiles: boolean): Sought {
  const truncate = isPhrase ? Infinity : DEFAULT_SEARCH.truncate;
  const ignore = fields || wholeFiles ? '' : DEFAULT_SEARCH.ignore;
  return { query: new Query(text, { truncate, ignore, completeLast: isOpen }), fields, isPhrase };
}

/** The plain words as one clause, so that they find what a citation of them finds, and then the others. */
function merged(clauses: readonly Clause[]): Clause[] {
  const plain = clauses.filter(isPlain);
  const last = plain.at(-1);
  const text = plain.map((clause) => clause.text).join(' ');
  return [...(last ? [{ ...last, text }] : []), ...clauses.filter((clause) => !isPlain(clause))];
}

/** A query that every record with all of `sought` matches, for the index or a quick scan to narrow by. */
function narrowingOf(sought: readonly Sought[], wholeFiles: boolean): Query {
  const isIndexed = ({ fields = '' }: Sought): boolean => !fields || !DEFAULT_SEARCH.ignore.includes(fields);
  const indexed = sought.filter(isIndexed);
  const terms = (indexed.length > 0 ? indexed : sought).flatMap(({ query }) => query.required());
  const isOpen = ({ reach, word }: Term): boolean =>
    reach === 'prefix' && [...word].length < DEFAULT_SEARCH.truncate;
  const open = terms.filter(isOpen).slice(-1);
  const words = [...terms.filter((term) => !isOpen(term)), ...open].map(({ word }) => word);
  const ignore = indexed.length > 0 && !wholeFiles ? DEFAULT_SEARCH.ignore : '';
  return new Query(words.join(' '), { ...DEFAULT_SEARCH, ignore, completeLast: open.length > 0 });
}

/** The clauses of a search, compiled to be tried on the bytes of many records. */
export class Filter {
  /** The words that a hit has. */
  readonly sought: Sought[] = [];
  readonly narrowing: Query;
  private readonly tests: Test[] = [];
  private readonly clauses: readonly Clause[];

  /** With `wholeFiles`, an item is running text, and a phrase need not be within a field. */
  constructor(clauses: readonly Clause[], wholeFiles = false) {
    this.clauses = clauses;
    for (const clause of merged(clauses)) {
      const sought = clause.kind === 'words' ? compile(clause, wholeFiles) : undefined;
      const add = (test: Test): number => this.tests.push(clause.isNegated ? negation(test) : test);
      if (clause.kind === 'years') add(yearsTest(clause.from, clause.to));
      if (!sought || sought.query.isEmpty()) continue;
      add(wordsTest(sought, wholeFiles));
      if (!clause.isNegated) this.sought.push(sought);
    }
    this.narrowing = narrowingOf(this.sought, wholeFiles);
  }

  /** Every record of its files is a hit. */
  get takesAll(): boolean {
    return this.tests.length === 0;
  }

  /** Those of some files that are to be searched. `file:` means the file of that name, else any with it in theirs. */
  filesAmong(names: readonly string[]): string[] {
    const named = (isNegated: boolean): string[][] =>
      this.clauses.flatMap((clause) => {
        if (clause.kind !== 'file' || clause.isNegated !== isNegated) return [];
        const isLike = (name: string): boolean => fold(name).includes(fold(clause.name));
        return [names.includes(clause.name) ? [clause.name] : names.filter(isLike)];
      });
    const [wanted, unwanted] = [named(false), new Set(named(true).flat())];
    const allowed = new Set(wanted.length > 0 ? wanted.flat() : names);
    return names.filter((name) => allowed.has(name) && !unwanted.has(name));
  }

  /** The rank of the record at bytes `start` to `end`: that of its loosest match. */
  rank(bytes: Uint8Array, start = 0, end = bytes.length): Rank {
    let loosest = 0;
    for (const test of this.tests) {
      loosest = Math.max(loosest, test(bytes, start, end));
      if (loosest === MISS) break;
    }
    return loosest;
  }
}
