import { foreignFormat, loadImporters } from '../../commands/other-formats.ts';
import { cached } from '../../core/lists.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { StoredFile } from '../state.ts';

const areForeign = new WeakMap<StoredFile, boolean>();

/** A file that is dropped is converted, but one that the Console writes stays as it is, and a job may search it. */
export async function loadImportersFor(snapshot: FileSnapshot): Promise<void> {
  for (const file of snapshot.ofKind('text')) {
    if (cached(areForeign, file, () => foreignFormat(snapshot.bytes(file.name)) !== undefined))
      await loadImporters();
  }
}
