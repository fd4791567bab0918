/** Some files as they are now, with an index of them as they once were. What it no longer covers is scanned. */

import { take } from '../../lists.ts';
import { countLineEnds } from '../../text/bytes.ts';
import type { Database, Hit, MatchRule, Segment, Source } from '../database.ts';
import type { KeyList } from '../files/key-list.ts';
import type { BuiltIndex, IndexedSegment } from '../files/manifest.ts';
import { extentInTag, taggedRecordEnd } from '../files/tags.ts';
import type { IntList } from '../int-list.ts';
import { inOneSegment } from '../segments.ts';
import { type Item, Prefilter } from '../words/prefilter.ts';
import { Query } from '../words/query.ts';
import { findCandidates } from './candidates.ts';
import { gallop } from './cursors.ts';
import { IndexReader } from './lookup.ts';

/** A segment where it now stands. */
export interface PlacedSegment {
  readonly file: string;
  readonly segment: Segment;
  /** Where it starts in the file, in bytes. */
  readonly offset: number;
}

/** The items of one segment that may match a query: one step of a walk, and about a millisecond's work. */
export interface Candidates extends PlacedSegment {
  readonly items: readonly Item[];
  /** They come from a pass over the text, and not from the index. */
  readonly isScanned: boolean;
}

export interface WalkOptions {
  /** Only these files. */
  files?: readonly string[];
  /** Only what may match under this rule, and not under any. */
  rule?: MatchRule;
  /** Also the items that are not records. */
  allItems?: boolean;
}

const lineCounts = new WeakMap<Segment, number>();

function linesIn(segment: Segment): number {
  const count = lineCounts.get(segment) ?? countLineEnds(segment.bytes);
  lineCounts.set(segment, count);
  return count;
}

export class Collection {
  readonly sources: readonly Source[];
  readonly index: BuiltIndex | undefined;
  /** Each file is one item, and counts as a record. */
  readonly wholeFiles: boolean;
  /** The text that a rebuild would add to the index. */
  readonly unindexedBytes: number = 0;
  /** How much text its walks have had to scan so far. */
  scannedBytes = 0;
  private readonly reader: IndexReader | undefined;
  private readonly parts: PlacedSegment[] = [];
  /** For each part, its entry in the index, if that has all its keys. */
  private readonly entries: (IndexedSegment | undefined)[] = [];
  /** Where each entry ends in the tag file, if all parts are records that the index has in this order. */
  private readonly tagEnds: Int32Array | undefined;

  /** `index` must be sound (see `isIndexSound`). */
  constructor(
    sources: readonly Source[],
    index?: BuiltIndex,
    wholeFiles = index?.manifest.settings.wholeFiles,
  ) {
    this.sources = sources;
    this.wholeFiles = wholeFiles === true;
    this.index = index?.manifest.settings.wholeFiles === this.wholeFiles ? index : undefined;
    this.reader = this.index && IndexReader.of(this.index);
    for (const source of sources) {
      let offset = 0;
      for (const segment of (wholeFiles ? inOneSegment(source) : source).segments) {
        const entry = this.reader?.entryOf(segment);
        this.parts.push({ file: source.name, segment, offset });
        this.entries.push(entry?.isCapped ? undefined : entry);
        offset += segment.bytes.length;
        if (!entry) this.unindexedBytes += segment.bytes.length;
      }
    }
    const isAsIndexed = this.entries.every(
      (entry, at, all) => entry && entry.tagStart >= (all[at - 1]?.tagEnd ?? 0),
    );
    if (isAsIndexed && !this.wholeFiles)
      this.tagEnds = Int32Array.from(this.entries, (entry) => entry?.tagEnd ?? 0);
  }

  /** The index's distinct keys. Text that has changed since may have others. */
  get keys(): KeyList | undefined {
    return this.reader?.keys;
  }

  /** For each hash code, the length of its posting list. */
  get listLengths(): Int32Array {
    return this.reader?.postings.lengths ?? new Int32Array();
  }

