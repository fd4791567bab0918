// Keeps one folder and its files in the library alike. Each round starts from what is stored and what is on disk, so
// any tab can make the next, and one that is cut short leaves nothing to mend.

import { type Diagnostic, InputError } from '../../core/diagnostic.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { CR, LF } from '../../core/text/bytes.ts';
import { plural } from '../../core/text/plural.ts';
import type { FileResult } from '../files/prepare.ts';
import type { Library } from '../library.ts';
import { folderOf, sumOf } from '../state.ts';
import { type FolderAccess, type FolderReport, isOnDisk } from '../status.ts';
import { Cancelled, type Task } from '../tasks.ts';
import { bytesOf, type Directory, stampOf } from './directory.ts';
import {
  changeLink,
  type LinkedFile,
  linkedFiles,
  linkFile,
  linksInto,
  pathIn,
  stillLinked,
  unlinkedFiles,
  type Wait,
} from './links.ts';
import { isConverted, prepareSources, putSources, readSource, type Source } from './new-files.ts';
import { type DiskText, decode, Reading } from './read.ts';
import { type DiskFile, Watcher } from './watcher.ts';
import { moveFile, writeFile } from './write.ts';

/**
 * A file may be caught half written. So it must have been left alone for a while before it is shown, and for longer
 * before it is merged or written over, which would cut off the program that is writing it. In milliseconds.
 */
const QUIET = {
  whole: { shown: 150, written: 300 },
  shorter: { shown: 800, written: 2000 },
  cutOff: { shown: 800, written: 10_000 },
} as const;
type Shape = keyof typeof QUIET;
/** A new file may be an editor's temporary one, and a missing one may be about to be replaced. */
const NEW_OR_MISSING = 600;
const RETRY = 3000;
const MOST_NOTES = 20;

/** What one round has found. */
class Round {
  /** By the file's id. */
  readonly waits = new Map<string, Wait>();
  /** The ids of the files that have changed only in the library. */
  readonly writable = new Set<string>();
  readonly changed: [LinkedFile, DiskText][] = [];
  readonly missing: LinkedFile[] = [];
  readonly renamed: [LinkedFile, path: string][] = [];
  readonly sources: Source[] = [];
  /** Those of the new files, by path. */
  readonly stamps = new Map<string, string>();
  /** When to look again, if that is sooner than usual. In milliseconds. */
  next = Number.POSITIVE_INFINITY;
  /** The folder is being opened, and the user is waiting. */
  readonly isOpening: boolean;

  constructor(isOpening: boolean) {
    this.isOpening = isOpening;
  }

  /** Whether a file has been left alone for long enough. If not, another round is planned for when it has. */
  isQuiet({ quiet }: DiskFile, needed: number): boolean {
    if (quiet < needed) this.next = Math.min(this.next, needed - quiet);
    return quiet >= needed;
  }
}

function detailOf(error: unknown): string {
  if (error instanceof Cancelled) throw error;
  return (error as Error).message;
}

export class LinkedFolder {
  readonly name: string;
  readonly directory: Directory;
  readonly watcher: Watcher;
  private readonly library: Library;
  /** The stamps of the files that were read and not taken, by path. */
  private readonly passedOver = new Map<string, string>();
  /** What each file looked like when it last changed on disk, by path. */
  private readonly shapes = new Map<string, Shape>();
  /** The files that could not be merged or written, by id, with the versions that were tried. */
  private readonly failures = new Map<string, { versions: string; wait: Wait; until: number }>();
  /** The label of the last step, if that took a file that seemed cut off. */
  private halfRead?: string;
  private notes: Diagnostic[] = [];

  constructor(library: Library, name: string, directory: Directory, changed: () => void) {
    this.library = library;
    this.name = name;
    this.directory = directory;
    this.watcher = new Watcher(directory, changed);
  }

