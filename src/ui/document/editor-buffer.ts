import { isolateHistory } from '@codemirror/commands';
import {
  ChangeSet,
  Compartment,
  EditorState,
  type Extension,
  type StateEffect,
  Transaction,
} from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { useSyncExternalStore } from 'react';
import type { Change, Edit } from '../../library/documents/typing.ts';
import { newId } from '../../library/page/files.ts';
import { changeBetween } from '../../library/page/text.ts';
import { reportError } from '../app/notices.ts';
import { type Entry, LONGEST_ENTRY, replayJournal, tellOfCopy, writeJournal } from '../bridge/journal.ts';
import { setUnsent } from '../bridge/saving.ts';
import { currentStatus } from '../bridge/status.ts';
import { Store } from '../bridge/store.ts';
import { restartStore, worker } from '../bridge/worker.ts';
import { editorSetup } from '../editor/setup.ts';

const NEW_NAME = 'paper.ms';
const SETUP = [
  editorSetup('Roff source'),
  placeholder('Type or paste roff here, or drop a paper on the page.'),
];
const extras = new Compartment();
const replayed = replayJournal();

/** Typing is stored at least this often, in milliseconds. */
const LONGEST_WAIT = 1500;

/** The pause in typing after which it is stored, in milliseconds. It is longer where a run of refer may be. */
function pauseFor(length: number): number {
  return 80 + Math.max(0, length - 500_000) / 20_000 + currentStatus().records / 4000;
}

function plainChanges(set: ChangeSet): Change[] {
  const changes: Change[] = [];
  set.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, insert: text.toString() }));
  return changes;
}

/** A file in the editor: its text, cursor and undo history, kept in step with the library's copy. */
export class EditorBuffer {
  id: string;
  /** The file that it was, until that was changed elsewhere during typing. */
  copiedFrom?: string;
  /** Undefined until the text has been read. */
  readonly state = new Store<EditorState | undefined>(undefined);
  /** It has typing that the worker has not stored. */
  readonly unsent = new Store(false);
  view?: EditorView;
  /** That of the text after `submitted`; undefined while there is no file. */
  private revision?: string;
  /** Edits that may have reached the worker, and so must be sent again as they are. */
  private submitted: (Omit<Edit, 'changes'> & { changes: ChangeSet })[] = [];
  private pending?: ChangeSet;
  /** The text that the library was last known to have. */
  private storedText?: { toString(): string };
  private name = NEW_NAME;
  private timer?: ReturnType<typeof setTimeout>;
  private deadline?: number;
  private queue: Promise<unknown> = replayed;
  private scroll?: StateEffect<unknown>;
  private waiting?: (view: EditorView) => void;

  /** Without an id it is empty, and becomes a file when it is first typed in. */
  constructor(id?: string) {
    this.id = id ?? newId();
    if (!id) this.start('');
  }

  get isBlank(): boolean {
    return this.revision === undefined && this.state.get() !== undefined && !this.unsent.get();
  }

  /** Whether it is exactly this revision of its file. */
  isAt(revision: string | undefined): boolean {
    return this.revision === revision && !this.unsent.get();
  }

  /** Shows it, once it has been read. Gives what hides it again. */
  mount(parent: ShadowRoot, extension: Extension): () => void {
    const view = new EditorView({
      state: this.state.get()?.update({ effects: extras.reconfigure(extension) }).state,
      parent,
      scrollTo: this.scroll,
      dispatchTransactions: (transactions) => {
        view.update(transactions);
        for (const transaction of transactions) this.take(transaction);
      },
    });
    this.view = view;
    this.waiting?.(view);
    this.waiting = undefined;
    return () => {
      this.scroll = view.scrollSnapshot();
      this.view = undefined;
      view.destroy();
    };
  }

  /** Acts on its view, now or when it is next shown. */
  withView(act: (view: EditorView) => void): void {
    if (this.view) act(this.view);
    else this.waiting = act;
  }

  /** Takes up the library's text if that has changed. Typing that is not stored yet is never overwritten. */
  follow(): Promise<void> {
    return this.enqueue(async () => {
      const file = currentStatus().files.find(({ id }) => id === this.id);
      this.name = file?.name ?? this.name;
      if (!file || file.revision === this.revision || this.unsent.get()) return;
      const stored = await worker.documents.read(this.id);
      if (!stored || this.unsent.get()) return;
      [this.revision, this.storedText] = [stored.revision, stored.text];
      const state = this.state.get();
      if (!state) return this.start(stored.text);
      this.applyRemote(state, [changeBetween(state.doc.toString(), stored.text)]);
    });
  }

