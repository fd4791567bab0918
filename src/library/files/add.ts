import { diagnosticOf } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { plural } from '../../core/text/plural.ts';
import type { Draft } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { JobWorker } from '../jobs/job-worker.ts';
import type { Library } from '../library.ts';
import { folderOf, sumOf } from '../state.ts';
import { markCopied } from '../status.ts';
import { Cancelled, type Task } from '../tasks.ts';
import { type AskAboutClashes, type AskAboutConflicts, type Decision, settleClashes } from './clashes.ts';
import { type FileResult, type OfferedFile, type PreparedFile, prepareFiles, refused } from './prepare.ts';
import { replaceText } from './replace-text.ts';
import { counterparts } from './same-file.ts';

const OUTCOMES = { same: 'unchanged', skip: 'skipped', replace: 'replaced', 'keep-both': 'added' } as const;

function isSameText(snapshot: FileSnapshot, name: string, { pieces }: PreparedFile): boolean {
  let offset = 0;
  for (const { bytes } of pieces) {
    if (!equalBytes(bytes, snapshot.bytes(name, offset, offset + bytes.length))) return false;
    offset += bytes.length;
  }
  return offset === sumOf(snapshot.file(name), 'length');
}

async function isZip(blob: Blob): Promise<boolean> {
  const head = await blob
    .slice(0, 4)
    .text()
    .catch(() => '');
  return head === 'PK\x03\x04';
}

interface Unpacked {
  files: OfferedFile[];
  settings: Map<string, unknown>;
  /** Of the backups that had something wrong. */
  results: FileResult[];
}

/** Puts the files of each backup in the backup's place. */
async function unpack(offered: readonly OfferedFile[], task: Task): Promise<Unpacked> {
  const unpacked: Unpacked = { files: [], settings: new Map(), results: [] };
  for (const file of offered) {
    const { name, blob } = file;
    if (!blob || !(await isZip(blob))) {
      unpacked.files.push(file);
      continue;
    }
    const result = refused(name);
    const worker = new JobWorker();
    task.stage(`Unzipping ${name}`);
    try {
      checkSize('file', blob.size, {});
      const { files, settings, diagnostics } = await worker.run((job) => job.call('readBackup', blob), task);
      unpacked.files = unpacked.files.concat(files);
      for (const [key, value] of Object.entries(settings)) unpacked.settings.set(key, value);
      if (diagnostics.length > 0) unpacked.results.push({ ...result, outcome: 'added', diagnostics });
    } catch (error) {
      unpacked.results.push({ ...result, diagnostics: [diagnosticOf(error, { file: name })] });
    } finally {
      worker.release();
    }
  }
  return unpacked;
}

/** The name of the library's file that a prepared one is a version of, if any. */
type Counterpart = (file: PreparedFile) => string | undefined;

function counterpartIn(snapshot: FileSnapshot, prepared: readonly PreparedFile[]): Counterpart {
  // A backup's files come with their ids, and are restored under their own names.
  const byName = new Map(prepared.filter(({ id }) => !id).map((file) => [file.result.name, file]));
  const found = counterparts(snapshot.files.keys(), [...byName.keys()], (name, known) =>
    isSameText(snapshot, known, byName.get(name) as PreparedFile),
  );
  return ({ result: { name } }) =>
    [name, found.get(name)].find((known) => known && snapshot.files.has(known));
}

/** `decisions` holds what the user chose for each file that they were asked about, by its revision. */
function putFiles(
  draft: Draft,
  prepared: readonly PreparedFile[],
  decisions: ReadonlyMap<string, Decision>,
): void {
  const counterpart = counterpartIn(draft, prepared);
  const copied = prepared.flatMap((file) => {
    const { result, pieces, traits } = file;
    const old = draft.files.get(counterpart(file) ?? '');
    // A file that came or changed after the user was asked is never overwritten.
    const decision =
      old && (isSameText(draft, old.name, file) ? 'same' : (decisions.get(old.revision) ?? 'keep-both'));
    result.outcome = typeof decision === 'object' ? 'merged' : decision ? OUTCOMES[decision] : 'added';
    if (decision === 'skip') return [];
    if (decision === 'keep-both') result.name = draft.freeName(result.name);
    // It goes by the longer path, and so joins the rest of its folder.
    else if (old && old.name.length < result.name.length && !folderOf(draft, old))
      draft.rename(old.name, result.name);
    else if (old) result.name = old.name;
    if (decision !== 'same') draft.putPieces(result.name, pieces, traits, file.id);
    const version = draft.file(result.name);
    // A backup's file may have changes that the user's own has not.
    if (!file.id && !folderOf(draft, version)) draft.bases.set(version.id, { version });
    if (typeof decision === 'object') replaceText(draft, result.name, decision);
    result.records = sumOf(draft.file(result.name), 'records');
    return result.imported ? [] : version;
  });
  markCopied(draft, copied);
}

/** Adds files, folders' files and backups as one step of undo, and indexes them. Cancelled, it adds nothing. */
export async function addFiles(
  library: Library,
  offered: readonly OfferedFile[],
  asks: readonly [AskAboutClashes, AskAboutConflicts],
  task: Task,
): Promise<FileResult[]> {
  const unpacked = await unpack(offered, task);
  const { results, prepared } = await prepareFiles(unpacked.files, task);
  const { snapshot } = library;
  const counterpart = counterpartIn(snapshot, prepared);
  const pairs = prepared.flatMap((file) => {
    const old = snapshot.files.get(counterpart(file) ?? '');
    return old && !isSameText(snapshot, old.name, file) ? [[old, file] as const] : [];
  });
  const others = prepared.filter((file) => !counterpart(file));
  const decisions = pairs.length > 0 ? await settleClashes(library, pairs, others, asks, task) : new Map();
  await task.pause();
  task.stage('Saving');
  const what = prepared.length === 1 ? prepared[0]?.result.name : plural(prepared.length, 'file');
  const all = decisions.size === prepared.length ? [...decisions.values()] : [];
  const verb = all.includes('replace')
    ? 'Replace'
    : all.some((each) => typeof each === 'object')
      ? 'Merge'
      : 'Add';
  const label = `${verb} ${what}`;
  await library.change(label, (draft) => {
    // A backup's settings prevail in an empty library. Elsewhere they only fill gaps.
    for (const [key, value] of unpacked.settings) {
      if (draft.files.size === 0 || !draft.settings.has(key)) draft.settings.set(key, value);
    }
    putFiles(draft, prepared, decisions);
  });
  if (results.some(({ outcome }) => ['added', 'replaced', 'merged'].includes(outcome))) {
    task.stage('Indexing');
    try {
      for (const indexer of [library.references, library.texts]) await indexer.rebuild(task);
    } catch (error) {
      if (error instanceof Cancelled) await library.undoOrRedo('undo', label);
      throw error;
    }
  }
  return [...unpacked.results, ...results];
}
