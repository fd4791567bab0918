// The second stage of a round: taking what has changed on disk into the library, as one step of undo.

import { plural } from '../../core/text/plural.ts';
import type { Draft } from '../draft.ts';
import type { FileResult } from '../files/prepare.ts';
import type { Task } from '../tasks.ts';
import { DiskVersion } from './disk-version.ts';
import { changeLink, linkedFiles, stillLinked, type Wait } from './links.ts';
import { isConverted, type PreparedSource, prepareSources, putSources } from './new-files.ts';
import { type Round, refusal } from './round.ts';

const MOST_NOTES = 20;

/** The paths that a round has found something to read at. */
export function changedPaths({ changed, renamed, sources }: Round): string[] {
  return [
    ...changed.map(([{ link }]) => link.path),
    ...renamed.map(([, path]) => path),
    ...sources.map(({ path }) => path),
  ];
}

function takeRenamed(round: Round, draft: Draft): void {
  for (const [moved, path] of round.renamed) {
    const [now, name] = [stillLinked(draft, moved), `${round.folder.name}/${path}`];
    if (!now || draft.files.has(name)) continue;
    if (!now.link.follows) draft.rename(now.file.name, name);
    changeLink(draft, now, { path });
    round.waits.delete(now.file.id);
  }
}

async function takeChanged(round: Round, draft: Draft, { pause }: Task): Promise<void> {
  for (const [seen, text] of round.changed) {
    // What is merged is yet to be written, and what is put off is yet to be read.
    round.next = 0;
    const now = stillLinked(draft, seen);
    // A first edit that was made since the comparison must wait, as any other, until the file on disk is finished.
    if (!now || (seen.file.revision === seen.version?.revision && now.file.revision !== seen.file.revision))
      continue;
    const wait = await new DiskVersion(round.folder.library.stored, now, text, pause).apply(draft).then(
      (isTaken): Wait | undefined => (isTaken ? undefined : { cause: 'conflict' }),
      (error: unknown) => refusal('unreadable', error),
    );
    if (wait) round.fail(now, text.checksum, wait);
  }
}

function takeSources(round: Round, draft: Draft, sources: readonly PreparedSource[]): void {
  const { name, memory } = round.folder;
  putSources(draft, name, sources);
  const followed = linkedFiles(draft, name).filter(({ link }) => link.follows);
  for (const source of sources) {
    if (['refused', 'skipped'].includes(source.result.outcome))
      memory.passedOver.set(source.path, source.stamp);
    const stale = !isConverted(source) && followed.find(({ link }) => link.path === source.path);
    if (stale)
      round.fail(stale, source.checksum, {
        cause: 'unreadable',
        detail: 'none of its entries could be converted',
      });
  }
}

/** `opening` is the label of the step that is opening the folder, which this one joins. */
export async function readChanges(round: Round, task: Task, opening?: string): Promise<FileResult[]> {
  const { library, name, memory } = round.folder;
  const sources = await prepareSources(name, round.sources, task);
  const paths = changedPaths(round);
  const label =
    opening ??
    `Change on disk to ${paths.length === 1 ? `${name}/${paths[0]}` : plural(paths.length, 'file')}`;
  // Undo must never lead back to half a file, which it would then write.
  const goesOn = opening !== undefined || memory.halfRead === label;
  memory.halfRead = paths.some((path) => memory.shapes.get(path) === 'cutOff') ? label : undefined;
  await library[goesOn ? 'continueChange' : 'change'](label, async (draft) => {
    if (!draft.folders.includes(name)) return;
    takeRenamed(round, draft);
    await takeChanged(round, draft, task);
    takeSources(round, draft, sources);
  });
  const results = sources.map(({ result }) => result);
  if (!opening && results.length > 0) {
    const told = results.flatMap(({ diagnostics, imported }) =>
      diagnostics.concat(imported?.report.diagnostics ?? []),
    );
    memory.notes = told.filter(({ severity }) => severity === 'error').slice(0, MOST_NOTES);
  }
  return results;
}
