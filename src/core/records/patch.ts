/** Changes to a database's UTF-8 bytes that leave all else as it was saved. */

import { groupBy } from '../lists.ts';
import { CR, concatBytes, equalBytes, LF, type LineEnd, markLength } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { isWrapperLine } from './record.ts';
import { ItemCursor, isBlankLine, nextLine } from './scan.ts';

/** A line as it was saved. */
interface SavedLine {
  body: Uint8Array;
  /** Empty on the last line of a file that has no final line end. */
  end: Uint8Array;
}

function isLineEnd(byte: number | undefined): boolean {
  return byte === LF || byte === CR;
}

function withLastLineEnd(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

function savedLines(bytes: Uint8Array): SavedLine[] {
  const lines: SavedLine[] = [];
  for (let start = markLength(bytes), next = 0; start < bytes.length; start = next) {
    next = nextLine(bytes, start);
    let end = next;
    while (end > start && isLineEnd(bytes[end - 1])) end--;
    lines.push({ body: bytes.subarray(start, end), end: bytes.subarray(end, next) });
  }
  return lines;
}

/**
 * The bytes of a record that read `oldText` and is to read `text`. Each line that it had already keeps its bytes,
 * and so do a byte-order mark and the lack of a final line end. New lines end as the record's do, or else in `lineEnd`.
 */
function patchRecord(bytes: Uint8Array, oldText: string, text: string, lineEnd: LineEnd): Uint8Array {
  // Most records are saved just as they read, and have nothing to keep line by line.
  if (bytes.at(-1) === LF && equalBytes(bytes, encodeUtf8(oldText))) return encodeUtf8(withLastLineEnd(text));
  const old = savedLines(bytes);
  const unused = groupBy(old.toReversed(), ({ body }) => textOf(body));
  const usualEnd = old[0]?.end.length ? old[0].end : encodeUtf8(lineEnd);
  const parts = text
    .replace(/\n$/, '')
    .split('\n')
    .flatMap((clean) => {
      const line = unused.get(clean)?.pop();
      return [line?.body ?? encodeUtf8(clean), line?.end.length ? line.end : usualEnd];
    });
  if (!isLineEnd(bytes.at(-1))) parts.pop();
  return concatBytes([bytes.subarray(0, markLength(bytes)), ...parts]);
}

/** Where a record proper starts: past a byte-order mark, and past any heading or comment straight above it. */
export function bodyStart(bytes: Uint8Array): number {
  let at = markLength(bytes);
  for (const { body, end } of savedLines(bytes)) {
    const line = textOf(body);
    if (line.startsWith('%') || isWrapperLine(line)) break;
    at += body.length + end.length;
  }
  return at;
}

function pastBlankLines(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && isBlankLine(bytes, at)) at = nextLine(bytes, at);
  return at;
}

/** Where the blank lines at the end of some text start; its length if there are none. */
export function lastBlankLines(bytes: Uint8Array): number {
  let end = markLength(bytes);
  for (const cursor = new ItemCursor(bytes); cursor.next(); ) end = cursor.end;
  return end;
}

/** Gives a record's new clean text, or undefined to remove the record. */
type Rewrite = (text: string, start: number) => string | undefined;

/**
 * Whole items with the records at the ascending offsets `starts` rewritten; undefined if that changes nothing.
 * A removed record takes the blank lines after it along, but leaves a comment that stood above it.
 */
export function rewriteAt(
  bytes: Uint8Array,
  starts: Iterable<number>,
  rewrite: Rewrite,
  lineEnd: LineEnd,
): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const start of starts) {
    const cursor = new ItemCursor(bytes, start);
    cursor.next();
    const record = bytes.subarray(start, cursor.end);
    const old = textOf(record);
    const text = rewrite(old, start);
    if (text !== undefined && withLastLineEnd(text) === withLastLineEnd(old)) continue;
    const left =
      text === undefined ? record.subarray(0, bodyStart(record)) : patchRecord(record, old, text, lineEnd);
    parts.push(bytes.subarray(done, start), left);
    done = left.length > markLength(left) ? cursor.end : pastBlankLines(bytes, cursor.end);
  }
  return parts.length > 0 ? concatBytes([...parts, bytes.subarray(done)]) : undefined;
}

/** What must follow a file's last bytes so that a record can start. */
function gapAfter(tail: Uint8Array, lineEnd: LineEnd): string {
  const text = textOf(tail);
  if (text === '' || /(?:^|\n)[ \t]*\n$/.test(text)) return '';
  // An LF after a CR would be taken for the rest of that line end.
  const end = tail.at(-1) === CR ? '\r' : lineEnd;
  return text.endsWith('\n') ? end : end + end;
}

/** The text that adds clean records, blank lines between them, to a file that ends in `tail`. */
export function appendix(tail: Uint8Array, records: string, lineEnd: LineEnd): string {
  return gapAfter(tail, lineEnd) + withLastLineEnd(records).replaceAll('\n', lineEnd);
}
