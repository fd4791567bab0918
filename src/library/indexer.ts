import type { IndexSettings } from '../core/index/build.ts';
import { Collection } from '../core/index/hunt/collection.ts';
import type { FileSnapshot } from './file-snapshot.ts';
import { type IndexPlan, LARGEST_SETTING } from './index-plans.ts';
import type { StartWorker } from './index-workers.ts';
import { sumOf } from './state.ts';
import { loadIndex, type StoredIndex, saveIndex } from './store/index-store.ts';
import type { StoredLibrary } from './stored-library.ts';
import { Cancelled, type Task, type Tasks } from './tasks.ts';

/** A rebuild waits for a lull: a short one in a small library, a longer one where it is real work. In milliseconds. */
function rebuildDelay(bytes: number, unindexedBytes: number): number {
  return unindexedBytes > 4_000_000 ? 200 : Math.min(1000 + bytes / 5000, 30_000);
}

/** What an indexer needs of the library. */
interface IndexedLibrary {
  readonly snapshot: FileSnapshot;
  readonly stored: StoredLibrary;
  readonly tasks: Tasks;
  setting<T>(key: string, fallback: T): T;
  announce(): void;
}

/** Keeps one index up with the files. Meanwhile changed text is scanned, so answers never wait for it. */
export class Indexer {
  /** Counts the indexes that have been in use. */
  version = 0;
  private stored?: StoredIndex;
  private made?: { signature: string; version: number; collection: Collection };
  private signed?: { snapshot: FileSnapshot; setting: unknown; signature: string };
  private timer?: ReturnType<typeof setTimeout>;
  private background?: Task;
  private building: Promise<unknown> = Promise.resolve();
  private readonly library: IndexedLibrary;
  private readonly plan: IndexPlan;
  private readonly startWorker: StartWorker;

  constructor(library: IndexedLibrary, plan: IndexPlan, startWorker: StartWorker) {
    this.library = library;
    this.plan = plan;
    this.startWorker = startWorker;
  }

  /** The files as they are now, ready to search. It is the same object until they or the index change. */
  get collection(): Collection {
    const { signature, version } = this;
    if (this.made?.signature !== signature || this.made.version !== version) {
      this.made = { signature, version, collection: this.collectionOf(this.library.snapshot) };
    }
    return this.made.collection;
  }

  /** Other files, such as a draft's, searched with this index as far as it covers them. */
  collectionOf(snapshot: FileSnapshot): Collection {
    return new Collection(
      snapshot.sources(...this.plan.kinds),
      this.stored?.index,
      this.plan.defaults.wholeFiles === true,
    );
  }

  /** The index is of exactly the present files and settings. */
  get isCurrent(): boolean {
    return this.stored?.signature === this.signature;
  }

  async load(): Promise<void> {
    const { connection } = this.library.stored;
    this.stored = connection && (await loadIndex(connection, this.plan.base));
    this.version++;
  }

  /** To be called after each change: plans a rebuild if one is due. */
  follow(): void {
    clearTimeout(this.timer);
    if (this.isCurrent || (!this.stored && this.library.snapshot.ofKind(...this.plan.kinds).length === 0))
      return;
    const catchUp = (task: Task): Promise<void> => {
      this.background = task;
      return this.enqueue(task, false);
    };
    this.timer = setTimeout(
      () =>
        this.library.tasks
          .run('Updating the index', catchUp, { background: true })
          .catch((error: unknown) => {
            if (!(error instanceof Cancelled)) throw error;
          }),
      rebuildDelay(this.bytes, this.collection.unindexedBytes),
    );
  }

  /** Brings the index up to date now. With `force`, builds it anew even if it is. */
  rebuild(task: Task, { force = false } = {}): Promise<void> {
    this.background?.cancel();
    return this.enqueue(task, force);
  }

  private enqueue(task: Task, force: boolean): Promise<void> {
    clearTimeout(this.timer);
    const built = this.building.then(() => (this.isCurrent && !force ? undefined : this.build(task)));
    this.building = built.catch(() => {}).finally(() => this.follow());
    return built;
  }

  private async build(task: Task): Promise<void> {
    const { stored, snapshot } = this.library;
    const { signature, settings } = this;
    const sources = snapshot.sources(...this.plan.kinds);
    const [{ buildIndex }, { withIndexWorkers }] = await Promise.all([
      import('../core/index/build.ts'),
      import('./index-workers.ts'),
    ]);
    const index = await withIndexWorkers(this.startWorker, this.bytes, (helpers) =>
      buildIndex(sources, settings, { pause: task.pause, helpers }),
    );
    this.stored = { index, signature };
    this.version++;
    this.library.announce();
    if (!stored.connection || stored.trouble || stored.lost.size > 0) return;
    // An index that cannot be stored is only built again on the next visit.
    await saveIndex(stored.connection, this.plan.base, this.stored).catch(() => {});
  }

  private get settings(): IndexSettings {
    const { tableSize, commonWords, keyCap } = this.library.setting<IndexSettings>(this.plan.setting, {});
    // A backup may have been edited, so a setting is not taken on trust.
    const isCount = (value: unknown): boolean =>
      Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LARGEST_SETTING;
    return {
      ...this.plan.defaults,
      ...(isCount(tableSize) && tableSize && { tableSize }),
      ...(isCount(keyCap) && { keyCap }),
      ...(Array.isArray(commonWords) && { commonWords: commonWords.map(String) }),
    };
  }

  private get bytes(): number {
    return this.library.snapshot
      .ofKind(...this.plan.kinds)
      .reduce((sum, file) => sum + sumOf(file, 'length'), 0);
  }

  /** Names the text and the settings. Every search asks for it, so it is kept until either changes. */
  private get signature(): string {
    const { snapshot } = this.library;
    const setting = this.library.setting(this.plan.setting, undefined);
    if (this.signed?.snapshot !== snapshot || this.signed.setting !== setting) {
      const files = snapshot.ofKind(...this.plan.kinds).map(({ name, revision }) => [name, revision]);
      this.signed = { snapshot, setting, signature: JSON.stringify([this.settings, files]) };
    }
    return this.signed.signature;
  }
}