  /**
   * Walks, in file order, every record that may match `query`; `Query.matches` rejects the false drops. A query with no word
   * walks them all. The walk can be left and taken up again at any step.
   */
  *candidates(query: Query, { files, rule, allItems }: WalkOptions = {}): Generator<Candidates> {
    const lookup = this.reader?.lookUp(query, rule);
    const wanted = files && new Set(files);
    let prefilter: Prefilter | undefined;
    const next = (from: number): number => lookup?.skip(this.entries, from) ?? from;
    for (let at = next(0); at < this.parts.length; at = next(at + 1)) {
      const { file, segment, offset } = this.parts[at] as PlacedSegment;
      if (wanted && !wanted.has(file)) continue;
      const { bytes } = segment;
      const entry = lookup && this.entries[at];
      let items: Item[];
      if (entry) items = this.wholeFiles ? [wholeItem(bytes)] : lookup.itemsIn(entry, bytes);
      else {
        prefilter ??= new Prefilter(query.required(rule));
        items = this.scan(prefilter, bytes);
      }
      if (!allItems) items = items.filter((item) => item.isRecord);
      yield { file, segment, offset, items, isScanned: !entry };
    }
  }

  /** The named files, or all of them, to look citations up in. */
  database(fileNames?: readonly string[]): Database {
    const all = this.sources.map(({ name }) => name);
    const files = fileNames && all.filter((name) => fileNames.includes(name));
    const wanted = files && new Set(files);
    return {
      files: files ?? all,
      find: (query, rule, limit = Number.POSITIVE_INFINITY) => {
        if (query.isEmpty(rule)) return [];
        const { reader } = this;
        const pointers = reader && this.tagEnds && findCandidates(reader.postings, reader.rules, query, rule);
        if (!pointers) return take(this.hits(query, { files, rule }), limit);
        return this.hitsAmong(pointers, query, rule, limit, wanted);
      },
      records: () => this.hits(new Query(''), { files }),
      lineOf: (hit) => this.lineOf(hit),
    };
  }

  /** The line, from 1, that holds byte `start` of a file. */
  lineOf({ file, start }: Pick<Hit, 'file' | 'start'>): number {
    let line = 1;
    for (const { file: name, segment, offset } of this.parts) {
      if (name !== file || offset >= start) continue;
      const isBefore = offset + segment.bytes.length <= start;
      line += isBefore ? linesIn(segment) : countLineEnds(segment.bytes, start - offset);
    }
    return line;
  }

  private scan(prefilter: Prefilter, bytes: Uint8Array): Item[] {
    this.scannedBytes += bytes.length;
    if (!this.wholeFiles) return prefilter.items(bytes);
    return prefilter.find(bytes, 0) < bytes.length ? [wholeItem(bytes)] : [];
  }

  /** The same as `hits` gives, without a walk over the segments. */
  private hitsAmong(
    pointers: Readonly<IntList>,
    query: Query,
    rule: MatchRule,
    limit: number,
    files?: ReadonlySet<string>,
  ): Hit[] {
    const hits: Hit[] = [];
    const { ic } = this.index as BuiltIndex;
    for (let i = 0, at = 0; i < pointers.length && hits.length < limit; i++) {
      const pointer = pointers.values[i] as number;
      at = gallop(this.tagEnds as Int32Array, at, pointer + 1);
      const entry = this.entries[at];
      if (!entry || pointer < entry.tagStart) continue;
      const { file, segment, offset } = this.parts[at] as PlacedSegment;
      if (files && !files.has(file)) continue;
      const { bytes } = segment;
      const extent = extentInTag(ic, pointer);
      const start = extent.start - entry.offset;
      const end = taggedRecordEnd(bytes, start, start + extent.length);
      if (end > start && query.matches(rule, bytes, start, end)) {
        hits.push({ file, start: offset + start, bytes: bytes.subarray(start, end) });
      }
    }
    return hits;
  }

  /** With no rule, every candidate is a hit. */
  private *hits(query: Query, options: WalkOptions): Generator<Hit> {
    const { rule } = options;
    for (const { file, segment, offset, items } of this.candidates(query, options)) {
      for (const { start, end } of items) {
        if (rule && !query.matches(rule, segment.bytes, start, end)) continue;
        yield { file, start: offset + start, bytes: segment.bytes.subarray(start, end) };
      }
    }
  }
}

function wholeItem(bytes: Uint8Array): Item {
  return { start: 0, end: bytes.length, isRecord: true };
}
