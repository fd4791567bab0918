import { InputError } from '../core/diagnostic.ts';
import { Draft } from './draft.ts';
import { FileSnapshot } from './file-snapshot.ts';
import { undoOrRedo, withChange, withContinuation, withoutUnusedBases, withTyping } from './history.ts';
import { REFERENCES, TEXTS } from './index-plans.ts';
import type { StartWorker } from './index-workers.ts';
import { Indexer } from './indexer.ts';
import { inOrder, type Links, linkOf, type State } from './state.ts';
import { type FileSummary, type FolderReport, type LibraryStatus, summarize } from './status.ts';
import { StoredLibrary } from './stored-library.ts';
import { Tasks } from './tasks.ts';

type Edit<T> = (draft: Draft) => T | Promise<T>;

/** Refuses a change to a file that is converted from one on disk, unless it comes from there. */
function checkFollowed(state: State, draft: Draft): void {
  for (const file of state.files.values()) {
    const link = linkOf(state, file);
    if (!link?.follows || draft.bases.get(file.id) !== state.bases.get(file.id)) continue;
    if ((draft.files.get(file.name)?.revision ?? file.revision) === file.revision) continue;
    const message = `it follows ${link.path}, which is never rewritten; copy the reference to a refer database to change it`;
    throw new InputError('followed-file', message, { file: file.name });
  }
}

/** The user's files, their history, settings and indexes. Every change goes through here. */
export class Library {
  readonly tasks = new Tasks(() => this.announce());
  readonly stored = new StoredLibrary(() => this.refresh());
  /** The index of the databases, record by record. */
  readonly references: Indexer;
  /** The index of documents and other text, file by file, as lookall's. */
  readonly texts: Indexer;
  /** The files as they now are. A change replaces it, so one that is held stays consistent. */
  snapshot = new FileSnapshot(new Map(), new Map());
  /** How each linked folder stood when this tab last looked. */
  readonly folderReports = new Map<string, FolderReport>();
  private summaries: FileSummary[] = [];
  private writes = 0;
  private listener?: (status: LibraryStatus) => void;
  private isAnnouncing = false;
  private isOpen = false;

  private constructor(startWorker: StartWorker) {
    this.references = new Indexer(this, REFERENCES, startWorker);
    this.texts = new Indexer(this, TEXTS, startWorker);
  }

  static async open(startWorker: StartWorker): Promise<Library> {
    const library = new Library(startWorker);
    const { stored, references, texts } = library;
    await stored.connect();
    await Promise.all([stored.load(), references.load(), texts.load()]);
    library.isOpen = true;
    library.refresh();
    return library;
  }

  setting<T>(key: string, fallback: T): T {
    return (this.stored.state.settings.get(key) as T | undefined) ?? fallback;
  }

  /** Sets a setting to plain JSON, or removes it. */
  set(key: string, value: unknown): Promise<void> {
    return this.change(
      '',
      ({ settings }) => void (value === undefined ? settings.delete(key) : settings.set(key, value)),
    );
  }

  /**
   * Makes a change, as one transaction and one step of undo named `label` ("Delete 3 references"). The draft
   * starts from what is newest in any tab. If `edit` throws, nothing changes. It must not call `change` itself.
   */
  change<T>(label: string, edit: Edit<T>): Promise<T> {
    return this.write(edit, (state, files, links) => withChange(state, files, label, links));
  }

  /** As `change`, but in one step with the last change, if that had the same label. */
  continueChange<T>(label: string, edit: Edit<T>): Promise<T> {
    return this.write(edit, (state, files, links) => withContinuation(state, files, label, links));
  }

  /** As `change`, but with no step of undo: for typing in an editor, which has its own. */
  type<T>(edit: Edit<T>): Promise<T> {
    return this.write(edit, withTyping);
  }

  /** A draft of the library as it is. Made outside `change` it is never kept, and shows what a change would do. */
  newDraft(): Draft {
    return new Draft(this.snapshot, this.stored.state.settings, this.stored.state);
  }

  /** Undoes or redoes a step, and gives its label. With `only`, it does so only if the step has that label. */
  undoOrRedo(direction: 'undo' | 'redo', only?: string): Promise<string | undefined> {
    return this.exclusively(async () => {
      const label = this.stored.state[direction].at(-1)?.label;
      if (only !== undefined && label !== only) {
        throw new InputError(
          'not-latest',
          `the library has changed since, so ${direction} the later changes first`,
        );
      }
      if (label !== undefined) await this.stored.commit(undoOrRedo(this.stored.state, direction));
      return label;
    });
  }

  /** Frees the storage that undo holds. */
  forgetHistory(): Promise<void> {
    return this.exclusively(() =>
      this.stored.commit(withoutUnusedBases({ ...this.stored.state, undo: [], redo: [] })),
    );
  }

  watch(listener: (status: LibraryStatus) => void): void {
    this.listener = listener;
    listener(this.status());
  }

  /** Tells the page of the status, once for all that changes in one turn. */
  announce(): void {
    if (this.isAnnouncing) return;
    this.isAnnouncing = true;
    queueMicrotask(() => {
      this.isAnnouncing = false;
      this.listener?.(this.status());
    });
  }

  private status(): LibraryStatus {
    const { state, trouble, isSaved, wasRestored } = this.stored;
    const versionOf = (files: FileSummary[]): string =>
      files.map((file) => `${file.name}\n${file.revision}`).join('\n');
    return {
      files: this.summaries,
      records: this.summaries.reduce((sum, file) => sum + file.records, 0),
      version: versionOf(this.summaries),
      databaseVersion: versionOf(this.summaries.filter((file) => file.kind === 'database')),
      indexVersion: this.references.version + this.texts.version,
      undo: state.undo.at(-1)?.label,
      redo: state.redo.at(-1)?.label,
      saving: this.writes > 0 ? 'saving' : isSaved ? 'saved' : 'unsaved',
      trouble,
      wasRestored,
      folders: state.folders.map((name) => ({
        name,
        waiting: [],
        notes: [],
        ...this.folderReports.get(name),
      })),
      tasks: this.tasks.list(),
      settings: Object.fromEntries(state.settings),
    };
  }

  private write<T>(
    edit: Edit<T>,
    record: (state: State, files: State['files'], links: Links) => State,
  ): Promise<T> {
    return this.exclusively(async () => {
      const { state } = this.stored;
      const draft = this.newDraft();
      const result = await edit(draft);
      checkFollowed(state, draft);
      const next = record(state, inOrder(draft.files.values()), draft);
      const { settings } = draft;
      const sameSettings =
        settings.size === state.settings.size &&
        [...settings].every(([key, value]) => state.settings.get(key) === value);
      if (next !== state || !sameSettings)
        await this.stored.commit(withoutUnusedBases({ ...next, settings }), draft.segments);
      return result;
    });
  }

  private async exclusively<T>(work: () => Promise<T>): Promise<T> {
    this.writes++;
    this.announce();
    try {
      return await this.stored.exclusively(work);
    } finally {
      this.writes--;
      this.announce();
    }
  }

  private refresh(): void {
    if (!this.isOpen) return;
    const { state, segments, lost } = this.stored;
    if (state.files !== this.snapshot.files) this.snapshot = new FileSnapshot(state.files, segments);
    this.summaries = summarize(state, lost);
    this.references.follow();
    this.texts.follow();
    this.announce();
  }
}
