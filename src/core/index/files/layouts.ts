/** Other programs' index files: Heirloom's layout both ways, and enough of GNU's and older ones to name them. */

import { InputError } from '../../diagnostic.ts';
import { LF } from '../../text/bytes.ts';
import { decodeUtf8 } from '../../text/encoding.ts';
import {
  bytesOf,
  HEADER_INTS,
  type IndexFiles,
  intsOf,
  layOut,
  POINTER_BYTES,
  TERMINATOR,
} from './postings.ts';

const HEIRLOOM_MARK = 1;
const GNU_MAGIC = 0x23021964;
const GNU_HEADER_INTS = 9;

/** Why index files cannot be used: they are from another kind of machine, or one of them is damaged. */
export type IndexFault = 'old-machine' | keyof IndexFiles;

/** How many 32-bit integers make a pointer in this entry file; undefined if it is in neither layout. */
function pointerInts(ia: Uint8Array): number | undefined {
  const [size = 0, mark] = intsOf(ia);
  const width = mark === POINTER_BYTES ? 1 : mark === HEIRLOOM_MARK ? 2 : undefined;
  return width && size > 0 && ia.length === 4 * (HEADER_INTS + size * (width + 1)) ? width : undefined;
}

/** Whether an entry file has the size that a machine with integers of 16 or 32 bits, in any order, gave it. */
function isFromOldMachine(ia: Uint8Array): boolean {
  if (ia.length < 8) return false;
  const view = new DataView(ia.buffer, ia.byteOffset, ia.length);
  const sizes = [view.getUint16(0, true), view.getUint16(0), view.getUint32(0, true), view.getUint32(0)];
  // A header of one or two integers, then for each code a 4-byte pointer and perhaps a length.
  const fits = (size: number): boolean =>
    [2, 4, 8].some((header) => [4, 6, 8].some((entry) => ia.length === header + size * entry));
  return view.getInt32(4, true) !== POINTER_BYTES && sizes.some((size) => size > 0 && fits(size));
}

/** Checks index files in either layout from end to end, and gives them in ours, or else what is wrong. */
export function readIndexFiles({ ia, ib, ic }: IndexFiles): IndexFiles | IndexFault {
  if (ic.length > 0 && ic.at(-1) !== LF) return 'ic';
  const width = pointerInts(ia);
  if (!width) return isFromOldMachine(ia) ? 'old-machine' : 'ia';
  const [entries, postings] = [intsOf(ia), intsOf(ib)];
  const size = entries[0] as number;
  // No two lists share a posting, so no file, however wrong, makes more work than this.
  let room = postings.length;
  const lists = new Int32Array(1 + 2 * room).fill(TERMINATOR);
  const lengths = new Int32Array(size);
  let used = 1;
  for (let code = 0; code < size; code++) {
    const start = used;
    for (
      let at = (entries[HEADER_INTS + code * width] as number) / 4;
      postings[at] !== TERMINATOR;
      at += width
    ) {
      const pointer = postings[at];
      const previous = lists[used - 1] as number;
      if (pointer === undefined || pointer < 0 || pointer < previous || --room < 0) return 'ib';
      if (pointer >= ic.length || (pointer > 0 && ic[pointer - 1] !== LF)) return 'ic';
      if (pointer > previous) lists[used++] = pointer;
    }
    lengths[code] = used - start;
    // Heirloom's lengths are not all filled in.
    if (width === 1 && entries[HEADER_INTS + size + code] !== lengths[code]) return 'ib';
    if (used > start) used++;
  }
  return { ia: layOut(lengths).ia, ib: bytesOf(lists.subarray(0, used)), ic };
}

/** Sound index files in our layout, written with Heirloom's 8-byte pointers. */
export function toHeirloomLayout({ ia, ib, ic }: IndexFiles): IndexFiles {
  const [entries, postings] = [intsOf(ia), intsOf(ib)];
  const size = entries[0] as number;
  const wideEntries = new Int32Array(HEADER_INTS + 3 * size);
  wideEntries.set([size, HEIRLOOM_MARK]);
  for (let code = 0; code < size; code++) {
    wideEntries[HEADER_INTS + 2 * code] = 2 * (entries[HEADER_INTS + code] as number);
  }
  wideEntries.set(entries.subarray(HEADER_INTS + size), HEADER_INTS + 2 * size);
  const widePostings = new Int32Array(2 * postings.length);
  postings.forEach((pointer, at) => {
    widePostings[2 * at] = pointer;
    widePostings[2 * at + 1] = pointer >> 31;
  });
  return { ia: bytesOf(wideEntries), ib: bytesOf(widePostings), ic };
}

/** The databases that an index by GNU indxbib covers, and the directory it was made in; undefined if it is none. */
export function readGnuIndex(
  bytes: Uint8Array,
  file: string,
): { directory: string; names: string[] } | undefined {
  const [magic, , tags = 0, codes = 0, postings = 0, tableBytes = 0] = intsOf(bytes);
  if (magic !== GNU_MAGIC) return undefined;
  const tableStart = 4 * (GNU_HEADER_INTS + 3 * tags + codes + postings);
  const [directory = '', , , ...names] = decodeUtf8(bytes.subarray(tableStart)).split('\0');
  if (tableStart + tableBytes !== bytes.length || names.pop() !== '') {
    throw new InputError('damaged-index', 'this GNU index is cut short or damaged; run indxbib again', {
      file,
    });
  }
  return { directory, names };
}
