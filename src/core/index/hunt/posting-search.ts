import { concatBytes } from '../../text/bytes.ts';
import { textOf } from '../../text/clean.ts';
import type { Source } from '../database.ts';
import { Postings } from '../files/postings.ts';
import { type Extent, type Tag, tagAt } from '../files/tags.ts';
import { codeOf } from '../hash.ts';
import type { LeskIndex } from '../inv/invert-lines.ts';
import { DEFAULT_KEYS, KeyRules } from '../mkey/keys.ts';
import { Query } from '../words/query.ts';
import { readWords } from '../words/words.ts';
import type { Collection } from './collection.ts';
import { IndexReader } from './lookup.ts';

const DEFAULT_RULES = new KeyRules(DEFAULT_KEYS);

/** An item with its text, and how many of a query's words it has. */
export interface Delivery {
  tag: Tag;
  text: Uint8Array;
  matched: number;
}

/** A word of a query, and the keys under which it may have been posted. */
interface SoughtWord {
  word: string;
  keys: string[];
}

/** The words of a query that an index may have. With a key file, keys need not be words: any is taken as typed. */
export function soughtWords(collection: Collection, index: LeskIndex, query: string): SoughtWord[] {
  const rules = collection.index ? IndexReader.of(collection.index).rules : DEFAULT_RULES;
  const words = index.id ? (query.match(/\S+/g) ?? []) : readWords(query).folded;
  return [...new Set(words)]
    .map((word) => {
      const [first, ...others] = readWords(word).folded;
      const keys = first && others.length === 0 ? rules.keysOf(first).slice(0, 1) : [];
      return { word, keys: index.id ? [...new Set([word, ...keys])] : keys };
    })
    .filter(({ keys }) => keys.length > 0);
}

function slice({ segments }: Source, { start, length }: Extent): Uint8Array {
  let end = 0;
  const parts = segments.flatMap(({ bytes }) => {
    const from = start - end;
    end += bytes.length;
    return from < bytes.length && from + length > 0 ? [bytes.subarray(Math.max(0, from), from + length)] : [];
  });
  return concatBytes(parts);
}

/**
 * What only the postings can find: every item posted under the query's codes if `unchecked`, and otherwise the
 * items that have some word in the key file alone.
 */
export function itemsFromPostings(
  collection: Collection,
  index: LeskIndex,
  query: string,
  { mayLack, unchecked }: { mayLack: number; unchecked: boolean },
): Delivery[] {
  const postings = new Postings(index);
  const words = soughtWords(collection, index, query);
  const needed = words.length - mayLack;
  const counts = new Map<number, number>();
  for (const { keys } of words) {
    const pointers = new Set(keys.flatMap((key) => [...postings.list(codeOf(key, postings.tableSize))]));
    for (const pointer of pointers) counts.set(pointer, (counts.get(pointer) ?? 0) + 1);
  }
  const sources = new Map(collection.sources.map((source) => [source.name, source]));
  const checks = words.map(({ word }) => ({ word, inText: new Query(word) }));
  return [...counts].flatMap(([pointer, posted]) => {
    if (posted < needed) return [];
    const tag = tagAt(index.ic, pointer);
    const source = sources.get(tag.file);
    const text = source ? slice(source, tag.item ?? { start: 0, length: Infinity }) : new Uint8Array();
    if (unchecked) return { tag, text, matched: posted };
    const { start, length } = tag.keys ?? { start: 0, length: 0 };
    const keys = textOf(index.id?.subarray(start, start + length) ?? new Uint8Array()).split(/\s+/);
    const absent = checks.filter(({ inText }) => !inText.closestRule(text));
    const byKeyAlone = absent.filter(({ word }) => keys.includes(word)).length;
    const matched = words.length - absent.length + byKeyAlone;
    return byKeyAlone > 0 && matched >= needed ? { tag, text, matched } : [];
  });
}
