/** Reads many short parts of large files, with few calls to the system. */

import { IntList } from '../int-list.ts';

/** A file that is read a part at a time. */
export interface FileInPlace {
  /** In bytes, as are all the numbers here. */
  readonly size: number;
  /** Copies `length` bytes from `start` to `at` in `target`, and gives how many of them there were. */
  read(target: ArrayBufferView, at: number, length: number, start: number): number;
}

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

/** The file is read through a window of this many bytes, wherever enough parts start within one. */
const WINDOW = 1 << 18;
/** Reading a window costs about as much as reading this many parts. */
const PARTS_PER_WINDOW = 24;
/** A window is read with this much more, for the parts that start near its end. In bytes. */
const OVERLAP = 4096;

/** Some parts of some files, each of which must start within its file. They are numbered as they are added. */
export class Parts {
  /** For each part: its file's number, its start in that file, and its end in what `read` gives. */
  readonly fileNumbers = new IntList();
  readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly files: readonly FileInPlace[];
  /** Of all the parts together. */
  size = 0;

  constructor(files: readonly FileInPlace[]) {
    this.files = files;
  }

  add(fileNumber: number, start: number, length: number): void {
    this.size += length;
    this.fileNumbers.push(fileNumber);
    this.starts.push(start);
    this.ends.push(this.size);
  }

  /** Where a part starts in what `read` gives; so the next number gives its end. */
  offsetOf(part: number): number {
    return part === 0 ? 0 : (this.ends.values[part - 1] as number);
  }

  /** The parts one after another, with zeros for what is beyond the end of a file. */
  read(): Uint8Array {
    // The window follows the parts, since a copy within one array makes no garbage.
    const bytes = new Uint8Array(this.size + WINDOW + OVERLAP);
    for (const parts of this.byWindow().flat()) this.readWindow(parts, bytes);
    return bytes;
  }

  /** For each file and each of its windows, the parts that start there. */
  private byWindow(): number[][][] {
    const files = this.files.map(({ size }) => Array.from({ length: size / WINDOW + 1 }, (): number[] => []));
    for (let part = 0; part < this.starts.length; part++) {
      const windows = files[this.fileNumbers.values[part] as number];
      windows?.[Math.floor((this.starts.values[part] as number) / WINDOW)]?.push(part);
    }
    return files;
  }

  private readWindow(parts: readonly number[], bytes: Uint8Array): void {
    const [first = 0] = parts;
    const starts = this.starts.values;
    const base = (starts[first] as number) - ((starts[first] as number) % WINDOW);
    const filled =
      parts.length < PARTS_PER_WINDOW ? 0 : this.fileOf(first).read(bytes, this.size, WINDOW + OVERLAP, base);
    for (const part of parts) {
      const at = this.offsetOf(part);
      const start = (starts[part] as number) - base;
      const end = start + this.offsetOf(part + 1) - at;
      if (end <= filled) bytes.copyWithin(at, this.size + start, this.size + end);
      else this.readAlone(part, bytes);
    }
  }

  private readAlone(part: number, bytes: Uint8Array): void {
    const at = this.offsetOf(part);
    const length = this.offsetOf(part + 1) - at;
    if (length > 0) this.fileOf(part).read(bytes, at, length, this.starts.values[part] as number);
  }

  private fileOf(part: number): FileInPlace {
    return this.files[this.fileNumbers.values[part] as number] as FileInPlace;
  }
}