  /** Stores what has been typed so far. */
  store(): Promise<void> {
    clearTimeout(this.timer);
    this.deadline = undefined;
    return this.enqueue(() => this.send());
  }

  /** What is not stored yet, for the journal. */
  entry(): Entry {
    const doc = this.state.get()?.doc;
    return { ...this.nextEntry(), text: doc && doc.length <= LONGEST_ENTRY ? doc.toString() : undefined };
  }

  private start(doc: string): void {
    this.state.set(EditorState.create({ doc, extensions: [SETUP, extras.of([])] }));
  }

  private applyRemote(state: EditorState, changes: Change[]): void {
    const spec = { changes, annotations: [Transaction.remote.of(true), isolateHistory.of('full')] };
    if (this.view) this.view.dispatch(spec);
    else this.take(state.update(spec));
  }

  private take(transaction: Transaction): void {
    const { docChanged, changes, state } = transaction;
    if (docChanged && !transaction.annotation(Transaction.remote)) {
      this.pending = this.pending?.compose(changes) ?? changes;
      this.deadline ??= performance.now() + LONGEST_WAIT;
      const delay = Math.min(pauseFor(state.doc.length), this.deadline - performance.now());
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.store().catch(reportError), delay);
      this.noteUnsent();
    }
    this.state.set(state);
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  private nextEntry(): Entry {
    if (this.pending) {
      const revision = newId();
      this.submitted.push({ base: this.revision, revision, changes: this.pending });
      [this.revision, this.pending] = [revision, undefined];
    }
    const edits = this.submitted.map((edit) => ({ ...edit, changes: plainChanges(edit.changes) }));
    return { id: this.id, name: this.name, edits };
  }

  /** Makes refused edits one with what follows, so that deleting a paste that was too large mends matters. */
  private takeBack(): void {
    for (const { base, changes } of this.submitted.splice(0).reverse()) {
      [this.revision, this.pending] = [base, this.pending ? changes.compose(this.pending) : changes];
    }
  }

  private async send(): Promise<void> {
    const typing = this.nextEntry();
    if (typing.edits.length === 0) return;
    const [restarts, sent] = [restartStore.get(), this.state.get()?.doc];
    const isStored = await worker.documents.type(typing).catch((error: unknown) => {
      if (restartStore.get() === restarts) this.takeBack();
      throw error;
    });
    if (isStored) {
      this.submitted.splice(0, typing.edits.length);
      this.storedText = sent;
    } else await this.sendMerged();
    this.noteUnsent();
  }

  /** The file has changed meanwhile. Unless that was in the lines that were typed in, both changes are kept in it. */
  private async sendMerged(): Promise<void> {
    const typed = this.state.get()?.doc;
    const rebased = await worker.files.rebase(this.id, String(this.storedText ?? ''), String(typed));
    const state = this.state.get();
    if (!rebased || !state) return this.sendAsCopy();
    if (state.doc !== typed) return this.sendMerged();
    this.applyRemote(state, rebased.fromTyped);
    [this.revision, this.storedText, this.submitted] = [rebased.revision, rebased.stored, []];
    this.pending = ChangeSet.of(rebased.fromStored, rebased.stored.length);
    await this.send();
  }

  private async sendAsCopy(): Promise<void> {
    const { name } = this;
    [this.copiedFrom, this.id, this.revision, this.submitted] = [this.id, newId(), undefined, []];
    this.pending = ChangeSet.of({ from: 0, insert: this.state.get()?.doc }, 0);
    await this.send();
    tellOfCopy(name, this.id);
  }

  private noteUnsent(): void {
    const isUnsent = this.pending !== undefined || this.submitted.length > 0;
    if (isUnsent === this.unsent.get()) return;
    if (isUnsent) unstored.add(this);
    else unstored.delete(this);
    if (unstored.size === 0) writeJournal([]);
    setUnsent('documents', unstored.size > 0);
    this.unsent.set(isUnsent);
  }
}

const unstored = new Set<EditorBuffer>();

/** Stores all that has been typed, in any file. */
export async function storeAll(): Promise<void> {
  await Promise.all(Array.from(unstored, (buffer) => buffer.store()));
}

function journal(): boolean {
  return writeJournal(Array.from(unstored, (buffer) => buffer.entry()));
}

addEventListener('pagehide', journal);
addEventListener('beforeunload', (event) => journal() || event.preventDefault());
restartStore.subscribe(() => storeAll().catch(reportError));

/** The number of the line that the cursor is on. */
export function useCursorLine({ state }: EditorBuffer): number {
  return useSyncExternalStore(state.subscribe, () => {
    const now = state.get();
    return now?.doc.lineAt(now.selection.main.head).number ?? 1;
  });
}
