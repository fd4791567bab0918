import type { Database, Hit } from '../../core/index/database.ts';
import { cached } from '../../core/lists.ts';
import { MAX_CANDIDATES } from '../../core/refer/job.ts';

const MOST_SEARCHES = 10_000;

const caches = new WeakMap<object, Map<string, Hit[]>>();

/**
 * A database that keeps the results of its searches for as long as `version` lives. A paper is run again after
 * each keystroke, and a citation of only short words is a scan of the whole library.
 */
export function withSearchCache(database: Database, version: object): Database {
  const cache = cached(caches, version, () => new Map());
  const files = JSON.stringify(database.files);
  return {
    ...database,
    find(query, rule, limit = Number.POSITIVE_INFINITY) {
      const key = JSON.stringify([query.text, query.settings, rule, limit]) + files;
      const known = cache.get(key);
      if (known) return [...known];
      const hits = database.find(query, rule, limit);
      if (cache.size >= MOST_SEARCHES) cache.clear();
      if (hits.length <= MAX_CANDIDATES) cache.set(key, hits);
      return [...hits];
    },
  };
}