  /** Reads and writes what has changed. `opening` is the step of undo and the task that are opening the folder. */
  async sync(opening?: {
    label: string;
    task: Task;
  }): Promise<{ report: FolderReport; results: FileResult[]; next: number }> {
    const round = new Round(opening !== undefined);
    const access = await this.directory.access();
    let results: FileResult[] = [];
    if (access === 'read' || access === 'write') {
      if (opening) this.passedOver.clear();
      await this.linkNewFiles();
      if (access === 'write') await this.moveRenamed(round);
      await Promise.all(this.files.map((file) => this.look(file, round)));
      await this.lookForNew(round);
      if (opening) results = await this.read(round, opening.task, opening.label);
      else if (round.changed.length + round.sources.length + round.renamed.length > 0)
        await this.library.tasks.run(`Reading ${this.name}`, (task) => this.read(round, task), {
          background: true,
        });
      if (access === 'write') await this.write(round);
    }
    return { report: this.report(round, access), results, next: round.next };
  }

  /** A file's text on disk, as it is now. */
  async textOf({ file, link }: LinkedFile): Promise<DiskText> {
    const found = await this.directory.file(link.path);
    if (!found) throw new InputError('unreadable-file', 'it is no longer on disk', { file: file.name });
    const raw = await bytesOf(found);
    return { ...(await decode(raw, file)), checksum: checksum(raw) };
  }

  private get files(): LinkedFile[] {
    return linkedFiles(this.library.stored.state, this.name);
  }

  private report({ waits }: Round, access: FolderAccess): FolderReport {
    const { state } = this.library.stored;
    const waiting = [...state.files.values()].flatMap((file) => {
      const isHeldBack = access !== 'write' && folderOf(state, file) === this.name && !isOnDisk(state, file);
      const wait = waits.get(file.id) ?? (isHeldBack ? { cause: 'permission' as const } : undefined);
      return wait ? { name: file.name, ...wait } : [];
    });
    return { access, waiting, notes: this.notes };
  }

  /** Links the files that have been made in the page under this folder's name. */
  private async linkNewFiles(): Promise<void> {
    if (unlinkedFiles(this.library.stored.state, this.name).length === 0) return;
    await this.library.change('', (draft) => {
      for (const file of unlinkedFiles(draft, this.name)) linkFile(draft, this.name, file, {}, true);
    });
  }

  private async moveRenamed(round: Round): Promise<void> {
    for (const renamed of this.files) {
      const { file, link } = renamed;
      if (link.follows || link.path === pathIn(this.name, file)) continue;
      const wait = await moveFile(this.library, this.directory, renamed).catch(
        (error: unknown): Wait => ({ cause: 'unwritable', detail: detailOf(error) }),
      );
      if (wait) round.waits.set(file.id, wait);
    }
  }

  private failure(id: string, versions: string): Wait | undefined {
    const failure = this.failures.get(id);
    return failure?.versions === versions && Date.now() < failure.until ? failure.wait : undefined;
  }

  private fail(round: Round, id: string, versions: string, wait: Wait): void {
    const until = wait.cause === 'unwritable' ? Date.now() + RETRY : Number.POSITIVE_INFINITY;
    this.failures.set(id, { versions, wait, until });
    round.waits.set(id, wait);
  }

  /** Whether a file on disk may be merged or written over yet. */
  private isFinished(round: Round, { file, link }: LinkedFile, disk: DiskFile): boolean {
    const shape = this.shapes.get(link.path);
    if (!shape || round.isQuiet(disk, QUIET[shape].written)) return true;
    if (shape === 'cutOff') round.waits.set(file.id, { cause: 'half-written' });
    return false;
  }

  private shapeOf({ file, version }: LinkedFile, text: Uint8Array): Shape {
    const endsLine = (byte = LF): boolean => byte === LF || byte === CR;
    const { snapshot } = this.library;
    const length = sumOf(version ?? file, 'length');
    const last = snapshot.segments.get(file.segments.at(-1)?.id ?? '')?.at(-1);
    if (text.length === 0 ? length > 0 : endsLine(last) && !endsLine(text.at(-1))) return 'cutOff';
    return text.length < length ? 'shorter' : 'whole';
  }

