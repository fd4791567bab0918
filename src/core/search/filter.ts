/** The clauses of a search as tests of a record's bytes. */

import { DEFAULT_SEARCH, MATCH_RULES } from '../index/database.ts';
import type { PlacedSegment } from '../index/hunt/collection.ts';
import { Query } from '../index/words/query.ts';
import type { Term } from '../index/words/term.ts';
import { readWords } from '../index/words/words.ts';
import { ItemCursor } from '../records/scan.ts';
import { textOf } from '../text/clean.ts';
import { escapeTroff } from '../text/escapes.ts';
import { fold } from '../text/fold.ts';
import { SUBGROUP } from '../work/details.ts';
import { FACET_FIELDS, facetValues, valueKey, yearIn } from './facets.ts';
import { FieldCursor } from './field-cursor.ts';
import { Relevance } from './relevance.ts';
import {
  alternativesOf,
  type Clause,
  isPlain,
  type SimpleClause,
  type ValueClause,
  type WordsClause,
} from './syntax.ts';

/** How loosely a record matches: an index into `MATCH_RULES`, or `MISS`. */
export type Rank = number;
export const MISS: Rank = MATCH_RULES.length;

/** Where some bytes stand in the library. */
type Where = Pick<PlacedSegment, 'file' | 'offset'>;
type Test = (bytes: Uint8Array, start: number, end: number, where: Where) => Rank;

/** Some records: for each file, the bytes at which they start. */
export type RecordSet = ReadonlyMap<string, ReadonlySet<number>>;

/** For each paper, the records that it cites. */
export type Cited = ReadonlyMap<string, RecordSet>;

/** What is searched. */
interface Searched {
  cited?: Cited;
  files?: readonly string[];
  /** An item is running text, and a phrase need not be within a field. */
  wholeFiles?: boolean;
}

/** With more alternatives than this, one scan is quicker than a walk of the index for each. */
const MOST_WALKS = 12;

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
    const year = yearIn(bytes, start, end);
    return year !== undefined && year >= from && year <= to ? 0 : MISS;
  };
}

function valueTest({ facet, value, reach }: ValueClause): Test {
  const wanted = valueKey(value);
  const matches = (each: string): boolean => {
    const key = valueKey(each);
    if (reach === 'whole') return key === wanted;
    return reach === 'name'
      ? (SUBGROUP + key).endsWith(SUBGROUP + wanted)
      : (SUBGROUP + key).includes(SUBGROUP + wanted);
  };
  return (bytes, start, end) => (facetValues(facet, bytes, start, end).some(matches) ? 0 : MISS);
}

/** The file of that name, or else those with it in theirs. */
function filesNamed(name: string, names: readonly string[]): string[] {
  return names.includes(name) ? [name] : names.filter((each) => fold(each).includes(fold(name)));
}

function citedTest(name: string, cited: Cited = new Map()): Test {
  const all = [...cited.keys()];
  const word = cited.has(name) ? '' : name.toLowerCase();
  const papers = word === 'any' || word === 'never' ? all : filesNamed(name, all);
  const sets = papers.map((paper) => cited.get(paper));
  const test: Test = (_bytes, start, _end, { file, offset }) =>
    sets.some((set) => set?.get(file)?.has(offset + start)) ? 0 : MISS;
  return word === 'never' ? negation(test) : test;
}

function negation(test: Test): Test {
  return (bytes, start, end, where) => (test(bytes, start, end, where) === MISS ? 0 : MISS);
}

function closestOf(tests: readonly Test[]): Test {
  return (bytes, start, end, where) => {
    let best = MISS;
    for (let i = 0; best > 0 && i < tests.length; i++) {
      best = Math.min(best, (tests[i] as Test)(bytes, start, end, where));
    }
    return best;
  };
}

function compile({ text, fields, isPhrase, isOpen }: WordsClause, wholeFiles: boolean): Sought {
  const truncate = isPhrase ? Infinity : DEFAULT_SEARCH.truncate;
  const ignore = fields || wholeFiles ? '' : DEFAULT_SEARCH.ignore;
  return { query: new Query(text, { truncate, ignore, completeLast: isOpen }), fields, isPhrase };
}

