import type { Database, Hit } from '../../core/index/database.ts';
import { MAX_CANDIDATES } from '../../core/refer/job.ts';

const MOST_SEARCHES = 10_000;

const memories = new WeakMap<object, Map<string, Hit[]>>();

/**
 * A database that remembers its searches for as long as `version` lives. A paper is run again after
 * each keystroke, and a citation of only short words is a scan of the whole library.
 */
export function remembering(database: Database, version: object): Database {
  const memory = memories.get(version) ?? new Map<string, Hit[]>();
  memories.set(version, memory);
  const files = JSON.stringify(database.files);
  return {
    ...database,
    find(query, rule, limit = Number.POSITIVE_INFINITY) {
      const key = JSON.stringify([query.text, query.settings, rule, limit]) + files;
      const known = memory.get(key);
      if (known) return [...known];
      const hits = database.find(query, rule, limit);
      if (memory.size >= MOST_SEARCHES) memory.clear();
      if (hits.length <= MAX_CANDIDATES) memory.set(key, hits);
      return [...hits];
    },
  };
}
