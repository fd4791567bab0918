import { ItemCursor } from '../../records/scan.ts';
import type { Source } from '../database.ts';
import type { Manifest } from './manifest.ts';
import { allTags, taggedLength } from './tags.ts';

/** The files whose text is not what the manifest says was indexed. */
export function changedSince(manifest: Manifest, sources: readonly Source[]): Set<string> {
  const indexed = new Map<string, string>();
  for (const { name, id } of manifest.segments) indexed.set(name, (indexed.get(name) ?? '') + id);
  const now = ({ segments }: Source): string => segments.map(({ id }) => id).join('');
  return new Set(
    sources.filter((source) => now(source) !== (indexed.get(source.name) ?? '')).map(({ name }) => name),
  );
}

/** For an index with no manifest: the files whose tags no longer fall on their items, or stop short of the last. */
export function misfitFiles(ic: Uint8Array, texts: ReadonlyMap<string, Uint8Array>): Set<string> {
  const misfits = new Set<string>();
  const lastEnds = new Map<string, number>();
  for (const { file, item } of allTags(ic)) {
    const bytes = texts.get(file);
    if (!bytes || !item || misfits.has(file)) continue;
    const cursor = new ItemCursor(bytes, item.start);
    if (!cursor.next() || taggedLength(bytes, item.start, cursor.end) !== item.length) misfits.add(file);
    lastEnds.set(file, Math.max(cursor.end, lastEnds.get(file) ?? 0));
  }
  for (const [file, end] of lastEnds) {
    if (new ItemCursor(texts.get(file) as Uint8Array, end).nextRecord()) misfits.add(file);
  }
  return misfits;
}
