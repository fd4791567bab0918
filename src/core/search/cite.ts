import { type Database, DEFAULT_SEARCH, type Hit, type SearchSettings } from '../index/database.ts';
import { findCitation } from '../index/hunt/citation.ts';
import { Query } from '../index/words/query.ts';
import { readWords } from '../index/words/words.ts';
import { isWrapperLine, parseFields } from '../records/record.ts';
import { textOf } from '../text/clean.ts';
import { citableWords, gnuTests, hasGnuKey } from './citable-words.ts';

export interface UniqueQuery {
  /** The best that was found; empty if the record has no word to search for. */
  query: string;
  /** It finds this record and no other. */
  isUnique: boolean;
  /** It does so in GNU refer too, which sees only ASCII letters and digits. */
  isPortable: boolean;
  /** Another record that has every word of this one, if that is why it is not unique. */
  otherMatch?: Hit;
}

/** How some refer reads a query, as a query of ours. */
type Reader = (words: readonly string[]) => string;
const isYear = (word: string): number => Number(/^\d{4}/.test(word));
const asWritten: Reader = (words) => words.toSorted((a, b) => isYear(a) - isYear(b)).join(' ');
const asGnuReads: Reader = (words) => readWords(words.join(' ')).ascii.join(' ');

/** The search for words that find one record alone. */
function narrowing(databases: readonly Database[], hit: Hit, settings: SearchSettings) {
  const holds = (record: Hit, query: string): boolean =>
    new Query(query, settings).closestRule(record.bytes) !== undefined;
  /** A record that the query finds besides ours, or in its place. */
  const otherMatch = (query: string): Hit | undefined =>
    findCitation(databases, query, settings, 2).hits.find(
      ({ file, start }) => file !== hit.file || start !== hit.start,
    );
  const isAlone = (query: string): boolean => holds(hit, query) && !otherMatch(query);
  /** Adds to `start` a word that each other match lacks, until there is no other or no such word. */
  const narrow = (start: readonly string[], pool: readonly string[], read: Reader): string[] => {
    const isUsable = (word: string): boolean => holds(hit, read([word]));
    const words = start.filter((word) => read([word]) === '' || isUsable(word));
    if (read(words) === '') words.push(...pool.filter(isUsable).slice(0, 1));
    for (;;) {
      const other = otherMatch(read(words));
      const word =
        other && pool.find((each) => !words.includes(each) && !holds(other, read([each])) && isUsable(each));
      if (!word) return words;
      words.push(word);
    }
  };
  return { otherMatch, isAlone, narrow };
}

/** A short, natural query that finds a record of `databases` alone: a surname, a word of the title, the year. */
export function uniqueQuery(
  databases: readonly Database[],
  hit: Hit,
  settings: SearchSettings = DEFAULT_SEARCH,
): UniqueQuery {
  const searched = parseFields(textOf(hit.bytes)).filter(({ name }) => !settings.ignore.includes(name));
  const search = narrowing(databases, hit, settings);
  for (const isFound of gnuTests(searched)) {
    const { natural: start, all: pool } = citableWords(searched, isFound);
    if (!start.some(hasGnuKey)) start.push(...pool.filter(hasGnuKey).slice(0, 1));
    const words = search.narrow(search.narrow(start, pool, asGnuReads), pool, asWritten);
    // A word that had to be added may do the work of the first word of the title.
    const shorter = words.length > start.length && start.length === 3 ? [words.toSpliced(1, 1)] : [];
    const best = [...shorter.filter((each) => each.some(hasGnuKey)), words].find((each) =>
      [asGnuReads, asWritten].every((read) => search.isAlone(read(each))),
    );
    if (best) return { query: asWritten(best), isUnique: true, isPortable: true };
  }
  const { natural, all } = citableWords(searched);
  const query = asWritten(search.narrow(natural, all, asWritten));
  return { query, isUnique: search.isAlone(query), isPortable: false, otherMatch: search.otherMatch(query) };
}

export function citationOf(query: string): string {
  return `.[\n${query}\n.]\n`;
}

/** A citation that holds the record itself, and so needs no database. It leaves out abstracts and notes. */
export function inlineCitationOf(text: string): string {
  const lines = text.split('\n');
  const kept = parseFields(text)
    .filter(({ name }) => !DEFAULT_SEARCH.ignore.includes(name))
    .flatMap(({ line, endLine }) => lines.slice(line, endLine))
    .filter((line) => !isWrapperLine(line));
  return citationOf(kept.join('\n'));
}
