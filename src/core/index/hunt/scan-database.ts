/** Searches files that have no index, and makes one in memory once that pays. */

import { buildIndexAtOnce, type IndexSettings } from '../build.ts';
import type { Database } from '../database.ts';
import { sourceOf } from '../segments.ts';
import { Collection } from './collection.ts';

/** An index costs about as much as this many scans. */
const SCANS_PER_BUILD = 8;
/** Less scanning than this is over before an index could pay. */
const LEAST_SCANNED_BYTES = 4_000_000;
/** Serves any search, also of short and common words and of every field. */
const FULL_INDEX: IndexSettings = { ignore: '', shortest: 1, commonWords: [] };

/**
 * For a program that runs many queries and cannot rebuild the index on disk: gives the collection to ask next,
 * which gets a full index in memory once scanning has cost as much as one.
 */
export function selfIndexing(collection: Collection): () => Collection {
  const { sources, wholeFiles } = collection;
  const textBytes = sources
    .flatMap(({ segments }) => segments)
    .reduce((sum, { bytes }) => sum + bytes.length, 0);
  let indexed: Collection | undefined;
  return () => {
    if (collection.scannedBytes < Math.max(LEAST_SCANNED_BYTES, SCANS_PER_BUILD * textBytes))
      return collection;
    indexed ??= new Collection(sources, buildIndexAtOnce(sources, { ...FULL_INDEX, wholeFiles }));
    return indexed;
  };
}

/** All of a collection as a database that indexes itself when that pays. */
export function selfIndexingDatabase(collection: Collection): Database {
  const current = selfIndexing(collection);
  const database = (): Database => current().database();
  return { ...collection.database(), find: (...query) => database().find(...query) };
}

/** A database file with no index. */
export function scanDatabase(file: string, bytes: Uint8Array): Database {
  return selfIndexingDatabase(new Collection([sourceOf(file, bytes)]));
}