  private async look(linkedFile: LinkedFile, round: Round): Promise<void> {
    const { file, link, version } = linkedFile;
    try {
      const disk = await this.watcher.look(link.path);
      const sum = await this.watcher.checksumOf(disk);
      const isEdited = version?.revision !== file.revision;
      if (sum === link.checksum || (link.isNew && !disk.file?.size)) {
        if (link.follows && isEdited) round.waits.set(file.id, { cause: 'undone' });
        else if (
          !isOnDisk(this.library.stored.state, file) &&
          (!disk.file || this.isFinished(round, linkedFile, disk))
        )
          round.writable.add(file.id);
        return;
      }
      if (!disk.file) {
        round.missing.push(linkedFile);
        if (round.isOpening || round.isQuiet(disk, NEW_OR_MISSING))
          round.waits.set(file.id, { cause: 'missing' });
        return;
      }
      const known = this.failure(file.id, `${file.revision} ${link.checksum} ${sum}`);
      if (known) return void round.waits.set(file.id, known);
      if (!round.isOpening && !round.isQuiet(disk, QUIET.whole.shown)) return;
      if (link.follows) {
        const source = await readSource(link.path, disk.file);
        if (source?.format) round.sources.push(source);
        else if (round.isQuiet(disk, QUIET.shorter.written))
          round.waits.set(file.id, {
            cause: 'unreadable',
            detail: 'it has no references in a format that is followed',
          });
        return;
      }
      const text = await this.textOf(linkedFile);
      if (text.checksum !== sum) return this.lookAgain(round, link.path);
      const shape = this.shapeOf(linkedFile, text.bytes);
      this.shapes.set(link.path, shape);
      const isReady = isEdited
        ? this.isFinished(round, linkedFile, disk)
        : round.isQuiet(disk, QUIET[shape].shown);
      if (isReady || (round.isOpening && !isEdited)) round.changed.push([linkedFile, text]);
    } catch (error) {
      // The browser refuses to read a file that has changed since it was looked up.
      const isChanging = (await this.watcher.look(link.path).catch(() => undefined))?.quiet ?? NEW_OR_MISSING;
      if (isChanging < NEW_OR_MISSING) this.lookAgain(round, link.path);
      else round.waits.set(file.id, { cause: 'unreadable', detail: detailOf(error) });
    }
  }

  private lookAgain(round: Round, path: string): void {
    this.watcher.distrust(path);
    round.next = Math.min(round.next, QUIET.whole.shown);
  }

  private async lookForNew(round: Round): Promise<void> {
    const { state } = this.library.stored;
    const links = linksInto(state, this.name).map(([, link]) => link);
    const known = new Set(links.map(({ path }) => path));
    // A file that could not be renamed holds its new name in the library.
    for (const { file, link } of this.files) if (!link.follows) known.add(pathIn(this.name, file));
    const found = await Promise.all(
      [...this.watcher.paths]
        .filter((path) => !known.has(path))
        .map((path) => this.readNew(path, round).catch(() => undefined)),
    );
    for (const source of found) {
      const at = round.missing.findIndex(({ link }) => link.checksum === source?.checksum);
      const [moved] = at < 0 ? [] : round.missing.splice(at, 1);
      if (source && moved) round.renamed.push([moved, source.path]);
      else if (source) round.sources.push(source);
    }
    if (!round.sources.some(({ format }) => format === 'bibtex')) return;
    // BibTeX files share their strings and cross-references, so they are converted together.
    for (const { path, follows } of links) {
      if (follows !== 'bibtex' || round.sources.some((source) => source.path === path)) continue;
      const source = await this.directory
        .file(path)
        .then((file) => file && readSource(path, file))
        .catch(() => undefined);
      if (source?.format) round.sources.push(source);
    }
  }

  private async readNew(path: string, round: Round): Promise<Source | undefined> {
    const disk = await this.watcher.look(path);
    if (!disk.file || this.passedOver.get(path) === stampOf(disk.file)) return undefined;
    if (!round.isOpening && !round.isQuiet(disk, NEW_OR_MISSING)) return undefined;
    const source = await readSource(path, disk.file);
    if (source) round.stamps.set(path, stampOf(disk.file));
    else this.passedOver.set(path, stampOf(disk.file));
    return source;
  }

