// Files that are added again, and differ from the library's: what to tell the user, and what they choose.

import { type Merge, mergeFile } from '../../core/merge/merge.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import type { BrokenCitation } from '../documents/broken.ts';
import { citationsBrokenBy } from '../editing/confirm.ts';
import type { Library } from '../library.ts';
import { folderOf, type StoredFile, sumOf } from '../state.ts';
import { copiedRevisions } from '../status.ts';
import type { Task } from '../tasks.ts';
import { type Answer, type Differences, differencesOf, settled, unitOf } from './merging.ts';
import type { PreparedFile } from './prepare.ts';

const MOST_PREVIEWED = 10;

export interface Clash {
  name: string;
  /** The name that the new file came under, which may have more folders in front, or fewer. */
  offered: string;
  /** Of the library's file, then of the offered one. */
  records: [number, number];
  /** The user has no copy of the library's file. */
  onlyHere: boolean;
  /** It has been changed since it was added. A download is no proof that the offered file has those changes. */
  isEdited: boolean;
  /** What merging would change in the library's file, and how much it would ask. Absent if it cannot be merged. */
  merge?: { changes: Differences; conflictCount: number };
}

export type ClashChoice = 'merge' | 'replace' | 'keep-both' | 'skip';
/** `broken` are the citations that replacing the files would break. */
export type AskAboutClashes = (clashes: Clash[], broken: BrokenCitation[]) => Promise<ClashChoice>;
/** With no answer, the file is skipped. */
export type AskAboutConflicts = (conflicts: Differences) => Promise<Answer | undefined>;

/** What is to become of a library file: a choice, or its text as merged. */
export type Decision = Exclude<ClashChoice, 'merge'> | Uint8Array;

/** Gives the decision for each file of the library that `pairs` has, by its revision. */
export async function settleClashes(
  library: Library,
  pairs: readonly (readonly [old: StoredFile, offered: PreparedFile])[],
  others: readonly PreparedFile[],
  [askChoice, askAnswer]: readonly [AskAboutClashes, AskAboutConflicts],
  { pause }: Task,
): Promise<Map<string, Decision>> {
  const { snapshot, stored } = library;
  const copied = copiedRevisions(stored.state.settings);
  const replaced = library.newDraft();
  const merges = new Map<StoredFile, Merge>();
  const clashes: Clash[] = [];
  for (const { result, pieces, traits } of others) replaced.putPieces(result.name, pieces, traits);
  for (const [old, { result, pieces, traits, id }] of pairs) {
    const { name, revision } = old;
    replaced.putPieces(name, pieces, traits);
    const version = replaced.bases.get(old.id)?.version;
    const clash: Clash = {
      name,
      offered: result.name,
      records: [sumOf(old, 'records'), result.records],
      onlyHere: !copied.has(revision) && version?.revision !== revision,
      isEdited: version?.revision !== revision,
    };
    clashes.push(clash);
    if (unitOf(old) !== unitOf(traits) || [old.kind, traits.kind].includes('index')) continue;
    // Neither a backup's file nor a copy of a linked one need descend from the base.
    const base = version && !id && !folderOf(replaced, old) ? await stored.textOf(version) : undefined;
    const [mine, theirs] = [snapshot.bytes(name), concatBytes(pieces.map(({ bytes }) => bytes))];
    const merge = await mergeFile({ base, mine, theirs }, unitOf(old), pause);
    const changes = await mergeFile({ mine, theirs: merge.bytes(() => 'theirs') }, unitOf(old), pause);
    merges.set(old, merge);
    clash.merge = {
      changes: differencesOf(name, changes, MOST_PREVIEWED),
      conflictCount: merge.conflictCount,
    };
  }
  const choice = await askChoice(clashes, await citationsBrokenBy(library, replaced));
  const decide = async (old: StoredFile): Promise<Decision> => {
    const merge = merges.get(old);
    if (choice !== 'merge') return choice;
    if (!merge) return 'keep-both';
    if (merge.conflictCount === 0) return merge.bytes();
    const answer = await askAnswer(differencesOf(old.name, merge));
    return answer ? settled(merge, answer) : 'skip';
  };
  const decisions = new Map<string, Decision>();
  for (const [old] of pairs) decisions.set(old.revision, await decide(old));
  return decisions;
}
