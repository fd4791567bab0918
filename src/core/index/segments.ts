import { isBlankLine, nextLine } from '../records/scan.ts';
import { concatBytes } from '../text/bytes.ts';
import { decodeUtf8 } from '../text/encoding.ts';
import type { Segment, Source } from './database.ts';
import { checksum } from './files/checksum.ts';

export const SEGMENT_BYTES = 256 * 1024;

/** Where the segment that starts at byte `start` of UTF-8 text ends: after a blank line, about 256 KB on. */
export function segmentEnd(bytes: Uint8Array, start: number): number {
  let end = nextLine(bytes, start + SEGMENT_BYTES);
  while (!isBlankLine(bytes, end)) end = nextLine(bytes, end);
  return nextLine(bytes, end);
}

/** The segments of UTF-8 text. They are not copies. */
export function cutBetweenItems(bytes: Uint8Array): Uint8Array[] {
  const runs: Uint8Array[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = segmentEnd(bytes, start);
    runs.push(bytes.subarray(start, end));
  }
  return runs;
}

/** The lines of UTF-8 text without their ends, a block at a time, since all might be too much for one string. */
export function* blocksOfLines(bytes: Uint8Array): Generator<string[]> {
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = nextLine(bytes, start + SEGMENT_BYTES);
    const lines = decodeUtf8(bytes.subarray(start, end)).split(/\r\n?|\n/);
    yield lines.at(-1) === '' ? lines.slice(0, -1) : lines;
  }
}

/** A file whose segments are known by their checksums, so that an index covers just the text it was made from. */
export function sourceOf(name: string, bytes: Uint8Array, runs = cutBetweenItems(bytes)): Source {
  return { name, segments: runs.map((run) => ({ id: checksum(run), bytes: run })) };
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
