import type { Hit } from '../../core/index/database.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import type { Shelf } from '../shelf.ts';

/** A segment's bytes, and where they stand. */
export interface Stretch {
  file: string;
  offset: number;
  bytes: Uint8Array;
}

export function stretchesOf(shelf: Shelf, file: string): Stretch[] {
  let end = 0;
  return shelf.pieces(file).map(({ bytes }) => {
    end += bytes.length;
    return { file, offset: end - bytes.length, bytes };
  });
}

/** The stretches of every database, in order. */
export function allStretches(shelf: Shelf): Stretch[] {
  return shelf.ofKind('database').flatMap(({ name }) => stretchesOf(shelf, name));
}

export function* hitsIn({ file, offset, bytes }: Stretch): Generator<Hit> {
  for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
    yield { file, start: offset + cursor.start, bytes: bytes.subarray(cursor.start, cursor.end) };
  }
}
