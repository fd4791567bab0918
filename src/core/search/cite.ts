import { findCitation } from '../index/citation.ts';
import { COMMON_WORDS } from '../index/common-words.ts';
import { type Database, DEFAULT_SEARCH, type Hit, type SearchSettings } from '../index/database.ts';
import { Query } from '../index/query.ts';
import { isAscii, readWords, splitWords } from '../index/words.ts';
import { parseName } from '../records/names.ts';
import { type Field, isWrapperLine, parseFields, valuesOf } from '../records/record.ts';
import { textOf } from '../text/clean.ts';
import { plainText } from '../text/spans.ts';

export interface UniqueQuery {
  /** The best that was found; empty if the record has no word to search for. */
  query: string;
  /** It finds this record and no other. */
  isUnique: boolean;
  /** It does so in GNU refer too, which sees only ASCII letters and digits. */
  isPortable: boolean;
  /** Another record that has every word of this one, if that is why it is not unique. */
  rival?: Hit;
}

/** How some refer reads a query, as a query of ours. */
type Reader = (words: readonly string[]) => string;
const asWritten: Reader = (words) => words.join(' ');
const asGnuReads: Reader = (words) => readWords(words.join(' ')).ascii.join(' ');

/** Words that are in too many titles to bring one to mind. */
const DULL = new Set([
  ...COMMON_WORDS,
  ...'toward towards using between through without within based some new introduction'.split(' '),
]);
const MOST_WORDS = 400;

/** The words of a value that GNU refer finds as they print, then those that only we do. */
function wordsOf(troff: string): string[] {
  const seen = new Set(readWords(troff).ascii);
  const isSeen = (word: string): boolean => readWords(word).ascii.every((part) => seen.has(part));
  const words = splitWords(plainText(troff)).map(({ text }) => text);
  return [...words.filter(isSeen), ...words.filter((word) => !isSeen(word))];
}

/** A name's last word. Accents stay as the record spells them, so that GNU refer finds them too. */
function surnameOf(name: string): string | undefined {
  const last =
    parseName(name)
      .family.split(/\\[ 0~]/)
      .at(-1) ?? '';
  const isAccented = /\\[*([]/.test(last) && !/\\[fs]/.test(last);
  return isAccented || /^\p{L}+([-'’]\p{L}+)*$/u.test(last) ? last : wordsOf(last)[0];
}

function isTelling(word: string): boolean {
  return word.length > 3 && /\D/.test(word) && !DULL.has(word.toLowerCase());
}

/** Through an index, GNU refer finds nothing unless some word is a key: no short one, no number but 19xx. */
function hasGnuKey(word: string): boolean {
  const isKey = (part: string): boolean => part.length >= 3 && /\D|^19\d\d$/.test(part) && !DULL.has(part);
  return readWords(word).ascii.some(isKey);
}

/** The words that a person would cite a record by, and then all that it has, the most natural first. */
function vocabularyOf(fields: readonly Field[]): { natural: string[]; all: string[] } {
  const wordsIn = (names: string): string[] =>
    [...names].flatMap((name) => valuesOf(fields, name).flatMap(wordsOf));
  const surnames = [...'AE'].flatMap((name) => valuesOf(fields, name).flatMap((v) => surnameOf(v) ?? []));
  const title = wordsIn('TB').filter(isTelling);
  const who = surnames[0] ?? wordsIn('Q').find(isTelling);
  const what = [...title.filter(isAscii), ...title].slice(0, who ? 1 : 2);
  const when = wordsIn('D').find((word) => /^\d{4}/.test(word));
  const rest = fields.flatMap(({ value }) => wordsOf(value));
  const all = [...title, ...surnames, ...wordsIn('LKJRQID').filter(isTelling), ...wordsIn('TDVNP'), ...rest];
  return {
    natural: [...new Set([who, ...what, when])].filter((word) => word !== undefined),
    all: [...new Set(all)].slice(0, MOST_WORDS),
  };
}

/** The search for words that find one record alone. */
class Narrowing {
  private readonly databases: readonly Database[];
  private readonly hit: Hit;
  private readonly settings: SearchSettings;

  constructor(databases: readonly Database[], hit: Hit, settings: SearchSettings) {
    this.databases = databases;
    this.hit = hit;
    this.settings = settings;
  }

  holds(record: Hit, query: string): boolean {
    return new Query(query, this.settings).closestRule(record.bytes) !== undefined;
  }

  /** A record that the query finds besides ours, or in its place. */
  rivalOf(query: string): Hit | undefined {
    const { hits } = findCitation(this.databases, query, this.settings, 2);
    return hits.find(({ file, start }) => file !== this.hit.file || start !== this.hit.start);
  }

  isAlone(query: string): boolean {
    return this.holds(this.hit, query) && !this.rivalOf(query);
  }

  /** Adds to `start` a word that each rival lacks, until there is no rival or no such word. */
  narrow(start: readonly string[], pool: readonly string[], read: Reader): string[] {
    const words = [...start];
    const usable = pool.filter((word) => this.holds(this.hit, read([word])));
    if (read(words) === '') words.push(...usable.slice(0, 1));
    for (let rival = this.rivalOf(read(words)); rival; rival = this.rivalOf(read(words))) {
      const other = rival;
      const word = usable.find((each) => !words.includes(each) && !this.holds(other, read([each])));
      if (!word) break;
      words.push(word);
    }
    return words;
  }
}

/** Whether GNU refer's first rule would match every ASCII part of a word in this text. */
function isSeenByGnu(word: string, hit: Hit, settings: SearchSettings): boolean {
  const query = new Query(asGnuReads([word]), settings);
  return query.isEmpty() || query.matches('ascii', hit.bytes);
}

/** A short, natural query that finds a record of `databases` alone: a surname, a word of the title, the year. */
export function uniqueQuery(
  databases: readonly Database[],
  hit: Hit,
  settings: SearchSettings = DEFAULT_SEARCH,
): UniqueQuery {
  const searched = parseFields(textOf(hit.bytes)).filter(({ name }) => !settings.ignore.includes(name));
  const { natural, all } = vocabularyOf(searched);
  const search = new Narrowing(databases, hit, settings);
  const portable = (words: string[]): string[] => words.filter((word) => isSeenByGnu(word, hit, settings));
  const [start, pool] = [portable(natural), portable(all)];
  if (!start.some(hasGnuKey)) start.push(...pool.filter(hasGnuKey).slice(0, 1));
  const forBoth = search.narrow(search.narrow(start, pool, asGnuReads), pool, asWritten);
  if ([asGnuReads, asWritten].every((read) => search.isAlone(read(forBoth)))) {
    return { query: asWritten(forBoth), isUnique: true, isPortable: true };
  }
  const query = asWritten(search.narrow(natural, all, asWritten));
  return { query, isUnique: search.isAlone(query), isPortable: false, rival: search.rivalOf(query) };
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
