import { isBlankLine, nextLine } from '../records/scan.ts';
import { concatBytes } from '../text/bytes.ts';
import { checksum } from './checksum.ts';
import type { Segment, Source } from './database.ts';

const SEGMENT_BYTES = 256 * 1024;

/** Cuts UTF-8 text, after blank lines, into runs of about 256 KB. They are not copies. */
export function cutBetweenItems(bytes: Uint8Array): Uint8Array[] {
  const runs: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; ) {
    let end = nextLine(bytes, start + SEGMENT_BYTES);
    while (!isBlankLine(bytes, end)) end = nextLine(bytes, end);
    end = nextLine(bytes, end);
    runs.push(bytes.subarray(start, end));
    start = end;
  }
  return runs;
}

/** A file whose segments are known by their checksums, so that an index covers just the text it was made from. */
export function sourceOf(name: string, bytes: Uint8Array): Source {
  return { name, segments: cutBetweenItems(bytes).map((run) => ({ id: checksum(run), bytes: run })) };
}

const joined = new WeakMap<readonly Segment[], Segment>();

/** The same file in one segment, for when it is a single item. */
export function inOneSegment(source: Source): Source {
  const { name, segments } = source;
  if (segments.length <= 1) return source;
  const segment = joined.get(segments) ?? {
    id: segments.map(({ id }) => id).join('+'),
    bytes: concatBytes(segments.map(({ bytes }) => bytes)),
  };
  joined.set(segments, segment);
  return { name, segments: [segment] };
}
