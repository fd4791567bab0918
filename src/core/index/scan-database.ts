import { ItemCursor } from '../records/scan.ts';
import { countLineEnds } from '../text/bytes.ts';
import type { Database, Hit } from './database.ts';
import { Query } from './query.ts';

/** A database file with no index. */
export function scanDatabase(file: string, bytes: Uint8Array): Database {
  function* records(): Generator<Hit> {
    for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
      yield { file, start: cursor.start, bytes: bytes.subarray(cursor.start, cursor.end) };
    }
  }
  return {
    files: [file],
    records,
    *find(text, rule, settings) {
      const query = new Query(text, settings);
      for (const hit of records()) if (query.matches(rule, hit.bytes)) yield hit;
    },
    lineOf: (hit) => countLineEnds(bytes, hit.start) + 1,
  };
}
