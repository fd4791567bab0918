/** Finds candidates in an index a segment at a time, so that a search can pause, and scan what has changed. */

import { ItemCursor } from '../../records/scan.ts';
import type { MatchRule, Segment } from '../database.ts';
import { KeyList } from '../files/key-list.ts';
import type { BuiltIndex, IndexedSegment } from '../files/manifest.ts';
import { Postings } from '../files/postings.ts';
import { extentInTag } from '../files/tags.ts';
import { codeOf } from '../hash.ts';
import { KeyRules } from '../mkey/keys.ts';
import type { Item } from '../words/prefilter.ts';
import type { Query } from '../words/query.ts';
import type { Term } from '../words/term.ts';
import { type Cursor, IntersectionCursor, ListCursor, UnionCursor } from './cursors.ts';

/** A prefix of more keys than this is common enough to be found sooner by scanning. */
const MOST_COMPLETIONS = 4096;

/** The keys for one word of a query: an item must have one from each group. With no group, any item may match. */
export interface Plan {
  term: Term;
  groups: string[][];
}

/** A sound index, ready to be asked. */
export class IndexReader {
  readonly built: BuiltIndex;
  readonly postings: Postings;
  readonly keys: KeyList;
  readonly rules: KeyRules;
  private readonly segments: ReadonlyMap<string, IndexedSegment>;
  private static readonly readers = new WeakMap<BuiltIndex, IndexReader>();

  private constructor(built: BuiltIndex) {
    this.built = built;
    this.postings = new Postings(built);
    this.keys = new KeyList(built.keys);
    this.rules = new KeyRules(built.manifest.settings);
    this.segments = new Map(built.manifest.segments.map((segment) => [segment.id, segment]));
  }

  static of(built: BuiltIndex): IndexReader {
    const reader = IndexReader.readers.get(built) ?? new IndexReader(built);
    IndexReader.readers.set(built, reader);
    return reader;
  }

  /** What the index knows of a segment, if it was made from that very text. */
  entryOf({ id, bytes }: Segment): IndexedSegment | undefined {
    const entry = this.segments.get(id);
    return entry?.length === bytes.length ? entry : undefined;
  }

  /** The postings of a key's code. */
  listOf(key: string): Int32Array {
    return this.postings.list(codeOf(key, this.postings.tableSize));
  }

  plan(query: Query, rule?: MatchRule): Plan[] {
    const isCovered = this.rules.covers(query.settings);
    return query.required(rule).map((term) => ({ term, groups: isCovered ? this.groupsOf(term) : [] }));
  }

  /** The index's candidates for a query; undefined if it has no key for it. */
  lookUp(query: Query, rule?: MatchRule): Lookup | undefined {
    const groups = this.plan(query, rule).flatMap((plan) => plan.groups);
    return groups.length > 0 ? new Lookup(this, groups) : undefined;
  }

  private groupsOf(term: Term): string[][] {
    if (this.built.keys.length === 0 || !this.rules.spansKeys(term)) {
      return this.rules.keysFor(term).map((key) => [key]);
    }
    const completions = this.keys.startingWith(term.word);
    return completions.length <= MOST_COMPLETIONS ? [completions] : [];
  }
}

/** The items that an index offers for one query, segment by segment. */
export class Lookup {
  private readonly reader: IndexReader;
  private readonly groups: readonly string[][];
  private cursor: Cursor;
  /** The first candidate in or after the last segment asked for. */
  private pointer = -1;
  /** The end of that segment, in the tag file. */
  private reached = 0;

  /** There must be at least one group of keys. */
  constructor(reader: IndexReader, groups: readonly string[][]) {
    this.reader = reader;
    this.groups = groups;
    this.cursor = this.intersect();
  }

  /** The number of the first segment from `from` on that has a candidate or must be scanned, or their count. */
  skip(entries: readonly (IndexedSegment | undefined)[], from: number): number {
    let at = from;
    for (let entry = entries[at]; entry && this.firstIn(entry) >= entry.tagEnd; entry = entries[at]) at++;
    return at;
  }

  /** The candidates in the segment at which `skip` stopped, as items of its text. */
  itemsIn({ offset, tagEnd }: IndexedSegment, bytes: Uint8Array): Item[] {
    const { ic } = this.reader.built;
    const items: Item[] = [];
    for (; this.pointer < tagEnd; this.pointer = this.cursor.seek(this.pointer + 1)) {
      const item = new ItemCursor(bytes, extentInTag(ic, this.pointer).start - offset);
      item.next();
      items.push(item);
    }
    return items;
  }

  /** The pointer of a segment's first candidate; `tagEnd` or more if it has none. */
  private firstIn({ tagStart, tagEnd }: IndexedSegment): number {
    // Cursors only go forward, and the user may have put the files in another order.
    if (tagStart < this.reached) {
      this.cursor = this.intersect();
      this.pointer = -1;
    }
    this.reached = tagEnd;
    if (this.pointer < tagStart) this.pointer = this.cursor.seek(tagStart);
    return this.pointer;
  }

  private intersect(): Cursor {
    const { reader } = this;
    const cursors: Cursor[] = [];
    for (const keys of this.groups) {
      if (keys.length === 1) cursors.push(new ListCursor(reader.listOf(keys[0] as string)));
      else cursors.push(new UnionCursor(keys.map((key) => reader.listOf(key))));
    }
    return new IntersectionCursor(cursors);
  }
}
