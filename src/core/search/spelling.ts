import { type Database, DEFAULT_SEARCH, type Hit } from '../index/database.ts';
import type { KeyList } from '../index/files/key-list.ts';
import { KEY_LENGTH } from '../index/words/packing.ts';
import { Query } from '../index/words/query.ts';
import { readWords, splitWords } from '../index/words/words.ts';
import { take } from '../lists.ts';
import { ranges, type Steps } from '../pause.ts';
import { parseFields } from '../records/record.ts';
import { textOf } from '../text/clean.ts';
import { editDistances } from '../text/edit-distance.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';

/** Where to look for the word that was meant. */
export interface Lexicon {
  databases: readonly Database[];
  /** The keys of their index. Without them, only the first records are read. */
  keys?: KeyList;
}

const [SHORTEST, LONGEST] = [3, 40];
const MOST_KEYS = 30;
const RECORDS_PER_KEY = 12;
const RECORDS_UNINDEXED = 3000;
const KEYS_PER_STEP = 4000;
const MOST_SPELLINGS = 4;
const MOST_BYTES = 100_000;

/** How far a typed word is from a real one. To be only its start counts as half an edit, or a whole one if short. */
export function distance(typed: string, word: string): number {
  const toPrefixes = editDistances(typed, word);
  const unfinished = Math.min(...toPrefixes) + (typed.length < KEY_LENGTH ? 1 : 0.5);
  return Math.min(toPrefixes[word.length] as number, unfinished);
}

export function tolerance(typed: string): number {
  return typed.length <= 4 ? 1 : typed.length <= 7 ? 1.5 : 2;
}

function* nearKeys(typed: string, keys: KeyList): Steps<string[]> {
  const all = keys.startingWith('');
  const start = typed.slice(0, KEY_LENGTH + 2);
  const near: { key: string; edits: number }[] = [];
  for (const [from, to] of ranges(all.length, KEYS_PER_STEP)) {
    for (const key of all.slice(from, to)) {
      // Most keys are passed over here: a slip leaves one of the first two letters among the first two.
      if (!start.slice(0, 2).includes(key.charAt(0)) && !start.slice(0, 2).includes(key.charAt(1))) continue;
      const toPrefixes = editDistances(key, start);
      const edits = key.length < KEY_LENGTH ? (toPrefixes.at(-1) as number) : Math.min(...toPrefixes);
      if (edits <= tolerance(typed) || key.startsWith(typed)) near.push({ key, edits });
    }
    yield 0;
  }
  return near
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MOST_KEYS)
    .map(({ key }) => key);
}

/** The searched words of a record, or of the start of a text. */
function printedWords({ bytes }: Hit): string[] {
  const text = textOf(bytes.subarray(0, MOST_BYTES));
  const searched = parseFields(text).filter(({ name }) => !DEFAULT_SEARCH.ignore.includes(name));
  const beforeFields = text.split(/^%/m, 1);
  return [...beforeFields, ...searched.map(({ value }) => value)].flatMap((troff) =>
    splitWords(plainText(troff)).map((word) => word.text.toLowerCase()),
  );
}

/** The words that may have been meant, likeliest first. Those of the records in `context` are likelier. */
export function* spellings(word: string, lexicon: Lexicon, context: readonly Hit[] = []): Steps<string[]> {
  const typed = readWords(word).folded.join('');
  if (typed.length < SHORTEST || typed.length > LONGEST || !/\D/.test(typed)) return [];
  const seen = new Map<string, { edits: number; count: number; inContext: number }>();
  function* read(hits: readonly Hit[]): Steps<void> {
    for (const hit of hits) {
      for (const found of printedWords(hit)) {
        const entry = seen.get(found) ?? {
          edits: distance(typed, fold(found).slice(0, LONGEST)),
          count: 0,
          inContext: Number(hits === context),
        };
        entry.count++;
        seen.set(found, entry);
      }
      yield 0;
    }
  }
  yield* read(context);
  const keys = lexicon.keys && (yield* nearKeys(typed, lexicon.keys));
  for (const database of lexicon.databases) {
    if (!keys) yield* read(take(database.records(), RECORDS_UNINDEXED));
    for (const key of keys ?? []) {
      yield* read(database.find(new Query(key), 'folded', RECORDS_PER_KEY));
    }
  }
  return [...seen]
    .filter(([, { edits }]) => edits > 0 && edits <= tolerance(typed))
    .sort(([, a], [, b]) => b.inContext - a.inContext || a.edits - b.edits || b.count - a.count)
    .slice(0, MOST_SPELLINGS)
    .map(([found]) => found);
}
