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

  constructor({ ia, ib = new Uint8Array() }: { ia: Uint8Array; ib?: Uint8Array }) {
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

/**
 * The entry file for lists of some lengths, and where each starts in the posting file, counted in postings. That
 * file begins with the terminator at which all unused codes point.
 */
export function layOut(lengths: Int32Array): { ia: Uint8Array; starts: Int32Array; ibBytes: number } {
  const entries = new Int32Array(HEADER_INTS + 2 * lengths.length);
  entries.set([lengths.length, POINTER_BYTES]);
  entries.set(lengths, HEADER_INTS + lengths.length);
  const starts = new Int32Array(lengths.length);
  let next = 1;
  for (let code = 0; code < lengths.length; code++) {
    if (lengths[code] === 0) continue;
    starts[code] = next;
    entries[HEADER_INTS + code] = next * POINTER_BYTES;
    next += (lengths[code] as number) + 1;
  }
  return { ia: bytesOf(entries), starts, ibBytes: next * POINTER_BYTES };
}
