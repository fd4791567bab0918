/** Reads large databases for indxbib a segment at a time, into a few buffers. Fresh memory costs more than indexing. */

import { detectFormat } from '../../core/exchange/detect.ts';
import type { SegmentStream, StreamedSegment } from '../../core/index/build.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { SEGMENT_BYTES, segmentEnd } from '../../core/index/segments.ts';
import { LIMITS } from '../../core/limits.ts';
import { isBinary, surveyUtf8 } from '../../core/text/encoding.ts';
import type { Context, OpenFile } from '../command.ts';
import { isLarge } from './stamps.ts';

/** A file is no plain database in UTF-8, or has a huge record. It must be read whole, to convert it or to say why not. */
export class NotStreamable extends Error {}

/** Nearly always enough to find the end of a segment. In bytes. */
const USUAL_READ = SEGMENT_BYTES + 16_384;

function readSegment(file: OpenFile, start: number, buffer: Uint8Array): Uint8Array {
  for (const wanted of [USUAL_READ, buffer.length]) {
    const read = buffer.subarray(0, file.read(buffer, 0, wanted, start));
    const end = segmentEnd(read, 0);
    if (end < read.length || read.length < wanted) return read.subarray(0, end);
  }
  throw new NotStreamable();
}

function* segmentsOf(file: OpenFile, spare: Uint8Array[], { isUtf8 }: Context): Generator<StreamedSegment> {
  for (let start = 0; ; ) {
    // Shared, so that another thread can read it where it is.
    const buffer = spare.pop() ?? new Uint8Array(new SharedArrayBuffer(LIMITS.record));
    const bytes = readSegment(file, start, buffer);
    if (start === 0 && (isBinary(bytes) || detectFormat(bytes) !== 'refer')) throw new NotStreamable();
    if (bytes.length === 0) return;
    if (isUtf8 ? !isUtf8(bytes) : surveyUtf8(bytes).stray > 0) throw new NotStreamable();
    start += bytes.length;
    yield { id: checksum(bytes), bytes, release: () => spare.push(buffer) };
  }
}

/** Undefined if the files are better read whole. Reading a segment may throw `NotStreamable`. */
export function streamFiles(paths: readonly string[], context: Context): SegmentStream[] | undefined {
  if (!isLarge(paths, context)) return undefined;
  const spare: Uint8Array[] = [];
  const streams: SegmentStream[] = [];
  for (const name of paths) {
    const { size = 0, isDirectory } = context.files.info(name) ?? {};
    const file = !isDirectory && size > 0 && size <= LIMITS.file && context.files.open?.(name);
    if (!file) return undefined;
    streams.push({ name, segments: segmentsOf(file, spare, context) });
  }
  return streams;
}
