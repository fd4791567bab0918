// Naming records by where they stand, and finding them again after their file has changed.

import { InputError } from '../core/diagnostic.ts';
import type { Hit } from '../core/index/database.ts';
import { ItemCursor, nextLine } from '../core/records/scan.ts';
import { textOf } from '../core/text/clean.ts';
import type { FileSnapshot } from './file-snapshot.ts';

/** Where a record starts. */
export type Place = Pick<Hit, 'file' | 'start'>;

/** How the page names a record to the worker: where it stood, and what it said. */
export interface RecordRef {
  file: string;
  /** In bytes. */
  start: number;
  /** Its clean text. */
  text: string;
}

/** The hits of what might be typed in the search box. An empty query is the library. */
export interface SearchSelection {
  query: string;
  /** Only the rows from one of these to the other. */
  between?: [RecordRef, RecordRef];
  /** Less these. */
  except?: RecordRef[];
  /** And these, though they are not `between`. */
  also?: RecordRef[];
}

/** Some records: those listed, a file's, or a search's. */
export type Selection = { records: RecordRef[] } | { file: string } | SearchSelection;

/** A segment's bytes, and where they stand. */
export interface FileSegment {
  file: string;
  offset: number;
  bytes: Uint8Array;
}

export function segmentsOf(snapshot: FileSnapshot, file: string): FileSegment[] {
  let end = 0;
  return snapshot.pieces(file).map(({ bytes }) => {
    end += bytes.length;
    return { file, offset: end - bytes.length, bytes };
  });
}

/** The segments of every database, in order. */
export function allSegments(snapshot: FileSnapshot): FileSegment[] {
  return snapshot.ofKind('database').flatMap(({ name }) => segmentsOf(snapshot, name));
}

export function* hitsIn({ file, offset, bytes }: FileSegment): Generator<Hit> {
  for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
    yield { file, start: offset + cursor.start, bytes: bytes.subarray(cursor.start, cursor.end) };
  }
}

/** A place as the key of a map. */
export function placeKey({ file, start }: Place): string {
  return `${start} ${file}`;
}

export function refOf({ file, start, bytes }: Hit): RecordRef {
  return { file, start, text: textOf(bytes) };
}

/** The records that end after `from`, up to the end of the segment that holds `to`. */
export function* recordsBetween(
  snapshot: FileSnapshot,
  file: string,
  from: number,
  to: number,
): Generator<RecordRef> {
  for (const segment of snapshot.files.has(file) ? segmentsOf(snapshot, file) : []) {
    if (segment.offset > to || segment.offset + segment.bytes.length <= from) continue;
    for (const hit of hitsIn(segment)) if (hit.start + hit.bytes.length > from) yield refOf(hit);
  }
}

/** Whether a record's bytes have some clean text. Most that do not are told without decoding them. */
function hasText(bytes: Uint8Array, text: string): boolean {
  if (bytes.length < text.length) return false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte === text.charCodeAt(at) && byte < 0x80) continue;
    // Cleaning may change a control character, anything beyond ASCII, and the letter before a combining accent.
    if (byte >= 0x20 && byte < 0x80 && (bytes[at + 1] ?? 0) < 0x80) return false;
    break;
  }
  return textOf(bytes) === text;
}

/** The record of a segment that has `text` and is nearest to byte `near` of the file. */
function nearestIn(segment: FileSegment, text: string, near: number): Hit | undefined {
  let best: Hit | undefined;
  for (const hit of hitsIn(segment)) {
    if (best && hit.start - near > Math.abs(best.start - near)) break;
    if (hasText(hit.bytes, text)) best = hit;
  }
  return best;
}

/** The record as it stands now: the nearest to its old place that has the same text, within about `reach` bytes. */
export function findRecord(
  snapshot: FileSnapshot,
  { file, start, text }: RecordRef,
  reach = Infinity,
): Hit | undefined {
  if (!snapshot.files.has(file)) return undefined;
  const distanceTo = ({ offset, bytes }: FileSegment): number =>
    Math.max(offset - start, start - (offset + bytes.length) + 1, 0);
  const near = segmentsOf(snapshot, file).filter((segment) => distanceTo(segment) <= reach);
  for (const segment of near.sort((a, b) => distanceTo(a) - distanceTo(b))) {
    const hit = nearestIn(segment, text, start);
    if (hit) return hit;
  }
  return undefined;
}

/** As `findRecord`, but a record that has been changed or removed since the page saw it is refused. */
export function locate(snapshot: FileSnapshot, ref: RecordRef): Hit {
  const hit = findRecord(snapshot, ref);
  if (hit) return hit;
  throw new InputError('record-changed', 'this reference has been changed or removed since it was shown', {
    file: ref.file,
  });
}

/** The record that holds a line of a file, counted from 1, or else the next. */
export function recordAtLine(snapshot: FileSnapshot, file: string, line: number): Hit | undefined {
  let [offset, before] = [0, line - 1];
  for (const { info, bytes } of snapshot.files.has(file) ? snapshot.pieces(file) : []) {
    let at = 0;
    for (let left = before; left > 0 && before <= info.lines; left--) at = nextLine(bytes, at);
    for (const item = new ItemCursor(bytes); before <= info.lines && item.nextRecord(); ) {
      if (item.end > at)
        return { file, start: offset + item.start, bytes: bytes.subarray(item.start, item.end) };
    }
    offset += info.length;
    before -= info.lines;
  }
  return undefined;
}
