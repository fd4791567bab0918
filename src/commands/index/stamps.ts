// Reading a large file only to learn that it has not changed takes longer than thousands of searches. So indxbib
// records the stamp of each file and of the index, and while those hold, they are searched in place.

import type { Description } from '../../core/index/files/manifest.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import type { Context, OpenFile } from '../command.ts';
import { totalSize } from '../read.ts';
import type { TextFile } from './sources.ts';

/** For each file's name, its stamp when it was indexed. */
export type Stamps = Readonly<Record<string, string | undefined>>;

/** Less text than this is simply read. */
const LEAST_BYTES = 4_000_000;
/** Each is kept open. */
const MOST_FILES = 64;
const HEAD_BYTES = 64;
/** How long a file that has just been written is given to get a stamp, in milliseconds. */
const LONGEST_WAIT = 50;

/** Whether some files are worth opening, and not reading whole. */
export function isLarge(paths: readonly string[], context: Context): boolean {
  return paths.length <= MOST_FILES && totalSize(paths, context) >= LEAST_BYTES;
}

/** The stamps of files that are about to be read, by name; none if they are better read whole. */
export function stampsOf(paths: readonly string[], context: Context): Stamps {
  const { files } = context;
  const stampOf = (path: string): string | undefined =>
    files.info(path)?.size ? files.open?.(path)?.stamp() : undefined;
  return isLarge(paths, context) ? Object.fromEntries(paths.map((path) => [path, stampOf(path)])) : {};
}

/** Whether a file's text needed no converting, so that its tags are offsets into the file on disk. */
export function isAsSaved({ path, bytes }: TextFile, { files }: Context): boolean {
  const file = files.open?.(path);
  const head = new Uint8Array(Math.min(HEAD_BYTES, bytes.length));
  file?.read(head, 0, head.length, 0);
  return file?.size === bytes.length && equalBytes(head, bytes.subarray(0, HEAD_BYTES));
}

/** Those stamps, if the index that has now been made of the files can be searched in place. */
export function usableStamps(stamps: Stamps, { settings, segments, files }: Description): Stamps {
  const isOfWholeRecords = !settings.wholeFiles && !segments.some(({ isCapped }) => isCapped);
  return isOfWholeRecords && files.every((path) => stamps[path]) ? stamps : {};
}

/** The stamp of a file that has just been written. */
export function freshStamp(path: string, { files }: Context): string | undefined {
  return files.open?.(path)?.stamp(LONGEST_WAIT);
}

/** Opens files that still have their stamps, and watches that they keep them. */
export class StampWatch {
  private readonly context: Context;
  private readonly watched: { file: OpenFile; stamp: string }[] = [];
  private checkedAt = 0;
  private wasUnchanged = true;

  constructor(context: Context) {
    this.context = context;
  }

  open(path: string, stamp: string | undefined): OpenFile | undefined {
    const file = stamp ? this.context.files.open?.(path) : undefined;
    if (!stamp || file?.stamp() !== stamp) return undefined;
    this.watched.push({ file, stamp });
    return file;
  }

  /** It is asked before every query, but looks only once a millisecond. */
  isUnchanged(): boolean {
    const now = Date.now();
    if (now !== this.checkedAt) {
      this.wasUnchanged &&= this.watched.every(({ file, stamp }) => file.stamp() === stamp);
      this.checkedAt = now;
    }
    return this.wasUnchanged;
  }
}
