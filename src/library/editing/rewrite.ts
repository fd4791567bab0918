/** Changing records in a draft. The work grows with the segments that are touched, never with the file. */

import { InputError } from '../../core/diagnostic.ts';
import { cached } from '../../core/lists.ts';
import type { Pause } from '../../core/pause.ts';
import { appendix, lastBlankLines, rewriteAt } from '../../core/records/patch.ts';
import { concatBytes, type LineEnd, lineEndOf } from '../../core/text/bytes.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { type Draft, PLAIN_UTF8 } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { type FileSegment, type Place, segmentsOf } from '../record-refs.ts';
import type { Splice } from '../segments.ts';
import { sumOf } from '../state.ts';

/** Enough of either end of a file to see its line ends and blank lines. In bytes. */
const EDGE = 4096;

function lineEndIn(snapshot: FileSnapshot, file: string): LineEnd {
  return lineEndOf(snapshot.bytes(file, 0, EDGE));
}

function tailOf(snapshot: FileSnapshot, file: string): FileSegment {
  const offset = Math.max(sumOf(snapshot.file(file), 'length') - EDGE, 0);
  return { file, offset, bytes: snapshot.bytes(file, offset) };
}

/** The splice that would take the blank lines off a file's end. */
function trimming(snapshot: FileSnapshot, file: string): Splice {
  const { offset, bytes } = tailOf(snapshot, file);
  return { start: offset + lastBlankLines(bytes), end: offset + bytes.length, bytes: new Uint8Array() };
}

function startsByFile(places: Iterable<Place>): Map<string, number[]> {
  const files = new Map<string, number[]>();
  for (const { file, start } of places) cached(files, file, () => []).push(start);
  return files;
}

/** Rewrites the records at some places, or removes those for which `rewrite` gives undefined. */
export async function rewriteRecords(
  draft: Draft,
  places: Iterable<Place>,
  rewrite: (text: string, place: Place) => string | undefined,
  pause?: Pause,
): Promise<void> {
  for (const [file, unsorted] of startsByFile(places)) {
    const starts = Int32Array.from(unsorted).sort();
    const lineEnd = lineEndIn(draft, file);
    const splices: Splice[] = [];
    let next = 0;
    for (const { offset, bytes: old } of segmentsOf(draft, file)) {
      const [from, end] = [next, offset + old.length];
      while ((starts[next] ?? end) < end) next++;
      if (next === from) continue;
      const within = starts.subarray(from, next).map((start) => start - offset);
      const bytes = rewriteAt(
        old,
        within,
        (text, at) => rewrite(text, { file, start: offset + at }),
        lineEnd,
      );
      if (bytes) splices.push({ start: offset, end, bytes });
      await pause?.(next, starts.length);
    }
    const before = trimming(draft, file);
    draft.splice(file, splices);
    // Removing the last record must not leave the blank line that stood before it.
    const after = trimming(draft, file);
    if (before.start === before.end && after.start < after.end) draft.splice(file, [after]);
  }
}

/** Adds clean records to the end of a database, which is created if need be. Gives where the first starts. */
export async function appendRecords(
  draft: Draft,
  file: string,
  records: Iterable<string>,
  pause?: Pause,
): Promise<Place> {
  if (!draft.files.has(file)) draft.put(file, new Uint8Array(), { kind: 'database', ...PLAIN_UTF8 });
  if (draft.file(file).kind !== 'database')
    throw new InputError('not-a-database', 'it is not a database', { file });
  const tail = tailOf(draft, file);
  const [end, lineEnd] = [tail.offset + tail.bytes.length, lineEndIn(draft, file)];
  const parts: Uint8Array[] = [];
  let gap: number | undefined;
  for (const record of records) {
    const text = appendix(parts.at(-1) ?? tail.bytes, record, lineEnd);
    gap ??= text.search(/[^\r\n]/);
    parts.push(encodeUtf8(text));
    await pause?.();
  }
  draft.splice(file, [{ start: end, end, bytes: concatBytes(parts) }]);
  return { file, start: end + (gap ?? 0) };
}
