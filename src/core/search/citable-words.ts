import { COMMON_WORDS } from '../index/mkey/common-words.ts';
import { isAscii, readWords, splitWords } from '../index/words/words.ts';
import { type Field, valuesOf } from '../records/record.ts';
import { plainText } from '../text/spans.ts';
import { readNames } from '../work/name-fields.ts';

/** The words that a record can be cited by. */
export interface CitableWords {
  /** As a person would choose them: a surname, a word of the title, the year. */
  natural: string[];
  /** All of them, the most natural first. */
  all: string[];
}

/** Words that are in too many titles to bring one to mind. */
const DULL = new Set([
  ...COMMON_WORDS,
  ...'toward towards using between through without within based introduction will time first like'.split(' '),
]);
const MOST_WORDS = 400;
/** A title is known by its start. */
const LEADING_WORDS = 5;
/** GNU indxbib keeps only this many keys of a record. */
const GNU_KEY_CAP = 100;

function wordsOf(troff: string): string[] {
  return splitWords(plainText(troff)).map(({ text }) => text);
}

/** A name's last word. Accents stay as the record spells them, so that GNU refer finds them too. */
function surnameOf(name: string): string | undefined {
  const plain = readNames(name)[0]?.family.split(' ').at(-1) ?? '';
  const last = name.split(/\\[ 0~]| |(?<!\\\*),/).findLast((word) => plainText(word) === plain) ?? plain;
  const isAccented = /\\[*([]/.test(last) && !/\\[fs]/.test(last);
  return isAccented || /^\p{L}+([-'’]\p{L}+)*$/u.test(last) ? last : wordsOf(last)[0];
}

function isTelling(word: string): boolean {
  return word.length > 3 && /\D/.test(word) && !DULL.has(word.toLowerCase());
}

/** Of the first few, the longer come first, as they are the rarer. Any in ASCII come before the others. */
function tellingFirst(words: readonly string[]): string[] {
  const leading = words.slice(0, LEADING_WORDS).sort((a, b) => b.length - a.length);
  return [...new Set([...leading.filter(isAscii), ...leading, ...words])];
}

export function citableWords(
  fields: readonly Field[],
  isUsable = (_word: string): boolean => true,
): CitableWords {
  const valuesIn = (names: string): string[] => [...names].flatMap((name) => valuesOf(fields, name));
  const wordsIn = (names: string): string[] => valuesIn(names).flatMap(wordsOf).filter(isUsable);
  const surnames = valuesIn('AE')
    .flatMap((name) => surnameOf(name) ?? [])
    .filter(isUsable);
  const title = [...'TB'].flatMap((name) => tellingFirst(wordsIn(name).filter(isTelling)));
  const who = surnames[0] ?? wordsIn('Q').find(isTelling);
  const when = wordsIn('D').find((word) => /^\d{4}/.test(word));
  const rest = fields.flatMap(({ value }) => wordsOf(value)).filter(isUsable);
  const all = [...title, ...surnames, ...wordsIn('LKJRQID').filter(isTelling), ...wordsIn('TDVNP'), ...rest];
  return {
    natural: [...new Set([who, ...title.slice(0, who ? 1 : 2), when])].filter((word) => word !== undefined),
    all: [...new Set(all)].slice(0, MOST_WORDS),
  };
}

/** GNU indxbib makes no key of a short ASCII word, nor of any number but 19xx. */
function mayBeKey(word: string): boolean {
  return word.length >= 3 && /\D|^19\d\d$/.test(word);
}

/** Nor of a common word. */
function isGnuKey(word: string): boolean {
  return mayBeKey(word) && !DULL.has(word);
}

/** Through an index, GNU refer finds nothing unless this holds for some word of the query. */
export function hasGnuKey(word: string): boolean {
  return readWords(word).ascii.some(isGnuKey);
}

/** Tests of whether GNU refer finds a record by a word: even through an index, and without one. */
export function gnuTests(fields: readonly Field[]): ((word: string) => boolean)[] {
  const seen = fields.flatMap(({ value }) => readWords(value).ascii);
  const keys = seen.filter(mayBeKey).slice(0, GNU_KEY_CAP);
  return [new Set([...keys, ...seen.filter((word) => !mayBeKey(word))]), new Set(seen)].map(
    (words) => (word) => readWords(word).ascii.every((part) => words.has(part)),
  );
}
