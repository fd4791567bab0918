// Giving a file a whole new text that is much like its old one. The segments that are still in it are kept, so that
// a small edit to a large file on disk costs as little storage and indexing as one made in the page.

import { findBlock } from '../../core/merge/common-blocks.ts';
import type { Draft } from '../draft.ts';
import type { Piece, Splice } from '../segments.ts';
import type { FileTraits } from '../state.ts';

export function splicesTo(pieces: readonly Piece[], text: Uint8Array): Splice[] {
  const length = pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const splices: Splice[] = [];
  // The old text up to `start`, and the new up to `done`, are accounted for.
  let [start, done, offset] = [0, 0, 0];
  for (const { bytes } of pieces) {
    const at = findBlock(text, bytes, done, [done + offset - start, text.length - (length - offset)]);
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
