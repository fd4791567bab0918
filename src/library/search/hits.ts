import { InputError } from '../../core/diagnostic.ts';
import type { Hit } from '../../core/index/database.ts';
import { IntList } from '../../core/index/int-list.ts';
import type { Pause } from '../../core/pause.ts';
import { firstResults, Results } from '../../core/search/results.ts';
import { fileFilter } from '../../core/search/syntax.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { locate, placeKey, type RecordRef, type SearchSelection, type Selection } from '../record-refs.ts';
import { citedFor } from './cited.ts';
import { inSlices } from './time-slices.ts';

/** Some records, at eight bytes each until they are asked for. */
export interface Hits extends Iterable<Hit> {
  readonly length: number;
  at(index: number): Hit;
}

/** The first `count` hits, the best first, of what might be typed in the search box. */
export async function firstHits(library: Library, search: string, count: number): Promise<Hit[]> {
  const { collection } = library.references;
  return inSlices(firstResults(collection, search, count, await citedFor(search, library, library.snapshot)));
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
 * Within a change, give its draft as `snapshot`. A listed record that has since changed is refused.
 */
export async function selectedHits(
  library: Library,
  selection: Selection,
  pause: Pause,
  snapshot: FileSnapshot = library.snapshot,
): Promise<Hits> {
  if ('records' in selection) {
    const hits = new Map<string, Hit>();
    for (const ref of selection.records) {
      const hit = locate(snapshot, ref);
      hits.set(placeKey(hit), hit);
      await pause(hits.size, selection.records.length);
    }
    const list = [...hits.values()];
    return listOf(list.length, (index) => list[index] as Hit);
  }
  const search = 'file' in selection ? { query: fileFilter(snapshot.file(selection.file).name) } : selection;
  const cited = await citedFor(search.query, library, snapshot);
  const results = new Results(library.references.collectionOf(snapshot), search.query, cited);
  await results.complete(pause);
  const rows = selectedRows(results, search, snapshot);
  return listOf(rows.length, (index) => results.at(rows[index] as number));
}

function selectedRows(results: Results, selection: SearchSelection, snapshot: FileSnapshot): Int32Array {
  const { between, except = [], also = [] } = selection;
  const rowOf = (ref: RecordRef): number => {
    const row = results.rowOf(locate(snapshot, ref));
    if (row !== undefined) return row;
    throw new InputError('record-changed', 'the search no longer finds a selected reference', {
      file: ref.file,
    });
  };
  const ends = between?.map(rowOf) ?? [0, results.count];
  const isSelected = new Uint8Array(results.count).fill(1, Math.min(...ends), Math.max(...ends) + 1);
  for (const ref of also) isSelected[rowOf(ref)] = 1;
  for (const ref of except) isSelected[rowOf(ref)] = 0;
  const rows = new IntList();
  isSelected.forEach((is, row) => void (is && rows.push(row)));
  return rows.toArray();
}