  /** Takes all that the round has found into the library, as one step of undo. */
  private async read(round: Round, task: Task, opening?: string): Promise<FileResult[]> {
    const { library, name } = this;
    const sources = await prepareSources(name, round.sources, task);
    const paths = [
      ...round.changed.map(([{ link }]) => link.path),
      ...round.renamed.map(([, path]) => path),
      ...sources.map(({ path }) => path),
    ];
    const label =
      opening ??
      `Change on disk to ${paths.length === 1 ? `${name}/${paths[0]}` : plural(paths.length, 'file')}`;
    // Undo must never lead back to half a file, which it would then write.
    const goesOn = opening !== undefined || this.halfRead === label;
    this.halfRead = round.changed.some(([{ link }]) => this.shapes.get(link.path) === 'cutOff')
      ? label
      : undefined;
    await library[goesOn ? 'continueChange' : 'change'](label, async (draft) => {
      if (!draft.folders.includes(name)) return;
      for (const [moved, path] of round.renamed) {
        const now = stillLinked(draft, moved);
        if (!now || draft.files.has(`${name}/${path}`)) continue;
        if (!now.link.follows) draft.rename(now.file.name, `${name}/${path}`);
        changeLink(draft, now, { path });
        round.waits.delete(now.file.id);
      }
      for (const [changed, text] of round.changed) {
        const now = stillLinked(draft, changed);
        // An edit made since the look must wait, as any other does, until the file on disk is finished.
        if (
          !now ||
          (now.file.revision !== changed.file.revision && changed.file.revision === changed.version?.revision)
        ) {
          round.next = 0;
          continue;
        }
        const wait = await new Reading(library.stored, now, text, task.pause).apply(draft).then(
          (isTaken): Wait | undefined => (isTaken ? undefined : { cause: 'conflict' }),
          (error: unknown): Wait => ({ cause: 'unreadable', detail: detailOf(error) }),
        );
        if (wait)
          this.fail(round, now.file.id, `${now.file.revision} ${now.link.checksum} ${text.checksum}`, wait);
        else round.next = 0;
      }
      putSources(draft, name, sources);
      for (const source of sources) {
        const followed = linkedFiles(draft, name).find(
          ({ link }) => link.follows && link.path === source.path,
        );
        if (followed && !isConverted(source)) {
          const versions = `${followed.file.revision} ${followed.link.checksum} ${source.checksum}`;
          this.fail(round, followed.file.id, versions, {
            cause: 'unreadable',
            detail: 'none of its entries could be converted',
          });
        }
      }
    });
    const results = sources.map(({ result }) => result);
    for (const { path, result } of sources) {
      if (['refused', 'skipped'].includes(result.outcome))
        this.passedOver.set(path, round.stamps.get(path) ?? '');
    }
    if (!opening && sources.length > 0) {
      const told = results.flatMap(({ diagnostics, imported }) => [
        ...diagnostics,
        ...(imported?.report.diagnostics ?? []),
      ]);
      this.notes = told.filter(({ severity }) => severity === 'error').slice(0, MOST_NOTES);
    }
    return results;
  }

  private async write(round: Round): Promise<void> {
    const { library } = this;
    for (const { file, link } of this.files) {
      const isDue = round.writable.has(file.id) && !round.waits.has(file.id) && !link.follows;
      if (!isDue) continue;
      const versions = `${file.revision} ${link.checksum}`;
      const known = this.failure(file.id, versions);
      const outcome =
        known ??
        (await writeFile(library, this.directory, file.id).catch(
          (error: unknown): Wait => ({ cause: 'unwritable', detail: detailOf(error) }),
        ));
      if (known) round.waits.set(file.id, known);
      else if (outcome === 'changed') this.lookAgain(round, link.path);
      else if (outcome) this.fail(round, file.id, versions, outcome);
      else this.shapes.delete(link.path);
    }
  }
}
