// Decides when the linked folders are looked at, and sees that only one tab at a time does so.

import type { FileResult } from '../files/prepare.ts';
import type { Library } from '../library.ts';
import { newId } from '../state.ts';
import type { FolderReport } from '../status.ts';
import { DATABASE_NAME } from '../store/schema.ts';
import { Directory } from './directory.ts';
import { Handles } from './handles.ts';
import { LinkedFolder, type Opening, waitingIn } from './linked-folder.ts';
import { linkedFiles } from './links.ts';
import { nameFor } from './opening.ts';

/** In milliseconds: the least and most between rounds, and from a change to its round, in which more may come. */
const INTERVAL = 500;
const LONGEST_INTERVAL = 1200;
const SOON = 30;
/** Rounds that find nothing take at most this share of the time. */
const IDLE_SHARE = 0.3;

export class LinkedFolders {
  private readonly library: Library;
  private readonly handles = new Handles();
  private readonly open = new Map<string, { id: string; folder: LinkedFolder }>();
  private timer?: ReturnType<typeof setTimeout>;
  /** When the next round is to start. */
  private due = Number.POSITIVE_INFINITY;
  private isRunning = false;

  constructor(library: Library) {
    this.library = library;
  }

  check(isThorough = false): void {
    if (isThorough) for (const { folder } of this.open.values()) folder.watcher.listSoon();
    this.plan(SOON);
  }

  /** Runs `work` on the newest state, while no other tab reads or writes a folder. */
  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`${DATABASE_NAME}-folders`, async () => {
      await this.library.stored.exclusively(async () => {});
      return work();
    }) as Promise<T>;
  }

  /** Undefined if the browser no longer has its handle. */
  async get(name: string): Promise<LinkedFolder | undefined> {
    const stored = await this.handles.get(name);
    if (stored && this.open.get(name)?.id !== stored.id) {
      this.close(name);
      const folder = new LinkedFolder(this.library, name, new Directory(stored.handle));
      this.open.set(name, { id: stored.id, folder });
    }
    return this.open.get(name)?.folder;
  }

  /** Names a directory and keeps its handle. Within `exclusively`. */
  async add(handle: FileSystemDirectoryHandle): Promise<LinkedFolder> {
    const name = await nameFor(handle, this.library.stored.state, this.handles);
    await this.handles.set(name, { id: newId(), handle });
    return (await this.get(name)) as LinkedFolder;
  }

  /** One round for one folder. Within `exclusively`. */
  async sync(folder: LinkedFolder, opening?: Opening): Promise<FileResult[]> {
    const { report, results, next } = await folder.sync(opening);
    this.publish(folder.name, report);
    this.plan(Math.max(next, SOON));
    return results;
  }

  private publish(name: string, report: FolderReport): void {
    const { folderReports } = this.library;
    if (JSON.stringify(report) === JSON.stringify(folderReports.get(name))) return;
    folderReports.set(name, report);
    this.library.announce();
  }

  private close(name: string): void {
    this.open.delete(name);
    this.library.folderReports.delete(name);
  }

  private plan(delay: number): void {
    this.due = Math.min(this.due, Date.now() + delay);
    clearTimeout(this.timer);
    if (!this.isRunning && Number.isFinite(this.due))
      this.timer = setTimeout(() => this.run(), this.due - Date.now());
  }

  private async run(): Promise<void> {
    const { stored } = this.library;
    const [start, before] = [Date.now(), stored.state];
    [this.isRunning, this.due] = [true, Number.POSITIVE_INFINITY];
    try {
      for (const name of stored.state.folders) await this.runFor(name);
      const unlinked = (): string[] =>
        [...this.open.keys()].filter((name) => !stored.state.folders.includes(name));
      // Under the lock, as a folder that is being opened is not linked yet.
      if (unlinked().length > 0)
        await this.exclusively(async () => unlinked().map((name) => this.close(name)));
    } finally {
      this.isRunning = false;
      const rest = stored.state === before ? (Date.now() - start) / IDLE_SHARE : 0;
      this.plan(
        stored.state.folders.length > 0
          ? Math.min(Math.max(INTERVAL, rest), LONGEST_INTERVAL)
          : Number.POSITIVE_INFINITY,
      );
    }
  }

  private async runFor(name: string): Promise<void> {
    const { stored } = this.library;
    const listed = await this.get(name);
    const access = this.library.folderReports.get(name)?.access;
    if (access === 'read' || access === 'write')
      await listed?.watcher.list(
        linkedFiles(stored.state, name).flatMap(({ file, link }) => (file.kind === 'text' ? [] : link.path)),
      );
    await this.exclusively(async () => {
      // A tab that no longer has the stored library must not write its own version of it.
      if (
        !stored.state.folders.includes(name) ||
        stored.trouble === 'newer' ||
        stored.trouble === 'overtaken'
      )
        return;
      const folder = await this.get(name);
      if (folder) await this.sync(folder);
      else this.publish(name, { access: 'lost', waiting: waitingIn(stored.state, name, 'lost'), notes: [] });
    });
  }
}
