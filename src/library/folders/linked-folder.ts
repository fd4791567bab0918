// Keeps one folder and its files in the library alike. Each round starts from what is stored and what is on disk, so
// any tab can make the next, and one that is cut short leaves nothing to mend.

import type { FileResult } from '../files/prepare.ts';
import type { Library } from '../library.ts';
import { folderOf, type State } from '../state.ts';
import { type FolderAccess, type FolderReport, isOnDisk, type WaitingFile } from '../status.ts';
import type { Task } from '../tasks.ts';
import { compare } from './compare.ts';
import type { Directory } from './directory.ts';
import { linkFile, unlinkedFiles, type Wait } from './links.ts';
import { changedPaths, readChanges } from './read.ts';
import { type Folder, Round, RoundMemory } from './round.ts';
import { Watcher } from './watcher.ts';
import { moveRenamed, writeChanges } from './write.ts';

/** The step of undo and the task that are opening a folder. */
export interface Opening {
  label: string;
  task: Task;
}

/** The files of a folder that wait: those in `waits`, and without leave to write, all that have changed. */
export function waitingIn(
  state: State,
  folder: string,
  access: FolderAccess,
  waits = new Map<string, Wait>(),
): WaitingFile[] {
  return [...state.files.values()].flatMap((file) => {
    const isHeldBack = access !== 'write' && folderOf(state, file) === folder && !isOnDisk(state, file);
    const wait = waits.get(file.id) ?? (isHeldBack ? { cause: 'permission' as const } : undefined);
    return wait ? { name: file.name, ...wait } : [];
  });
}

export class LinkedFolder implements Folder {
  readonly library: Library;
  readonly name: string;
  readonly directory: Directory;
  readonly watcher: Watcher;
  readonly memory = new RoundMemory();

  constructor(library: Library, name: string, directory: Directory) {
    this.library = library;
    this.name = name;
    this.directory = directory;
    this.watcher = new Watcher(directory);
  }

  /** One round. `next` is how soon there should be another, in milliseconds. */
  async sync(opening?: Opening): Promise<{ report: FolderReport; results: FileResult[]; next: number }> {
    const { library, name } = this;
    const round = new Round(this, opening !== undefined);
    const access = await this.directory.access();
    let results: FileResult[] = [];
    if (access === 'read' || access === 'write') {
      await this.linkNewFiles();
      if (access === 'write') await moveRenamed(round);
      await compare(round);
      if (opening) results = await readChanges(round, opening.task, opening.label);
      else if (changedPaths(round).length > 0)
        await library.tasks.run(`Reading ${name}`, (task) => readChanges(round, task), { background: true });
      if (access === 'write') await writeChanges(round);
    }
    const waiting = waitingIn(library.stored.state, name, access, round.waits);
    return { report: { access, waiting, notes: this.memory.notes }, results, next: round.next };
  }

  /** Links the files that have been made in the page under this folder's name. */
  private async linkNewFiles(): Promise<void> {
    if (unlinkedFiles(this.library.stored.state, this.name).length === 0) return;
    await this.library.change('', (draft) => {
      for (const file of unlinkedFiles(draft, this.name)) linkFile(draft, this.name, file, {}, true);
    });
  }
}
