import { ItemCursor } from '../records/scan.ts';
import type { Database, Hit, MatchRule } from './database.ts';
import { IndexReader, type Lookup } from './lookup.ts';
import type { BuiltIndex } from './manifest.ts';
import { Query } from './query.ts';
import { type Extent, extentInTag } from './tags.ts';

/** Reading one item costs about as much as reading this many bytes of a whole file. */
const BYTES_PER_READ = 4000;

/** A file on a disk that was as its index knew it when it was opened. */
export interface FileInPlace {
  /** What its hits call it. */
  path: string;
  isUnchanged(): boolean;
  read(extent: Extent): Uint8Array;
}

/**
 * A database that reads from its files only the candidates, as Lesk's hunt did. It turns to `load`, which reads
 * them whole, for what the index cannot answer, when a file changes, and when that has become the cheaper way.
 * The index must be of records and have no cap; `files` has each of its files, by the name in its tags.
 */
export function databaseInPlace(
  index: BuiltIndex,
  files: ReadonlyMap<string, FileInPlace>,
  load: () => Database,
): Database {
  const reader = IndexReader.of(index);
  const { segments, statistics } = index.manifest;
  const all = [...files.values()];
  const tagEnds = new Map(segments.map(({ name, tagEnd }) => [name, tagEnd]));
  const tagged = Array.from(tagEnds, ([name, tagEnd]) => ({ tagEnd, file: files.get(name) as FileInPlace }));
  let readsLeft = statistics.textBytes / BYTES_PER_READ;
  let loaded: Database | undefined;
  const whole = (): Database => {
    loaded ??= load();
    return loaded;
  };

  function hitAt(pointer: number, query: Query, rule: MatchRule): Hit | undefined {
    const file = tagged.find(({ tagEnd }) => pointer < tagEnd)?.file as FileInPlace;
    const extent = extentInTag(index.ic, pointer);
    const bytes = file.read(extent);
    readsLeft--;
    if (!query.matches(rule, bytes)) return undefined;
    const item = new ItemCursor(bytes);
    if (!item.nextRecord()) return undefined;
    return { file: file.path, start: extent.start, bytes: bytes.subarray(0, item.end) };
  }

  function* hits(lookup: Lookup, query: Query, rule: MatchRule): Generator<Hit> {
    for (let pointer = lookup.next(); pointer !== undefined; pointer = lookup.next()) {
      const hit = hitAt(pointer, query, rule);
      if (hit) yield hit;
    }
  }

  return {
    files: all.map(({ path }) => path),
    find(text, rule, settings) {
      if (loaded || readsLeft < 0 || !all.every((file) => file.isUnchanged()))
        return whole().find(text, rule, settings);
      const query = new Query(text, settings);
      if (query.isEmpty(rule)) return [];
      const lookup = reader.lookUp(query, rule);
      return lookup ? hits(lookup, query, rule) : whole().find(text, rule, settings);
    },
    records: () => whole().records(),
    lineOf: (hit) => whole().lineOf(hit),
  };
}
