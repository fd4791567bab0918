import { Collection } from './collection.ts';
import type { Database } from './database.ts';
import { sourceOf } from './segments.ts';

/** A database file with no index. */
export function scanDatabase(file: string, bytes: Uint8Array): Database {
  return new Collection([sourceOf(file, bytes)]).database();
}
