import { diagnosticOf } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { plural } from '../../core/text/plural.ts';
import type { BrokenCitation } from '../documents/broken.ts';
import type { Draft } from '../draft.ts';
import { citationsBrokenBy } from '../editing/confirm.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { sumOf } from '../state.ts';
import { copiedRevisions, markCopied } from '../status.ts';
import { Cancelled, type Task } from '../tasks.ts';
import { counterparts } from './counterparts.ts';
import { type FileResult, type OfferedFile, type PreparedFile, prepareFiles } from './prepare.ts';

/** A file that is offered under the name of a different one in the library. */
export interface Clash {
  name: string;
  /** The name that the new file came under, which may have more folders in front, or fewer. */
  offered: string;
  /** Of the library's file, then of the offered one. */
  records: [number, number];
  /** The user has no copy of the library's file. */
  onlyHere: boolean;
}

export type ClashChoice = 'replace' | 'keep-both' | 'skip';
/** `broken` are the citations that replacing the files would break. */
export type AskAboutClashes = (clashes: Clash[], broken: BrokenCitation[]) => Promise<ClashChoice>;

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
async function unpack(offered: readonly OfferedFile[]): Promise<Unpacked> {
  const unpacked: Unpacked = { files: [], settings: new Map(), results: [] };
  for (const file of offered) {
    const { name, blob } = file;
    if (!blob || !(await isZip(blob))) {
      unpacked.files.push(file);
      continue;
    }
    const result: FileResult = { offered: name, name, outcome: 'refused', records: 0, diagnostics: [] };
    try {
      checkSize('file', blob.size, {});
      const { readBackup } = await import('./backup.ts');
      const { files, settings, diagnostics } = readBackup(new Uint8Array(await blob.arrayBuffer()));
      unpacked.files = unpacked.files.concat(files);
      for (const [key, value] of Object.entries(settings)) unpacked.settings.set(key, value);
      if (diagnostics.length > 0) unpacked.results.push({ ...result, outcome: 'added', diagnostics });
    } catch (error) {
      unpacked.results.push({ ...result, diagnostics: [diagnosticOf(error, { file: name })] });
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

/** `choices` holds what the user chose for each file that they were asked about, by its revision. */
function putFiles(
  draft: Draft,
  prepared: readonly PreparedFile[],
  choices: ReadonlyMap<string, ClashChoice>,
): void {
  const counterpart = counterpartIn(draft, prepared);
  for (const file of prepared) {
    const { result, pieces, traits } = file;
    const old = draft.files.get(counterpart(file) ?? '');
    // A file that came or changed after the user was asked is never overwritten.
    const choice =
      old && (isSameText(draft, old.name, file) ? 'same' : (choices.get(old.revision) ?? 'keep-both'));
    if (old && (choice === 'same' || choice === 'replace')) {
      // It goes by the longer path, and so joins the rest of its folder.
      if (old.name.length < result.name.length) draft.rename(old.name, result.name);
      else result.name = old.name;
    }
    if (choice === 'keep-both') result.name = draft.freeName(result.name);
    if (choice !== 'same' && choice !== 'skip') draft.putPieces(result.name, pieces, traits, file.id);
    result.outcome = choice ? OUTCOMES[choice] : 'added';
  }
  const asOffered = prepared.filter(({ result }) => !result.imported && result.outcome !== 'skipped');
  markCopied(
    draft,
    asOffered.map(({ result }) => draft.file(result.name)),
  );
}

async function askAboutClashes(
  library: Library,
  prepared: readonly PreparedFile[],
  ask: AskAboutClashes,
): Promise<Map<string, ClashChoice>> {
  const { snapshot, stored } = library;
  const counterpart = counterpartIn(snapshot, prepared);
  const copied = copiedRevisions(stored.state.settings);
  const replaced = library.newDraft();
  const clashes = prepared.flatMap((file): Clash[] => {
    const { result, pieces, traits } = file;
    const old = snapshot.files.get(counterpart(file) ?? '');
    replaced.putPieces(old?.name ?? result.name, pieces, traits);
    if (!old || isSameText(snapshot, old.name, file)) return [];
    const records: Clash['records'] = [sumOf(old, 'records'), result.records];
    return [{ name: old.name, offered: result.name, records, onlyHere: !copied.has(old.revision) }];
  });
  if (clashes.length === 0) return new Map();
  const choice = await ask(clashes, await citationsBrokenBy(library, replaced));
  return new Map(clashes.map(({ name }) => [snapshot.file(name).revision, choice]));
}

/** Adds files, folders' files and backups as one step of undo, and indexes them. Cancelled, it adds nothing. */
export async function addFiles(
  library: Library,
  offered: readonly OfferedFile[],
  ask: AskAboutClashes,
  task: Task,
): Promise<FileResult[]> {
  const unpacked = await unpack(offered);
  const { results, prepared } = await prepareFiles(unpacked.files, task);
  const choices = await askAboutClashes(library, prepared, ask);
  await task.pause();
  task.stage('Saving');
  const what = prepared.length === 1 ? prepared[0]?.result.name : plural(prepared.length, 'file');
  const isReplacing = choices.size === prepared.length && [...choices.values()].includes('replace');
  const label = `${isReplacing ? 'Replace' : 'Add'} ${what}`;
  await library.change(label, (draft) => {
    // A backup's settings prevail in an empty library. Elsewhere they only fill gaps.
    for (const [key, value] of unpacked.settings) {
      if (draft.files.size === 0 || !draft.settings.has(key)) draft.settings.set(key, value);
    }
    putFiles(draft, prepared, choices);
  });
  if (results.some(({ outcome }) => outcome === 'added' || outcome === 'replaced')) {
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
