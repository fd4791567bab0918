// The posting file is as large as all the keys, so it is made a block at a time in memory that is used again. For that,
// each part's postings are first sorted by their block, in the room that its keys took.

import type { Steps } from '../../pause.ts';
import { SUMMED_BYTES } from '../files/manifest.ts';
import { intsOf, POINTER_BYTES, TERMINATOR } from '../files/postings.ts';
import type { UnmadeFile } from '../files/unmade-index.ts';
import { IntList } from '../int-list.ts';
import type { KeyedItems } from '../mkey/mkey.ts';

/** Some items. Each pass rewrites `keys`: from the keys' numbers to their lists', and then to postings. */
export type Part = Omit<KeyedItems, 'spelled'>;

interface SortedPart {
  /** Each has its place within its block in the low bits, and its item above them. */
  postings: Int32Array;
  /** Where each block's postings start, and the last block's end. */
  starts: Int32Array;
  /** Where the items' tags start in the tag file. */
  tagStart: number;
  tagEnds: Int32Array;
}

export class PostingBlocks implements UnmadeFile {
  readonly size: number;
  /** A block has 2 to this power postings, which leaves room for the number of any item in its part. */
  private readonly bits: number;
  private readonly parts: SortedPart[] = [];
  private readonly places = new IntList();
  private tagBytes = 0;

  constructor(size: number, parts: readonly Part[]) {
    const mostItems = parts.reduce((most, { keyEnds }) => Math.max(most, keyEnds.length), 0);
    this.size = size;
    this.bits = Math.min(Math.log2(SUMMED_BYTES / POINTER_BYTES), Math.clz32(mostItems));
  }

  /** Takes the next part, whose keys are lists, or -1 for none. `next` has each list's next place, and is moved on. */
  add({ keys, keyEnds, tags, tagEnds }: Part, next: Int32Array): void {
    const { bits } = this;
    const places = this.places.reserve(keys.length);
    const starts = new Int32Array(((this.size / POINTER_BYTES) >> bits) + 3);
    place(keys, next, places, starts.subarray(2), bits);
    for (let block = 2; block < starts.length; block++)
      (starts[block] as number) += starts[block - 1] as number;
    // Filling a block moves its start on to that of the next.
    sort(places, keyEnds, keys, starts.subarray(1), bits);
    this.parts.push({ postings: keys, starts, tagStart: this.tagBytes, tagEnds });
    this.tagBytes += tags.length;
  }

  *make(target: Uint8Array, start: number): Steps<void> {
    const { bits, size } = this;
    const all = intsOf(target).fill(TERMINATOR);
    for (let at = 0; at < all.length; at += 1 << bits) {
      const block = (start / POINTER_BYTES + at) >> bits;
      const ofBlock = all.subarray(at, at + (1 << bits));
      for (const part of this.parts) post(part, block, ofBlock, bits);
      yield (start + at * POINTER_BYTES) / size;
    }
  }
}

/** Gives each key the next place in its list, and counts the places in each block. */
function place(
  lists: Int32Array,
  next: Int32Array,
  places: Int32Array,
  counts: Int32Array,
  bits: number,
): void {
  for (let i = 0; i < lists.length; i++) {
    const list = lists[i] as number;
    const at = list < 0 ? list : (next[list] as number)++;
    places[i] = at;
    if (at >= 0) (counts[at >> bits] as number)++;
  }
}

function sort(
  places: Int32Array,
  keyEnds: Int32Array,
  postings: Int32Array,
  next: Int32Array,
  bits: number,
): void {
  const mask = (1 << bits) - 1;
  for (let item = 0, i = 0; item < keyEnds.length; item++) {
    for (const end = keyEnds[item] as number; i < end; i++) {
      const at = places[i] as number;
      if (at >= 0) postings[(next[at >> bits] as number)++] = (item << bits) | (at & mask);
    }
  }
}

function post(
  { postings, starts, tagStart, tagEnds }: SortedPart,
  block: number,
  target: Int32Array,
  bits: number,
): void {
  const mask = (1 << bits) - 1;
  for (let i = starts[block] as number, end = starts[block + 1] as number; i < end; i++) {
    const posting = postings[i] as number;
    const item = posting >>> bits;
    target[posting & mask] = tagStart + (item === 0 ? 0 : (tagEnds[item - 1] as number));
  }
}
