import { encodeUtf8 } from '../../text/encoding.ts';
import type { PostingLists } from '../hunt/candidates.ts';
import { IntList } from '../int-list.ts';
import type { Manifest } from './manifest.ts';
import { HEADER_INTS, type IndexFiles, POINTER_BYTES } from './postings.ts';
import { type Extent, extentInTag, MOST_BYTES_AFTER_NAME } from './tags.ts';

/** A file that is read a part at a time. */
export interface FileInPlace {
  /** In bytes, as are all the numbers here. */
  readonly size: number;
  /** Copies `length` bytes from `start` to `at` in `target`, and gives how many of them there were. */
  read(target: ArrayBufferView, at: number, length: number, start: number): number;
}

export type IndexFilesInPlace = Record<keyof IndexFiles, FileInPlace>;

/** Bytes that have been read already. */
export function inMemory(bytes: Uint8Array): FileInPlace {
  return {
    size: bytes.length,
    read(target, at, length, start) {
      const part = bytes.subarray(start, start + length);
      new Uint8Array(target.buffer, target.byteOffset + at).set(part);
      return part.length;
    },
  };
}

/** Index files in our layout, of which only the entry file is read whole. Damage gives nonsense, but no exception. */
export class IndexInPlace implements PostingLists {
  readonly lengths: Int32Array;
  private readonly files: IndexFilesInPlace;
  private readonly entries: Int32Array;
  private readonly postings = new IntList();
  private readonly tag: Uint8Array;

  constructor(files: IndexFilesInPlace, { settings, files: names }: Manifest) {
    this.files = files;
    this.entries = new Int32Array(HEADER_INTS + 2 * settings.tableSize);
    files.ia.read(this.entries, 0, this.entries.byteLength, 0);
    this.lengths = this.entries.subarray(HEADER_INTS + settings.tableSize);
    this.tag = new Uint8Array(
      Math.max(...names.map((name) => encodeUtf8(name).length)) + MOST_BYTES_AFTER_NAME,
    );
  }

  list(code: number): Int32Array {
    const { ib } = this.files;
    const length = Math.min((this.lengths[code] as number) >>> 0, ib.size >> 2);
    const list = this.postings.reserve(length);
    const start = (this.entries[HEADER_INTS + code] as number) >>> 0;
    return list.subarray(0, ib.read(list, 0, length * POINTER_BYTES, start) >> 2);
  }

  /** The item of the tag at byte `pointer` of the tag file. */
  extentAt(pointer: number): Extent {
    this.files.ic.read(this.tag, 0, this.tag.length, pointer >>> 0);
    return extentInTag(this.tag, 0);
  }
}
