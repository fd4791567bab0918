import type { Hit } from '../../core/index/database.ts';
import { firstResults, Results } from '../../core/search/results.ts';
import { fileFilter } from '../../core/search/syntax.ts';
import type { Library } from '../library.ts';
import { findRecord, locate, type Selection } from '../places.ts';
import type { Shelf } from '../shelf.ts';
import { paced } from './pace.ts';

type Pause = (done?: number, total?: number) => Promise<void>;

/** Some records, at eight bytes each until they are asked for. */
export interface Hits extends Iterable<Hit> {
  readonly length: number;
  at(index: number): Hit;
}

/** The first `count` hits of what might be typed in the search box. */
export function firstHits(library: Library, search: string, count: number): Promise<Hit[]> {
  return paced(firstResults(library.references.collection, search, count));
}

function listOf(length: number, at: (index: number) => Hit): Hits {
  return {
    length,
    at,
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}

/**
 * The records of a selection, in the order in which the Library tab lists them, which need not be file order.
 * Within a change, give its draft as `shelf`. A listed record that has since changed is refused.
 */
export async function selectedHits(
  library: Library,
  selection: Selection,
  pause: Pause,
  shelf: Shelf = library.shelf,
): Promise<Hits> {
  if ('records' in selection) {
    const hits = new Map<string, Hit>();
    for (const ref of selection.records) {
      const hit = locate(shelf, ref);
      hits.set(`${hit.start} ${hit.file}`, hit);
      await pause(hits.size, selection.records.length);
    }
    const list = [...hits.values()];
    return listOf(list.length, (index) => list[index] as Hit);
  }
  const search = 'file' in selection ? fileFilter(shelf.file(selection.file).name) : selection.query;
  const results = new Results(library.references.collectionOf(shelf), search);
  while (results.step()) await pause();
  const isLeftOut = new Uint8Array(results.count);
  for (const ref of ('except' in selection && selection.except) || []) {
    const hit = findRecord(shelf, ref);
    const row = hit && results.rowOf(hit);
    if (row !== undefined) isLeftOut[row] = 1;
  }
  const rows = Int32Array.from(isLeftOut.keys()).filter((row) => !isLeftOut[row]);
  return listOf(rows.length, (index) => results.at(rows[index] as number));
}
