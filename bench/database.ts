/** Databases and queries for the benchmarks: real records repeated, or made-up words as unevenly used as real ones. */

export interface DatabaseShape {
  records: number;
  /** A fifth of the names have an accent. */
  accented?: boolean;
  /** These over and over, in place of made-up records. */
  real?: readonly Reference[];
}

const ONSETS = 'b c d f g h j k l m n p r s t v w z br ch cl dr fl gr pl pr sh st th tr'.split(' ');
const VOWELS = 'a e i o u a e i o ea ou'.split(' ');
const CODAS = ['', '', '', 'n', 'r', 's', 'l', 'm', 't'];
const ACCENTED: Readonly<Record<string, string>> = { a: 'á', e: 'é', i: 'í', o: 'ö', u: 'ü' };
const SMALL_WORDS = 'of the and in for a on with'.split(' ');

/** Numbers from 0 to 1, the same for the same seed. */
function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

function pick<T>(list: readonly T[], random: () => number): T {
  return list[Math.floor(random() * list.length)] as T;
}

/** Zipf's law: the chance of the entry at rank r goes as 1 / (r + `flatness`). */
function pickByRank(list: readonly string[], flatness: number, random: () => number): string {
  return list[Math.floor(flatness * ((list.length / flatness + 1) ** random() - 1))] as string;
}

function coinWords(count: number, random: () => number): string[] {
  const words = new Set<string>();
  const syllable = (): string => pick(ONSETS, random) + pick(VOWELS, random) + pick(CODAS, random);
  while (words.size < count) words.add(syllable() + syllable() + (random() < 0.3 ? syllable() : ''));
  return [...words];
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const coining = randomFrom(1978);
const WORDS = [...SMALL_WORDS, ...coinWords(200_000, coining)];
const SURNAMES = coinWords(100_000, coining).map(capitalised);
const ACCENTED_SURNAMES = SURNAMES.map((name, rank) =>
  rank % 5 === 0 ? name.replace(/[aeiou]/, (vowel) => ACCENTED[vowel] ?? vowel) : name,
);
const JOURNALS = coinWords(2000, coining).map((word) => `J. ${capitalised(word)}`);

export interface Reference {
  surnames: string[];
  titleWords: string[];
  year: number;
  /** The record, with its last line end. */
  text: string;
}

/** The record at a place, which is the same in a database of any size. */
export function referenceAt(place: number, accented = false): Reference {
  const random = randomFrom(Math.imul(place + 1, 0x2c1b3c6d));
  const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const names = accented ? ACCENTED_SURNAMES : SURNAMES;
  const surnames = Array.from({ length: between(1, 3) }, () => pickByRank(names, 20, random));
  const titleWords = Array.from({ length: between(7, 15) }, () => pickByRank(WORDS, 1, random));
  const [year, page] = [between(1950, 2025), between(1, 900)];
  const lines = [
    ...surnames.map((surname) => `%A ${String.fromCharCode(between(65, 90))}. ${surname}`),
    `%T ${capitalised(titleWords.join(' '))}`,
    `%J ${pickByRank(JOURNALS, 5, random)}`,
    `%V ${between(1, 80)}`,
    `%N ${between(1, 12)}`,
    `%P ${page}-${page + between(1, 30)}`,
    `%D ${year}`,
  ];
  return { surnames, titleWords, year, text: `${lines.join('\n')}\n` };
}

/** Of fewer records than there are real ones, an even spread. */
function referenceIn({ records, accented, real }: DatabaseShape, place: number): Reference {
  if (!real) return referenceAt(place, accented);
  return real[Math.floor(place * Math.max(1, real.length / records)) % real.length] as Reference;
}

/** A database, in pieces to be written one after another. A made-up record has about 160 bytes. */
export function* databaseText(shape: DatabaseShape): Generator<string> {
  const { records } = shape;
  for (let first = 0; first < records; first += 10_000) {
    const length = Math.min(10_000, records - first);
    yield Array.from({ length }, (_, i) => `${referenceIn(shape, first + i).text}\n`).join('');
  }
}

/** `count` records of a database, from all over it, with words enough to be asked for. */
function sampleOf(shape: DatabaseShape, count: number): Reference[] {
  const random = randomFrom(shape.records);
  const sample: Reference[] = [];
  for (let tries = 0; sample.length < count; tries++) {
    if (tries > 100 * count) throw new Error('too few records have an author, a title and a year in ASCII');
    const reference = referenceIn(shape, Math.floor(random() * shape.records));
    if (reference.surnames[0] && reference.year && longWords(reference)[0]) sample.push(reference);
  }
  return sample;
}

function longWords({ titleWords }: Reference): string[] {
  return titleWords.filter((word) => !SMALL_WORDS.includes(word.toLowerCase()));
}

/** Queries of two or three of a record's surnames, title words and year. Most find few records, and some thousands. */
export function queriesFor(shape: DatabaseShape, count: number): string[] {
  const random = randomFrom(count);
  return sampleOf(shape, count).map((reference, n) => {
    const words = [...reference.surnames, ...longWords(reference), String(reference.year)];
    const chosen = Array.from({ length: 2 + (n % 2) }, () => words.splice(random() * words.length, 1));
    return chosen.flat().join(' ').toLowerCase();
  });
}

/** Queries of a surname, three title words and a year, nearly all of which find one record. */
export function citationsFor(shape: DatabaseShape, count: number): string[] {
  return sampleOf(shape, count).map((reference) =>
    [reference.surnames[0], ...longWords(reference).slice(0, 3), reference.year].join(' '),
  );
}

/** A paper of at least `bytes` with `citations` of those. */
export function documentFor(shape: DatabaseShape, citations: number, bytes = 0): string {
  const sentence = 'The matter has been taken up more than once.\n';
  const prose = sentence.repeat(Math.max(1, Math.ceil(bytes / citations / sentence.length) - 1));
  const paragraphs = citationsFor(shape, citations).map((query) => `${prose}.[\n${query}\n.]\n`);
  return `.PP\n${paragraphs.join('')}`;
}
