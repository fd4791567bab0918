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

/** A file that is read a part at a time. */
export interface FileInPlace {
  /** In bytes, as are all the numbers here. */
  readonly size: number;
  /** Copies `length` bytes from `start` to `at` in `target`, and gives how many of them there were. */
  read(target: ArrayBufferView, at: number, length: number, start: number): number;
}

export type IndexFilesInPlace = Record<keyof IndexFiles, FileInPlace>;

/** Bytes that have been read already. */
export function inMemory(bytes: Uint8Array): FileInPlace {
  return {
    size: bytes.length,
    read(target, at, length, start) {
      const part = bytes.subarray(start, start + length);
      new Uint8Array(target.buffer, target.byteOffset + at).set(part);
      return part.length;
    },
  };
}

/** Index files in our layout, of which only the entry file is read whole. Damage gives nonsense, but no exception. */
class IndexInPlace implements PostingLists {
  readonly lengths: Int32Array;
  private readonly files: IndexFilesInPlace;
  private readonly entries: Int32Array;
  private readonly postings = new IntList();
  private readonly tag: Uint8Array;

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
}

/** Reading one item costs about as much as reading this many bytes of a whole file. */
const BYTES_PER_READ = 4000;
const POOL_BYTES = 1 << 18;
const LOOSEST_RULE = MATCH_RULES.at(-1);

export interface TextInPlace {
  /** What its hits call it. */
  path: string;
  file: FileInPlace;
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
 * `load`, which reads all, for what the index cannot answer, when a file changes, and when that has become cheaper.
 */
export class DatabaseInPlace implements Database {
  readonly files: readonly string[];
  private readonly opened: OpenedInPlace;
  private readonly load: () => Database;
  private readonly index: IndexInPlace;
  private readonly rules: KeyRules;
  /** In the order of the tag file. */
  private readonly texts: (TextInPlace | undefined)[];
  /** Where the tags of each end. */
  private readonly tagEnds: Int32Array;
  private loaded: Database | undefined;
  private readsLeft: number;
  /** Making a buffer takes longer than reading a record into it, so records share one. */
  private pool = new Uint8Array(POOL_BYTES);
  private poolUsed = 0;

  constructor(opened: OpenedInPlace, load: () => Database) {
    const { manifest, texts } = opened;
    const tagEnds = new Map(manifest.segments.map(({ name, tagEnd }) => [name, tagEnd]));
    this.files = Array.from(texts.values(), ({ path }) => path);
    this.opened = opened;
    this.load = load;
    this.index = new IndexInPlace(opened.index, manifest);
    this.rules = new KeyRules(manifest.settings);
    this.texts = Array.from(tagEnds.keys(), (name) => texts.get(name));
    this.tagEnds = Int32Array.from(tagEnds.values());
    this.readsLeft = manifest.statistics.textBytes / BYTES_PER_READ;
  }

  find(query: Query, rule: MatchRule, limit = Number.POSITIVE_INFINITY): Hit[] {
    if (query.isEmpty(rule)) return [];
    if (this.loaded || this.readsLeft < 0 || !this.opened.isUnchanged())
      return this.whole().find(query, rule, limit);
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
    const text = this.texts[gallop(this.tagEnds, 0, pointer + 1)];
    const { start, length } = this.index.extentAt(pointer);
    if (!text || start + length > text.file.size) return undefined;
    if (this.poolUsed + length > this.pool.length) {
      this.pool = new Uint8Array(Math.max(length, POOL_BYTES));
      this.poolUsed = 0;
    }
    const { pool, poolUsed: at } = this;
    const tagged = pool.subarray(at, at + text.file.read(pool, at, length, start));
    const end = taggedRecordEnd(tagged, 0, tagged.length);
    this.readsLeft--;
    if (end === 0 || !query.matches(rule, tagged, 0, end)) return undefined;
    this.poolUsed += end;
    return { file: text.path, start, bytes: pool.subarray(at, at + end) };
  }
}
