import { checkSize, LIMITS } from '../core/limits.ts';
import type { Pause } from '../core/pause.ts';
import { ItemCursor } from '../core/records/scan.ts';
import { CR, concatBytes, countLineEnds, LF } from '../core/text/bytes.ts';
import { newId, type SegmentInfo } from './state.ts';

/** An edit rewrites one segment and undo keeps the old one, so segments are small. In bytes. */
export const SEGMENT_SIZE = 256 * 1024;
/** Text with no blank line is cut here regardless, as browsers refuse very large values. In bytes. */
const LARGEST_SEGMENT = 4 * 1024 * 1024;

export interface Piece {
  info: SegmentInfo;
  bytes: Uint8Array;
}

/** The file being cut. Only in a database is a record's size limited. */
export interface Cutting {
  name: string;
  isDatabase: boolean;
  size?: number;
}

/** Cuts text into segments, each from the start of an item to the start of a later one. */
export function* cut(text: Uint8Array, file: Cutting, firstLine = 1): Generator<Piece> {
  const { name, isDatabase, size = SEGMENT_SIZE } = file;
  let from = 0;
  let records = 0;
  function* upTo(end: number): Generator<Piece> {
    while (from < end) {
      const bytes = text.slice(from, isDatabase ? end : Math.min(end, from + LARGEST_SEGMENT));
      yield { info: { id: newId(), length: bytes.length, records, lines: countLineEnds(bytes) }, bytes };
      from += bytes.length;
      records = 0;
    }
  }
  const cursor = new ItemCursor(text);
  while (cursor.next()) {
    const { start, end } = cursor;
    if (isDatabase && cursor.isRecord && end - start > LIMITS.record) {
      checkSize('record', end - start, { file: name, line: firstLine + countLineEnds(text, start) });
    }
    // A short tail stays with its segment, or a run of edits would leave many slivers.
    if (start - from >= size && text.length - start >= size / 2) yield* upTo(start);
    if (isDatabase && cursor.isRecord) records++;
  }
  yield* upTo(text.length);
}

export async function cutWithPauses(text: Uint8Array, file: Cutting, pause: Pause): Promise<Piece[]> {
  const pieces: Piece[] = [];
  for (const piece of cut(text, file)) await pause(pieces.push(piece) * SEGMENT_SIZE, text.length);
  return pieces;
}

/** Replaces bytes `start` to `end` of a file's UTF-8 text. */
export interface Splice {
  start: number;
  end: number;
  bytes: Uint8Array;
}

/** Whether an item that follows this text starts afresh, so that a segment may end here. */
function endsBetweenItems(text: Uint8Array): boolean {
  const tail = text.subarray(-64);
  const cursor = new ItemCursor(concatBytes([Uint8Array.of(0x78), tail, Uint8Array.of(0x78)]));
  while (cursor.next()) if (cursor.start === tail.length + 1) return true;
  return false;
}

/** Applies splices, which must not overlap. Segments that none touches are kept as they are. */
export function* splice(
  pieces: readonly Piece[],
  splices: readonly Splice[],
  file: Cutting,
): Generator<Piece> {
  const waiting = splices.toSorted((a, b) => a.start - b.start).reverse();
  let rewritten: Uint8Array[] = [];
  let [offset, consumed, line] = [0, 0, 1];
  const all = pieces.length > 0 ? pieces : [undefined];
  for (const [index, piece] of all.entries()) {
    const bytes = piece?.bytes ?? new Uint8Array();
    const end = offset + bytes.length;
    const isLast = index === all.length - 1;
    // An edit that follows a CR may put an LF after it, and the two must stay together.
    const reach = bytes.at(-1) === CR ? end + 1 : end;
    for (let next = waiting.at(-1); next && (next.start < reach || isLast); next = waiting.at(-1)) {
      if (next.start < consumed || next.end < next.start) throw new RangeError('splices overlap');
      rewritten.push(bytes.subarray(Math.max(consumed - offset, 0), next.start - offset), next.bytes);
      consumed = next.end;
      waiting.pop();
    }
    if (piece && rewritten.length === 0) {
      yield piece;
      line += piece.info.lines;
    } else if (consumed <= end || isLast) {
      const text = concatBytes([...rewritten, bytes.subarray(Math.max(consumed - offset, 0))]);
      const splitsLineEnd =
        text.at(-1) === CR && (all[index + 1]?.bytes[0] === LF || waiting.at(-1)?.start === end);
      const isClosed = isLast || text.length === 0 || (endsBetweenItems(text) && !splitsLineEnd);
      rewritten = isClosed ? [] : [text];
      for (const made of isClosed ? cut(text, file, line) : []) {
        yield made;
        line += made.info.lines;
      }
    }
    offset = end;
  }
}
