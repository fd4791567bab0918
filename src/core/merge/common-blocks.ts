// Most of a large file is the same in every version. Finding those blocks first makes the rest of the work, merging
// or storing, cost what the changes do.

import { equalBytes } from '../text/bytes.ts';

/** In bytes: the least size of a block, how far from its old place one is looked for, and how much is tried first. */
const BLOCK = 16_384;
const REACH = 128 * 1024;
const HEAD = 256;

/** The first place from `from` up to `to` at which `text` has the start of `bytes`, or -1. */
function indexOfHead(text: Uint8Array, bytes: Uint8Array, from: number, to: number): number {
  const head = Math.min(HEAD, bytes.length);
  for (let at = from; at < to; at++) {
    let same = 0;
    while (same < head && text[at + same] === bytes[same]) same++;
    if (same === head) return at;
  }
  return -1;
}

/** Where `block` stands in `text`, not before `from`: at one of the `likely` places, or near the first. Else -1. */
export function findBlock(
  text: Uint8Array,
  block: Uint8Array,
  from: number,
  likely: readonly [number, number],
): number {
  const isAt = (at: number): boolean => at >= from && equalBytes(block, text.subarray(at, at + block.length));
  // One try, or text that repeats itself would be compared again at every turn.
  const near = (): number =>
    indexOfHead(text, block, Math.max(from, likely[0] - REACH), Math.min(likely[0] + REACH, text.length));
  return likely.find(isAt) ?? [near()].find(isAt) ?? -1;
}

/**
 * Blocks that all the texts have, in order, and for each text what lies before, between and after them. A block has
 * `boundary` on either side, and so is whole records or whole lines.
 */
export function commonBlocks(
  texts: readonly Uint8Array[],
  boundary: Uint8Array,
  size = BLOCK,
): { blocks: Uint8Array[]; between: Uint8Array[][] } {
  const [first = new Uint8Array()] = texts;
  const versions = texts.map((text) => ({ text, done: 0, between: [] as Uint8Array[] }));
  const blocks: Uint8Array[] = [];
  const boundaryFrom = (from: number): number => indexOfHead(first, boundary, from, first.length);
  const margin = boundary.length;
  let [start, done] = [boundaryFrom(0), 0];
  for (
    let end = boundaryFrom(start + margin + size);
    end >= 0;
    [start, end] = [end, boundaryFrom(end + margin + size)]
  ) {
    const framed = first.subarray(start, end + margin);
    const places = versions.map(({ text, done: from }) =>
      findBlock(text, framed, from, [from + start - done, text.length - (first.length - start)]),
    );
    if (places.includes(-1)) continue;
    for (const [index, version] of versions.entries()) {
      const at = places[index] as number;
      version.between.push(version.text.subarray(version.done, at + margin));
      version.done = at + end - start;
    }
    blocks.push(first.subarray(start + margin, end));
    done = end;
  }
  return {
    blocks,
    between: versions.map(({ text, done: from, between }) => [...between, text.subarray(from)]),
  };
}
