import type { FileInPlace } from '../../core/index/in-place.ts';
import type { Manifest } from '../../core/index/manifest.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import type { Context } from '../command.ts';
import type { TextFile } from './sources.ts';
import type { Stamps, StoredIndex } from './stored.ts';

// Reading a large file only to learn that it has not changed takes longer than thousands of searches. So indxbib
// records each file's stamp, and while that holds, the file is searched in place.

/** Less text than this is simply read. */
const LEAST_BYTES = 4_000_000;
/** Each is kept open. */
const MOST_FILES = 64;
const HEAD_BYTES = 64;

/** The stamps of files that are about to be read, by name; none if they are better read whole. */
export function stampsOf(paths: readonly string[], { files }: Context): Stamps {
  const sizes = paths.map((path) => files.info(path)?.size ?? 0);
  if (paths.length > MOST_FILES || sizes.reduce((sum, size) => sum + size, 0) < LEAST_BYTES) return {};
  return Object.fromEntries(
    paths.map((path, i) => [path, sizes[i] ? files.open?.(path)?.stamp() : undefined]),
  );
}

/** Whether a file's text needed no converting, so that its tags are offsets into the file on disk. */
function isAsSaved({ path, bytes }: TextFile, { files }: Context): boolean {
  const head = files.info(path)?.size === bytes.length && files.open?.(path)?.read(0, HEAD_BYTES);
  return head instanceof Uint8Array && equalBytes(head, bytes.subarray(0, HEAD_BYTES));
}

/** Those stamps, if the index that has now been made of the files can be searched in place. */
export function usableStamps(
  stamps: Stamps,
  read: readonly TextFile[],
  manifest: Manifest,
  context: Context,
): Stamps {
  const isOfWholeRecords =
    !manifest.settings.wholeFiles && !manifest.segments.some(({ isCapped }) => isCapped);
  return isOfWholeRecords && read.every((file) => stamps[file.path] && isAsSaved(file, context))
    ? stamps
    : {};
}

/** The files of an index, by the names in its tags, if every one still has its stamp. */
export function openInPlace(
  { stamps }: StoredIndex,
  paths: ReadonlyMap<string, string>,
  { files }: Context,
): Map<string, FileInPlace> | undefined {
  const opened = new Map<string, FileInPlace>();
  for (const [name, path] of paths) {
    const stamp = stamps?.[name];
    const file = stamp ? files.open?.(path) : undefined;
    if (!file || file.stamp() !== stamp) return undefined;
    opened.set(name, {
      path,
      isUnchanged: () => file.stamp() === stamp,
      read: ({ start, length }) => file.read(start, length),
    });
  }
  return opened;
}
