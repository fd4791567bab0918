/** An index whose two large files are yet to be made: whole for the page, or a part at a time for a disk. */

import { finish, ranges, type Steps } from '../../pause.ts';
import { type BuiltIndex, type Description, type Manifest, SUMMED_BYTES, seal, sumsOf } from './manifest.ts';
import type { IndexFiles } from './postings.ts';

export interface UnmadeFile {
  /** In bytes. */
  size: number;
  /** Fills `target` with the bytes from `start` on, which is a multiple of `SUMMED_BYTES`. */
  make(target: Uint8Array, start: number): Steps<void>;
}

export interface UnmadeFiles {
  ia: Uint8Array;
  ib: UnmadeFile;
  ic: UnmadeFile;
}

export interface UnmadeIndex extends UnmadeFiles {
  keys: Uint8Array;
  description: Description;
}

export function* makeFiles({ ia, ib, ic }: UnmadeFiles): Steps<IndexFiles> {
  const files = { ia, ib: new Uint8Array(ib.size), ic: new Uint8Array(ic.size) };
  yield* ic.make(files.ic, 0);
  yield* ib.make(files.ib, 0);
  return files;
}

export function* makeIndex(index: UnmadeIndex): Steps<BuiltIndex> {
  const { ia, ib, ic } = yield* makeFiles(index);
  const { keys, description } = index;
  return { ia, ib, ic, keys, manifest: seal(yield* sumsOf(ia, ib, ic, keys), description) };
}

/** Gives `write` each file in parts, which share a buffer. It must take them all. */
export function writeInParts(
  { ia, ib, ic, keys, description }: UnmadeIndex,
  write: (ending: keyof IndexFiles, parts: Iterable<Uint8Array>) => void,
): Manifest {
  const buffer = new Uint8Array(SUMMED_BYTES);
  let sums = finish(sumsOf(ia));
  function* partsOf(file: UnmadeFile): Generator<Uint8Array> {
    for (const [start, end] of ranges(file.size, SUMMED_BYTES)) {
      const part = buffer.subarray(0, end - start);
      finish(file.make(part, start));
      sums += finish(sumsOf(part));
      yield part;
    }
  }
  write('ia', [ia]);
  write('ib', partsOf(ib));
  write('ic', partsOf(ic));
  return seal(sums + finish(sumsOf(keys)), description);
}
