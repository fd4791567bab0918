// Giving a file a whole new text that is much like its old one. The segments that are still in it are kept, so that
// a small edit to a large file on disk costs as little storage and indexing as one made in the page.

import { equalBytes } from '../../core/text/bytes.ts';
import type { Draft } from '../draft.ts';
import type { Piece, Splice } from '../segments.ts';
import type { FileTraits } from '../state.ts';

/** How far from its old place a segment is looked for, and how much of it is compared first. In bytes. */
const REACH = 128 * 1024;
const HEAD = 256;

/** Where `bytes` stand in `text`, not before `from`: at one of the `likely` places, or near the first. Else -1. */
function find(text: Uint8Array, bytes: Uint8Array, from: number, likely: readonly [number, number]): number {
  const isAt = (at: number): boolean => at >= from && equalBytes(bytes, text.subarray(at, at + bytes.length));
  const found = likely.find(isAt);
  if (found !== undefined) return found;
  const head = Math.min(HEAD, bytes.length);
  for (let at = Math.max(from, likely[0] - REACH); at < likely[0] + REACH; at++) {
    let same = 0;
    while (same < head && text[at + same] === bytes[same]) same++;
    // One try, or text that repeats itself would be compared again at every turn.
    if (same === head) return isAt(at) ? at : -1;
  }
  return -1;
}

export function splicesTo(pieces: readonly Piece[], text: Uint8Array): Splice[] {
  const length = pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const splices: Splice[] = [];
  // The old text up to `start`, and the new up to `done`, are accounted for.
  let [start, done, offset] = [0, 0, 0];
  for (const { bytes } of pieces) {
    const at = find(text, bytes, done, [done + offset - start, text.length - (length - offset)]);
    if (at >= 0) {
      if (at > done || offset > start) splices.push({ start, end: offset, bytes: text.subarray(done, at) });
      [start, done] = [offset + bytes.length, at + bytes.length];
    }
    offset += bytes.length;
  }
  if (done < text.length || start < length) splices.push({ start, end: length, bytes: text.subarray(done) });
  return splices;
}

/** As `draft.put`, for a file that exists. If nothing differs, it keeps its revision. */
export function replaceText(
  draft: Draft,
  name: string,
  text: Uint8Array,
  traits: FileTraits = draft.file(name),
): void {
  const old = draft.file(name);
  if (old.kind !== traits.kind) draft.put(name, text, traits);
  else {
    draft.splice(name, splicesTo(draft.pieces(name), text));
    if (old.encoding !== traits.encoding) draft.putPieces(name, draft.pieces(name), traits);
  }
}
