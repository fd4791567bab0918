import { InputError } from '../core/diagnostic.ts';
import type { Hit } from '../core/index/database.ts';
import { ItemCursor } from '../core/records/scan.ts';
import { textOf } from '../core/text/clean.ts';
import type { Shelf } from './shelf.ts';

/** How the page names a record to the worker: where it stood, and what it said. */
export interface RecordRef {
  file: string;
  /** In bytes. */
  start: number;
  /** Its clean text. */
  text: string;
}

/** Some records: those listed, a file's, or a search's hits less those listed. An empty query is the library. */
export type Selection = { records: RecordRef[] } | { file: string } | { query: string; except?: RecordRef[] };

export function refOf({ file, start, bytes }: Hit): RecordRef {
  return { file, start, text: textOf(bytes) };
}

/** The record as it stands now: the nearest to its old place that has the same text. */
export function findRecord(shelf: Shelf, { file, start, text }: RecordRef): Hit | undefined {
  if (!shelf.files.has(file)) return undefined;
  let end = 0;
  const segments = shelf.pieces(file).map(({ bytes }) => {
    end += bytes.length;
    return {
      bytes,
      offset: end - bytes.length,
      distance: Math.max(end - bytes.length - start, start - end + 1, 0),
    };
  });
  for (const { bytes, offset } of segments.sort((a, b) => a.distance - b.distance)) {
    const isSame = (cursor: ItemCursor): boolean => textOf(bytes.subarray(cursor.start, cursor.end)) === text;
    const hitAt = (cursor: ItemCursor): Hit => ({
      file,
      start: offset + cursor.start,
      bytes: bytes.subarray(cursor.start, cursor.end),
    });
    let best: Hit | undefined;
    for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
      const away = Math.abs(offset + cursor.start - start);
      if (best && away > Math.abs(best.start - start)) break;
      if (cursor.end - cursor.start >= text.length && isSame(cursor)) best = hitAt(cursor);
    }
    if (best) return best;
  }
  return undefined;
}

/** As `findRecord`, but a record that has been changed or removed since the page saw it is refused. */
export function locate(shelf: Shelf, ref: RecordRef): Hit {
  const hit = findRecord(shelf, ref);
  if (hit) return hit;
  throw new InputError('record-changed', 'this reference has been changed or removed since it was shown', {
    file: ref.file,
  });
}
