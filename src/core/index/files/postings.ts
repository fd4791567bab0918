/** Reads and writes the entry file (.ia) and the posting file (.ib). */

/** The entry, posting and tag files, in our layout. */
export interface IndexFiles {
  ia: Uint8Array;
  ib: Uint8Array;
  ic: Uint8Array;
}

/** The bytes of a pointer in our layout, which is also its mark. */
export const POINTER_BYTES = 4;
/** The table size and the layout mark come before the pointers of an entry file. */
export const HEADER_INTS = 2;
export const TERMINATOR = -1;

/** The little-endian integers of a file, which is not copied unless it is not aligned in its buffer. */
export function intsOf(bytes: Uint8Array): Int32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
}

export function bytesOf(ints: Int32Array): Uint8Array {
  return new Uint8Array(ints.buffer, ints.byteOffset, ints.byteLength);
}

/** The posting lists of sound index files, read in place. */
export class Postings {
  readonly tableSize: number;
  /** For each code, the length of its list. */
  readonly lengths: Int32Array;
  private readonly pointers: Int32Array;
  private readonly postings: Int32Array;

  constructor({ ia, ib }: Pick<IndexFiles, 'ia' | 'ib'>) {
    const entries = intsOf(ia);
    this.tableSize = entries[0] ?? 0;
    this.pointers = entries.subarray(HEADER_INTS, HEADER_INTS + this.tableSize);
    this.lengths = entries.subarray(HEADER_INTS + this.tableSize);
    this.postings = intsOf(ib);
  }

  get codesUsed(): number {
    const { lengths } = this;
    let used = 0;
    for (let code = 0; code < lengths.length; code++) used += (~(lengths[code] as number) + 1) >>> 31;
    return used;
  }

  /** The postings of a code, as ascending byte offsets into the tag file. */
  list(code: number): Int32Array {
    const start = (this.pointers[code] ?? 0) / POINTER_BYTES;
    return this.postings.subarray(start, start + (this.lengths[code] ?? 0));
  }
}

/** Lays out an entry file and a posting file, a list at a time in the order of their codes. */
export class PostingWriter {
  /** The posting file so far. It starts with the terminator at which all unused codes point. */
  readonly postings: Int32Array;
  private readonly entries: Int32Array;
  private readonly tableSize: number;
  private used = 1;

  /** `capacity` is the most postings and terminators that will be added. */
  constructor(tableSize: number, capacity: number) {
    this.tableSize = tableSize;
    this.entries = new Int32Array(HEADER_INTS + 2 * tableSize);
    this.entries.set([tableSize, POINTER_BYTES]);
    this.postings = new Int32Array(1 + capacity);
    this.postings[0] = TERMINATOR;
  }

  /** For each code, where in `postings` its list can be gathered before it is added, given the lists' lengths. */
  reserve(counts: Int32Array): Int32Array {
    const starts = new Int32Array(counts.length);
    for (let code = 0, next = this.used; code < counts.length; code++) {
      const count = counts[code] as number;
      starts[code] = next;
      next += count + ((~count + 1) >>> 31);
    }
    return starts;
  }

  /** Adds the lists of codes `from` to `to`, which have been gathered where `reserve` said, up to `ends`. */
  addGathered(from: number, to: number, counts: Int32Array, ends: Int32Array): void {
    for (let code = from; code < to; code++) {
      const end = ends[code] as number;
      this.add(code, this.postings, end - (counts[code] as number), end);
    }
  }

  /** Adds a code's list, which may be part of a longer array. An item with several keys of one code is kept once. */
  add(code: number, pointers: Int32Array, start = 0, end = pointers.length): void {
    if (start === end) return;
    const { postings } = this;
    let used = this.used;
    for (let at = start, previous = TERMINATOR; at < end; at++) {
      const pointer = pointers[at] as number;
      postings[used] = pointer;
      used += (previous - pointer) >>> 31;
      previous = pointer;
    }
    postings[used] = TERMINATOR;
    this.entries[HEADER_INTS + code] = this.used * POINTER_BYTES;
    this.entries[HEADER_INTS + this.tableSize + code] = used - this.used;
    this.used = used + 1;
  }

  files(): Pick<IndexFiles, 'ia' | 'ib'> {
    return { ia: bytesOf(this.entries), ib: bytesOf(this.postings.subarray(0, this.used)) };
  }
}
