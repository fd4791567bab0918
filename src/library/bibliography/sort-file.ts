import { parseSortKeys } from '../../core/sortbib/keys.ts';
import { sortedText } from '../../core/sortbib/rewrite.ts';
import { withPauses } from '../../core/steps.ts';
import { cutting, type Draft } from '../draft.ts';
import { cut, type Piece } from '../segments.ts';
import type { Task } from '../tasks.ts';

/** Rewrites a database in sorted order. False, with nothing changed, if it is in that order already. */
export async function sortFile(draft: Draft, name: string, keys: string, { pause }: Task): Promise<boolean> {
  const file = draft.file(name);
  const text = await withPauses(sortedText(draft.bytes(name), parseSortKeys(keys)), pause);
  if (!text) return false;
  const pieces: Piece[] = [];
  for (const piece of cut(text, cutting(name, file))) {
    pieces.push(piece);
    await pause();
  }
  draft.putPieces(name, pieces, file);
  return true;
}
