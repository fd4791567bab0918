// Merging an editor's unstored typing with a change that reached its file first, from the disk or another tab.

import { diffLines } from '../../core/merge/diff.ts';
import { mergeFile } from '../../core/merge/merge.ts';
import { splitLines } from '../../core/merge/parts.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { type Change, editorText } from '../documents/typing.ts';
import type { FileSnapshot } from '../file-snapshot.ts';

export interface Rebased {
  /** The file as it is now. */
  stored: string;
  revision: string;
  /** What leads to the merged text from the editor's, and from the file's. */
  fromTyped: Change[];
  fromStored: Change[];
}

function changesBetween(old: string, text: string): Change[] {
  const lines = splitLines(old);
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  return diffLines(lines, splitLines(text)).map((hunk) => ({
    from: starts[hunk.from] ?? 0,
    to: starts[hunk.to] ?? 0,
    insert: hunk.lines.join(''),
  }));
}

export async function rebase(
  snapshot: FileSnapshot,
  id: string,
  base: string,
  typed: string,
): Promise<Rebased | undefined> {
  const file = snapshot.withId(id);
  if (!file) return undefined;
  const stored = editorText(snapshot.bytes(file.name));
  const merge = await mergeFile(
    { base: encodeUtf8(base), mine: encodeUtf8(typed), theirs: encodeUtf8(stored) },
    'line',
  );
  if (merge.conflictCount > 0) return undefined;
  const merged = decodeUtf8(merge.bytes());
  return {
    stored,
    revision: file.revision,
    fromTyped: changesBetween(typed, merged),
    fromStored: changesBetween(stored, merged),
  };
}
