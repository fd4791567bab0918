import { concatBytes, LF } from '../core/text/bytes.ts';
import {
  allVersions,
  EMPTY_STATE,
  filesOfBase,
  newId,
  type State,
  type StoredFile,
  segmentIds,
} from './state.ts';
import { type Connection, connect, DATABASE_NAME } from './store/schema.ts';
import { Spare } from './store/spare.ts';
import { StaleState, StateStore } from './store/state-store.ts';

/** Why changes are not being saved. This tab leaves the stored library as it was in each case. */
export type StorageTrouble = 'full' | 'refused' | 'newer' | 'overtaken';

function troubleOf(error: unknown): StorageTrouble {
  if (error instanceof StaleState) return 'overtaken';
  const { name } = error as Error;
  return name === 'QuotaExceededError' ? 'full' : name === 'VersionError' ? 'newer' : 'refused';
}

/**
 * Holds the state, stores it, and follows other tabs. When storage fails, work goes on in memory, and each later
 * change opens the database again if need be, and tries to store all that is outstanding.
 */
export class StoredLibrary {
  state: State = EMPTY_STATE;
  /** The bytes of the current files' segments. */
  segments: ReadonlyMap<string, Uint8Array> = new Map();
  trouble?: StorageTrouble;
  /** Segments that the browser has lost. Blank lines stand in for them, and the stored file is left as it is. */
  readonly lost = new Set<string>();
  connection?: Connection;
  /** The browser had deleted the library, and it was brought back from the spare copy. */
  wasRestored = false;
  private store?: StateStore;
  private spare = new Spare();
  /** The browser has closed the connection or never gave one, so what was stored may be gone. */
  private isClosed = true;
  /** Segments that are not stored yet. */
  private readonly fresh = new Map<string, Uint8Array>();
  private readonly channel = new BroadcastChannel(DATABASE_NAME);
  private queue: Promise<unknown> = Promise.resolve();
  private readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
    this.channel.onmessage = () => void this.exclusively(async () => {});
  }

  get isSaved(): boolean {
    const saved = (!this.isClosed && this.store?.saved) || EMPTY_STATE;
    return this.state.revision === saved.revision;
  }

  /** Opens the database, or opens it again. */
  async connect(): Promise<void> {
    const before = this.trouble;
    this.connection?.close();
    try {
      this.connection = await connect((cause) => this.ended(cause));
      const store = new StateStore(this.connection, this.store?.saved);
      if (store.saved.revision !== '' && (await store.isEmpty())) {
        store.saved = EMPTY_STATE;
        this.startAfresh();
      }
      if (this.store) this.spare = new Spare();
      this.store = store;
      this.isClosed = false;
      if (this.isSaved) this.trouble = undefined;
    } catch (error) {
      this.trouble = troubleOf(error);
    }
    if (!this.isClosed || this.trouble !== before) this.changed();
  }

  private ended(cause: 'upgraded' | 'dropped'): void {
    this.trouble = cause === 'dropped' ? 'refused' : 'newer';
    if (cause === 'dropped') {
      this.isClosed = true;
      // The user may have cleared the site's data on purpose, so an emptied database waits for the next change.
      void this.exclusively(async () => {
        if (this.store?.saved.revision && !this.isSaved) await this.commit(this.state);
      });
    }
    this.changed();
  }

  /** After the database has been emptied: the files must be stored anew, and their history is gone. */
  private startAfresh(): void {
    this.state = { ...this.state, undo: [], redo: [] };
    for (const [id, bytes] of this.segments) if (!this.lost.has(id)) this.fresh.set(id, bytes);
    this.trouble = 'refused';
  }

  /** Reads the library, from the spare copy if the browser has deleted the main one. */
  async load(): Promise<void> {
    await this.exclusively(async () => {
      if (!this.store || this.trouble || this.state.revision !== '') return;
      const restored = await this.spare.restore(this.store).catch(() => undefined);
      if (!restored) return;
      this.store = restored.store;
      this.wasRestored = true;
      this.adopt(restored.store.saved, restored.segments);
    });
    // It may be the spare that was deleted.
    void this.exclusively(() => this.updateSpare());
  }

  /** Runs `work` on the newest state, while no other tab and no other caller can change it. */
  exclusively<T>(work: () => Promise<T>): Promise<T> {
    const run = async (): Promise<T> => {
      if (this.isClosed && this.trouble !== 'newer') await this.connect();
      await this.catchUp();
      return work();
    };
    // Pages served without TLS have no locks. The store's check of the revision then stands alone.
    const locks = this.store && navigator.locks;
    const result = this.queue.then(() => (locks ? locks.request(DATABASE_NAME, run) : run()));
    this.queue = result.catch(() => {});
    return result;
  }

  /** The text of any version that the state holds; undefined if a part of it has been lost. */
  async textOf(version: StoredFile): Promise<Uint8Array | undefined> {
    const ids = version.segments.map(({ id }) => id);
    const known = new Map([...this.segments, ...this.fresh]);
    const found = (this.isClosed ? undefined : await this.store?.segments(ids, known)) ?? known;
    const parts = ids.map((id) => (this.lost.has(id) ? undefined : found.get(id)));
    return parts.every((part) => part !== undefined) ? concatBytes(parts) : undefined;
  }

  /** Tries again to store all that is outstanding. */
  retry(): Promise<void> {
    return this.exclusively(async () => (this.isSaved ? undefined : this.commit(this.state)));
  }

  /** Stores a new state and makes it current. `made` has the bytes of its new segments. Within `exclusively`. */
  async commit(next: State, made: ReadonlyMap<string, Uint8Array> = new Map()): Promise<void> {
    const state = { ...next, revision: newId() };
    const ids = segmentIds(state.files.values());
    const ofBases = segmentIds([...state.bases.values()].flatMap(filesOfBase));
    for (const [id, bytes] of made) {
      if ((ids.has(id) || ofBases.has(id)) && !this.segments.has(id)) this.fresh.set(id, bytes);
    }
    const known = new Map([...this.segments, ...this.fresh]);
    const isAllKnown = [...ids].every((id) => known.has(id));
    const segments = isAllKnown || !this.store ? known : await this.store.segments(ids, known);
    await this.save(state);
    this.adopt(state, segments);
    await this.updateSpare();
  }

  private async updateSpare(): Promise<void> {
    if (this.store && !this.trouble) await this.spare.follow(this.store, this.segments);
  }

  private async save(state: State): Promise<void> {
    if (!this.isSaved) {
      const wanted = segmentIds(allVersions(state));
      for (const id of this.fresh.keys()) if (!wanted.has(id)) this.fresh.delete(id);
    }
    if (!this.store || this.isClosed || this.trouble === 'newer') return;
    try {
      await this.store.save(state, this.fresh);
      this.fresh.clear();
      this.trouble = undefined;
      this.channel.postMessage(state.revision);
    } catch (error) {
      if (troubleOf(error) === 'full' && (await this.spare.discard())) return this.save(state);
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.trouble = troubleOf(error);
    // A connection can be closed with no event, and then refuses everything.
    if (this.trouble === 'refused') this.isClosed = true;
  }

  /** Takes up what another tab has stored, unless that would drop changes that only this tab has. */
  private async catchUp(mayReconnect = true): Promise<void> {
    if (!this.store || this.isClosed || !this.isSaved || this.trouble === 'newer') return;
    try {
      const loaded = await this.store.load(this.segments);
      if (loaded) this.adopt(loaded.state, loaded.segments);
    } catch (error) {
      this.fail(error);
      if (this.isClosed && mayReconnect) return this.connect().then(() => this.catchUp(false));
      this.changed();
    }
  }

  private adopt(state: State, available: ReadonlyMap<string, Uint8Array>): void {
    const segments = new Map<string, Uint8Array>();
    for (const file of state.files.values()) {
      for (const { id, length } of file.segments) {
        const bytes = available.get(id);
        if (bytes?.length !== length) this.lost.add(id);
        segments.set(id, bytes?.length === length ? bytes : new Uint8Array(length).fill(LF));
      }
    }
    this.state = state;
    this.segments = segments;
    this.changed();
  }
}
