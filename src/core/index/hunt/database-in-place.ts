/** Searches a large database on a disk without reading it, or its index, whole. */

import { encodeUtf8 } from '../../text/encoding.ts';
import { type Database, type Hit, MATCH_RULES, type MatchRule } from '../database.ts';
import type { Manifest } from '../files/manifest.ts';
import { HEADER_INTS, type IndexFiles, POINTER_BYTES } from '../files/postings.ts';
import { type Extent, extentInTag, MOST_BYTES_AFTER_NAME, taggedRecordEnd } from '../files/tags.ts';
import { IntList } from '../int-list.ts';
import { KeyRules } from '../mkey/keys.ts';
import type { Query } from '../words/query.ts';
import { findCandidates, type PostingLists } from './candidates.ts';
import { gallop } from './cursors.ts';
import { type FileInPlace, inMemory, Parts } from './file-in-place.ts';

export type IndexFilesInPlace = Record<keyof IndexFiles, FileInPlace>;

/** Index files in our layout, of which only the entry file is read whole. Damage gives nonsense, but no exception. */
class IndexInPlace implements PostingLists {
  readonly lengths: Int32Array;
  private readonly files: IndexFilesInPlace;
  private readonly entries: Int32Array;
  private readonly postings = new IntList();
  /** Room for the longest tag. */
  readonly tag: Uint8Array;

  constructor(files: IndexFilesInPlace, { settings, files: names }: Manifest) {
    this.files = files;
    this.entries = new Int32Array(HEADER_INTS + 2 * settings.tableSize);
    files.ia.read(this.entries, 0, this.entries.byteLength, 0);
    this.lengths = this.entries.subarray(HEADER_INTS + settings.tableSize);
    this.tag = new Uint8Array(
      Math.max(...names.map((name) => encodeUtf8(name).length)) + MOST_BYTES_AFTER_NAME,
    );
  }

  list(code: number): Int32Array {
    const { ib } = this.files;
    const length = Math.min((this.lengths[code] as number) >>> 0, ib.size >> 2);
    const list = this.postings.reserve(length);
    const start = (this.entries[HEADER_INTS + code] as number) >>> 0;
    return list.subarray(0, ib.read(list, 0, length * POINTER_BYTES, start) >> 2);
  }

  /** The item of the tag at byte `pointer` of the tag file. */
  extentAt(pointer: number): Extent {
    this.files.ic.read(this.tag, 0, this.tag.length, pointer >>> 0);
    return extentInTag(this.tag, 0);
  }

  /** The tags at some bytes of the tag file, each in as much room as `tag` has. */
  tagsAt(pointers: Int32Array): Uint8Array {
    const { ic } = this.files;
    const parts = new Parts([ic]);
    for (let i = 0; i < pointers.length; i++)
      parts.add(0, Math.min((pointers[i] as number) >>> 0, ic.size), this.tag.length);
    return parts.read();
  }
}

/** The candidates of expected queries are read this many at a time, unless they are too long. */
const READ_AHEAD = { candidates: 100_000, bytes: 200_000_000 };
const POOL_BYTES = 1 << 18;
const [CLOSEST_RULE] = MATCH_RULES;
const LOOSEST_RULE = MATCH_RULES.at(-1);

export interface TextInPlace {
  /** What its hits call it. */
  path: string;
  file: FileInPlace;
}

/** The record in what a tag covers, unless it is a false drop. */
function matching(tagged: Uint8Array, query: Query, rule: MatchRule): Uint8Array | undefined {
  const end = taggedRecordEnd(tagged, 0, tagged.length);
  return end > 0 && query.matches(rule, tagged, 0, end) ? tagged.subarray(0, end) : undefined;
}

/** Items `from` to `to` of some that have been read into `bytes`. */
interface Candidates {
  items: Parts;
  bytes: Uint8Array;
  from: number;
  to: number;
}

/** An index of records with no cap, and its files, which were all as indxbib left them when they were opened. */
export interface OpenedInPlace {
  manifest: Manifest;
  index: IndexFilesInPlace;
  /** By the names in the tags. */
  texts: ReadonlyMap<string, TextInPlace>;
  isUnchanged(): boolean;
  /** Reads the whole index, once, and compares its checksum. */
  isSound(): boolean;
}

/**
 * A database that reads only the posting lists of a query and its candidates, as Lesk's hunt did. It turns to
 * `load`, which reads all, for what the index cannot answer, and when a file changes.
 */
export class DatabaseInPlace implements Database {
  readonly files: readonly string[];
  private readonly opened: OpenedInPlace;
  private readonly load: () => Database;
  private readonly index: IndexInPlace;
  private readonly rules: KeyRules;
  /** In the order of the tag file. */
  private readonly textFiles: FileInPlace[];
  private readonly paths: (string | undefined)[];
  /** Where the tags of each end. */
  private readonly tagEnds: Int32Array;
  private loaded: Database | undefined;
  /** Making a buffer takes longer than reading a record into it, so records share one. */
  private pool = new Uint8Array(POOL_BYTES);
  private poolUsed = 0;
  /** The next comes last. */
  private expected: Query[] = [];
  /** By the text of a query; undefined if it was not read ahead. */
  private readonly ahead = new Map<string, Candidates | undefined>();

