import { MATCH_RULES } from '../database.ts';
import { formatTag, taggedLength } from '../files/tags.ts';
import type { LeskIndex } from '../inv/invert-lines.ts';
import { Query } from '../words/query.ts';
import type { Collection } from './collection.ts';
import { type Delivery, itemsFromPostings } from './posting-search.ts';

/** An index and the files that it names. */
export interface Hunted {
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
export interface HuntedItem {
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
export function hunt(hunted: Hunted, text: string, options: HuntOptions = {}): HuntedItem[] {
  const { collection, index, changed } = hunted;
  const { mayLack = 0, unchecked = false } = options;
  const names = collection.sources.map(({ name }) => name);
  const files = options.skipsChanged ? names.filter((name) => !changed.has(name)) : undefined;
  const query = new Query(text);
  const inText =
    mayLack === 0
      ? withAllWords(collection, query, files)
      : withSomeWords(collection, query, wordsOf(query).length - mayLack, files);
  // Only the postings know the false drops, and the keys that are no words of the text.
  const posted =
    index && (unchecked || index.id)
      ? itemsFromPostings(collection, index, text, { mayLack, unchecked })
      : [];
  const order = new Map(names.map((name, place) => [name, place]));
  const placeOf = ({ tag }: Delivery): number => order.get(tag.file) ?? 0;
  const startOf = ({ tag }: Delivery): number => tag.item?.start ?? 0;
  const all = [...inText, ...posted.filter(({ tag }) => !changed.has(tag.file))];
  all.sort((a, b) => b.matched - a.matched || placeOf(a) - placeOf(b) || startOf(a) - startOf(b));
  const seen = new Set<string>();
  return all.flatMap((item) => {
    const place = `${startOf(item)} ${item.tag.file}`;
    if (seen.has(place)) return [];
    seen.add(place);
    return { ...item, tag: formatTag(item.tag) };
  });
}
