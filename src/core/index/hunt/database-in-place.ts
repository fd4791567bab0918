import { type Database, type Hit, MATCH_RULES, type MatchRule } from '../database.ts';
import { type FileInPlace, type IndexFilesInPlace, IndexInPlace } from '../files/index-in-place.ts';
import type { Manifest } from '../files/manifest.ts';
import { taggedRecordEnd } from '../files/tags.ts';
import { KeyRules } from '../mkey/keys.ts';
import type { Query } from '../words/query.ts';
import { narrow } from './candidates.ts';
import { gallop } from './cursors.ts';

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
    const pointers = isTrusted && narrow(this.index, this.rules, query, rule);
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
