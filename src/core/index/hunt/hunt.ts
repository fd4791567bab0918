/** The hunt program: search and delivery, with Lesk's coordination levels and key files. */

import { concatBytes } from '../../text/bytes.ts';
import { textOf } from '../../text/clean.ts';
import { MATCH_RULES, type Source } from '../database.ts';
import { Postings } from '../files/postings.ts';
import { type Extent, formatTag, type Tag, tagAt, taggedLength } from '../files/tags.ts';
import { codeOf } from '../hash.ts';
import type { LeskIndex } from '../inv/invert-lines.ts';
import { DEFAULT_KEYS, KeyRules } from '../mkey/keys.ts';
import { Query } from '../words/query.ts';
import { readWords } from '../words/words.ts';
import type { Collection } from './collection.ts';
import { IndexReader } from './lookup.ts';

const DEFAULT_RULES = new KeyRules(DEFAULT_KEYS);

/** An item with its text, and how many of a query's words it has. */
interface Delivery {
  tag: Tag;
  text: Uint8Array;
  matched: number;
}

/** A word of a query, and the keys under which the index may have it. */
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
 * What only the postings can find: every item in the lists of the query's codes if `unchecked`, and otherwise the
 * items that have some word in the key file alone.
 */
function itemsFromPostings(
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
  return [...counts].flatMap(([pointer, lists]) => {
    if (lists < needed) return [];
    const tag = tagAt(index.ic, pointer);
    const source = sources.get(tag.file);
    const text = source ? slice(source, tag.item ?? { start: 0, length: Infinity }) : new Uint8Array();
    if (unchecked) return { tag, text, matched: lists };
    const { start, length } = tag.keys ?? { start: 0, length: 0 };
    const keys = textOf(index.id?.subarray(start, start + length) ?? new Uint8Array()).split(/\s+/);
    const absent = checks.filter(({ inText }) => !inText.closestRule(text));
    const byKeyAlone = absent.filter(({ word }) => keys.includes(word)).length;
    const matched = words.length - absent.length + byKeyAlone;
    return byKeyAlone > 0 && matched >= needed ? { tag, text, matched } : [];
  });
}

/** An index and the files that it names. */
export interface IndexedFiles {
  /** The files, under the names in their tags. */
  collection: Collection;
  /** Absent if the postings cannot be read. */
  index?: LeskIndex;
  /** The files that have changed since the index was made, whose tags mean nothing now. */
  changed: ReadonlySet<string>;
}

export interface HuntOptions {
  /** The coordination level: how many of the query's words an item may lack. */
  mayLack?: number;
  /** False drops are delivered too. */
  unchecked?: boolean;
  /** Changed files are left out, and not scanned. */
  skipsChanged?: boolean;
}

/** An item that hunt found: what Lesk's options -t and -o gave a calling program. */
export interface FoundItem {
  tag: string;
  /** As it stands in the file. */
  text: Uint8Array;
  /** How many of the query's words it has. */
  matched: number;
}

/** The items whose text has every word of a query, each with the number of its closest rule. */
function* matchingItems(
  collection: Collection,
  query: Query,
  files?: string[],
): Generator<[Delivery, number]> {
  if (query.isEmpty()) return;
  for (const { file, segment, offset, items } of collection.candidates(query, { files, allItems: true })) {
    for (const { start, end } of items) {
      const rule = query.closestRule(segment.bytes, start, end);
      if (!rule) continue;
      const item = { start: offset + start, length: taggedLength(segment.bytes, start, end) };
      const tag = { file, item: collection.wholeFiles ? undefined : item };
      yield [{ tag, text: segment.bytes.subarray(start, end), matched: 1 }, MATCH_RULES.indexOf(rule)];
    }
  }
}

/** As a citation finds them: by the closest rule that finds any. */
function withAllWords(collection: Collection, query: Query, files?: string[]): Delivery[] {
  const found = [...matchingItems(collection, query, files)];
  const closest = found.reduce((least, [, rule]) => Math.min(least, rule), Infinity);
  const matched = wordsOf(query).length;
  return found.filter(([, rule]) => rule === closest).map(([item]) => ({ ...item, matched }));
}

/** The items that have at least `needed` of the words, under any rule. */
function withSomeWords(collection: Collection, query: Query, needed: number, files?: string[]): Delivery[] {
  const found = new Map<string, Delivery>();
  for (const word of wordsOf(query)) {
    for (const [item] of matchingItems(collection, new Query(word), files)) {
      const tag = formatTag(item.tag);
      found.set(tag, { ...item, matched: (found.get(tag)?.matched ?? 0) + 1 });
    }
  }
  return [...found.values()].filter(({ matched }) => matched >= needed);
}

function wordsOf(query: Query): string[] {
  return [...new Set(query.terms.folded.map(({ word }) => word))];
}

/** Searches and delivers: the items with the most words first, and otherwise in file order. */
export function hunt(indexed: IndexedFiles, text: string, options: HuntOptions = {}): FoundItem[] {
  const { collection, index, changed } = indexed;
  const { mayLack = 0, unchecked = false } = options;
  const names = collection.sources.map(({ name }) => name);
  const files = options.skipsChanged ? names.filter((name) => !changed.has(name)) : undefined;
  const query = new Query(text);
  const inText =
    mayLack === 0
      ? withAllWords(collection, query, files)
      : withSomeWords(collection, query, wordsOf(query).length - mayLack, files);
  // Only the postings know the false drops, and the keys that are no words of the text.
  const inPostings =
    index && (unchecked || index.id)
      ? itemsFromPostings(collection, index, text, { mayLack, unchecked })
      : [];
  const order = new Map(names.map((name, place) => [name, place]));
  const placeOf = ({ tag }: Delivery): number => order.get(tag.file) ?? 0;
  const startOf = ({ tag }: Delivery): number => tag.item?.start ?? 0;
  const all = [...inText, ...inPostings.filter(({ tag }) => !changed.has(tag.file))];
  all.sort((a, b) => b.matched - a.matched || placeOf(a) - placeOf(b) || startOf(a) - startOf(b));
  const seen = new Set<string>();
  return all.flatMap((item) => {
    const place = `${startOf(item)} ${item.tag.file}`;
    if (seen.has(place)) return [];
    seen.add(place);
    return { ...item, tag: formatTag(item.tag) };
  });
}