  constructor(opened: OpenedInPlace, load: () => Database) {
    const { manifest, texts } = opened;
    const tagEnds = new Map(manifest.segments.map(({ name, tagEnd }) => [name, tagEnd]));
    this.files = Array.from(texts.values(), ({ path }) => path);
    this.opened = opened;
    this.load = load;
    this.index = new IndexInPlace(opened.index, manifest);
    this.rules = new KeyRules(manifest.settings);
    this.textFiles = Array.from(
      tagEnds.keys(),
      (name) => texts.get(name)?.file ?? inMemory(new Uint8Array()),
    );
    this.paths = Array.from(tagEnds.keys(), (name) => texts.get(name)?.path);
    this.tagEnds = Int32Array.from(tagEnds.values());
  }

  expect(queries: readonly Query[]): void {
    this.expected = queries.length > 1 ? queries.toReversed() : [];
    this.ahead.clear();
  }

  find(query: Query, rule: MatchRule, limit = Number.POSITIVE_INFINITY): Hit[] {
    if (query.isEmpty(rule)) return [];
    if (this.loaded || !this.opened.isUnchanged()) return this.whole().find(query, rule, limit);
    const ahead = rule === CLOSEST_RULE && this.readAhead(query.text);
    if (ahead) return this.hitsAmong(ahead, query, rule).slice(0, limit);
    // The closer rules have found nothing. Before that is taken for the answer, rule out decay of the index.
    const isTrusted = rule !== LOOSEST_RULE || this.opened.isSound();
    const pointers = isTrusted && findCandidates(this.index, this.rules, query, rule);
    if (!pointers) return this.whole().find(query, rule, limit);
    const hits: Hit[] = [];
    for (let i = 0; i < pointers.length && hits.length < limit; i++) {
      const hit = this.hitAt(pointers.values[i] as number, query, rule);
      if (hit) hits.push(hit);
    }
    return hits;
  }

  records(): Iterable<Hit> {
    return this.whole().records();
  }

  lineOf(hit: Hit): number {
    return this.whole().lineOf(hit);
  }

  private whole(): Database {
    this.loaded ??= this.load();
    return this.loaded;
  }

  /** Reads a candidate; undefined if it is a false drop. */
  private hitAt(pointer: number, query: Query, rule: MatchRule): Hit | undefined {
    const text = gallop(this.tagEnds, 0, pointer + 1);
    const file = this.textFiles[text];
    const { start, length } = this.index.extentAt(pointer);
    if (!file || start + length > file.size) return undefined;
    if (this.poolUsed + length > this.pool.length) {
      this.pool = new Uint8Array(Math.max(length, POOL_BYTES));
      this.poolUsed = 0;
    }
    const { pool, poolUsed: at } = this;
    const bytes = matching(pool.subarray(at, at + file.read(pool, at, length, start)), query, rule);
    this.poolUsed += bytes?.length ?? 0;
    return bytes && { file: this.paths[text] as string, start, bytes };
  }

  /** An item that cannot be where its tag says has no length. */
  private itemsAt(pointers: Int32Array): Parts {
    const longestTag = this.index.tag.length;
    const tags = this.index.tagsAt(pointers);
    const items = new Parts(this.textFiles);
    for (let i = 0; i < pointers.length; i++) {
      const text = gallop(this.tagEnds, 0, (pointers[i] as number) + 1);
      const { start, length } = extentInTag(tags, i * longestTag, (i + 1) * longestTag);
      if (start + length <= (this.textFiles[text]?.size ?? -1)) items.add(text, start, length);
      else items.add(0, 0, 0);
    }
    return items;
  }

  /** Those that are no false drops. */
  private hitsAmong({ items, bytes, from, to }: Candidates, query: Query, rule: MatchRule): Hit[] {
    const hits: Hit[] = [];
    for (let item = from; item < to; item++) {
      const record = matching(bytes.subarray(items.offsetOf(item), items.offsetOf(item + 1)), query, rule);
      if (!record) continue;
      const file = this.paths[items.fileNumbers.values[item] as number] as string;
      hits.push({ file, start: items.starts.values[item] as number, bytes: record });
    }
    return hits;
  }

  /** The candidates of an expected query. Those of the next are read too, so that one pass over the text serves all. */
  private readAhead(text: string): Candidates | undefined {
    if (this.ahead.has(text) || this.expected.length === 0) return this.ahead.get(text);
    this.ahead.clear();
    const ranges = new Map<string, { from: number; to: number }>();
    const pointers = new IntList();
    while (this.expected.length > 0 && pointers.length < READ_AHEAD.candidates) {
      const query = this.expected.pop() as Query;
      const found = findCandidates(this.index, this.rules, query, CLOSEST_RULE);
      this.ahead.set(query.text, undefined);
      if (!found) continue;
      ranges.set(query.text, { from: pointers.length, to: pointers.length + found.length });
      pointers.reserve(found.length).set(found.values.subarray(0, found.length), pointers.length);
      pointers.length += found.length;
    }
    const items = this.itemsAt(pointers.toArray());
    if (items.size > READ_AHEAD.bytes) return undefined;
    const bytes = items.read();
    for (const [asked, range] of ranges) this.ahead.set(asked, { items, bytes, ...range });
    return this.ahead.get(text);
  }
}