/** Words that every record with a value has. An initial may stand for a name. */
function wordsOfValue({ facet, value }: ValueClause): Sought {
  const words = facet === 'group' ? 'groups' : facet === 'author' ? value.replace(/,[^,]*$/, '') : value;
  const query = new Query(escapeTroff(words), { ...DEFAULT_SEARCH, ignore: '' });
  return { query, fields: FACET_FIELDS[facet], isPhrase: false };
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

/** A clause, compiled. */
interface Part {
  test: Test;
  /** Words that each of its hits has. */
  held?: Sought;
  /** The same, if the user typed them as words. */
  sought?: Sought;
}

function partOf(clause: SimpleClause, searched: Searched): Part | undefined {
  const { files = [], wholeFiles = false } = searched;
  if (clause.isNegated) {
    const part = partOf({ ...clause, isNegated: false }, searched);
    return part && { test: negation(part.test) };
  }
  if (clause.kind === 'years') return { test: yearsTest(clause.from, clause.to) };
  if (clause.kind === 'cited') return { test: citedTest(clause.name, searched.cited) };
  if (clause.kind === 'value') return { test: valueTest(clause), held: wordsOfValue(clause) };
  if (clause.kind === 'file') {
    const named = new Set(filesNamed(clause.name, files));
    return { test: (_bytes, _start, _end, { file }) => (named.has(file) ? 0 : MISS) };
  }
  const sought = compile(clause, wholeFiles);
  return sought.query.isEmpty() ? undefined : { test: wordsTest(sought, wholeFiles), held: sought, sought };
}

/** Words rank a hit if they may be in its title. `choices` has the alternatives of each clause. */
function relevanceOf(choices: readonly Part[][]): Relevance | undefined {
  const termsOf = ({ sought }: Part): readonly Term[] =>
    sought && (sought.fields ?? 'T') === 'T' ? sought.query.terms.folded : [];
  const terms = choices.flat().flatMap(termsOf);
  const fewest = (parts: readonly Part[]): number =>
    Math.min(...parts.map((part) => termsOf(part).length || Infinity));
  const needed = choices.map(fewest).reduce((sum, count) => (count < Infinity ? sum + count : sum), 0);
  return terms.length > 0 ? new Relevance(terms, needed) : undefined;
}

/** The clauses of a search, compiled to be tried on the bytes of many records. */
export class Filter {
  /** The words that a hit has, or may have. */
  readonly sought: Sought[];
  /** Every hit matches one of these. */
  readonly narrowings: Query[];
  /** The files to search. */
  readonly files: string[];
  /** Absent if one hit is as good as another. */
  readonly relevance: Relevance | undefined;
  private readonly tests: Test[];

  constructor(clauses: readonly Clause[], searched: Searched = {}) {
    const { files = [], wholeFiles = false } = searched;
    const choices = merged(clauses.filter(({ kind }) => kind !== 'file'))
      .map((clause) => alternativesOf(clause).flatMap((each) => partOf(each, searched) ?? []))
      .filter((parts) => parts.length > 0);
    const tests = choices.map((parts) => parts.map(({ test }) => test));
    this.tests = tests.map((each) => (each.length === 1 ? (each[0] as Test) : closestOf(each)));
    this.sought = choices.flat().flatMap(({ sought }) => sought ?? []);
    this.relevance = wholeFiles ? undefined : relevanceOf(choices);

    const held = choices.flatMap(([part, other]) => (other ? [] : (part?.held ?? [])));
    const split = choices.find(
      (parts) => parts.length > 1 && parts.length <= MOST_WALKS && parts.every((part) => part.held),
    );
    const ways = split?.map((part) => [...held, part.held as Sought]) ?? [held];
    this.narrowings = ways.map((words) => narrowingOf(words, wholeFiles));

    const named = (isNegated: boolean): string[][] =>
      clauses.flatMap((clause) =>
        clause.kind === 'file' && clause.isNegated === isNegated ? [filesNamed(clause.name, files)] : [],
      );
    const [wanted, unwanted] = [named(false), new Set(named(true).flat())];
    const allowed = new Set(wanted.length > 0 ? wanted.flat() : files);
    this.files = files.filter((name) => allowed.has(name) && !unwanted.has(name));
  }

  /** Every record of its files is a hit. */
  get takesAll(): boolean {
    return this.tests.length === 0;
  }

  /** The rank of the record at bytes `start` to `end`: that of its loosest match. */
  rank(bytes: Uint8Array, start: number, end: number, where: Where): Rank {
    let loosest = 0;
    for (const test of this.tests) {
      loosest = Math.max(loosest, test(bytes, start, end, where));
      if (loosest === MISS) break;
    }
    return loosest;
  }
}
