import { allVersions, segmentIds } from '../state.ts';
import { connect } from './schema.ts';
import { StateStore } from './state-store.ts';

const BUCKET = 'spare';
/** A copy of this many segments keeps every core busy, so the page first gets time to draw the change. */
const LARGE_COPY = 40;
/** In milliseconds. */
const HEAD_START = 400;

type Known = ReadonlyMap<string, Uint8Array>;

interface StorageBuckets {
  open(name: string, options: { persisted: boolean }): Promise<{ indexedDB: IDBFactory }>;
  delete(name: string): Promise<void>;
}

const buckets = (): StorageBuckets | undefined =>
  (navigator as { storageBuckets?: StorageBuckets }).storageBuckets;

/** Makes `to` hold what `from` does, writing only what it lacks. */
async function copy(from: StateStore, to: StateStore, known: Known): Promise<void> {
  await to.load(known);
  if (to.saved.revision === from.saved.revision) return;
  const missing = segmentIds(allVersions(from.saved));
  for (const id of segmentIds(allVersions(to.saved))) missing.delete(id);
  if (missing.size > LARGE_COPY) await new Promise((resolve) => setTimeout(resolve, HEAD_START));
  await to.save(from.saved, await from.segments(missing, known));
}

/**
 * A second copy of the stored state. If Chromium is killed in the middle of a write, it may later find its log
 * corrupt and delete all the site's databases. A storage bucket has a log of its own, and the two are never
 * written at once, so one kill cannot tear both. Other browsers have no buckets, and so no spare.
 */
export class Spare {
  private opening?: Promise<StateStore | undefined>;

  /** Brings it up to the main store. If that fails, it is not tried again during this visit. */
  async follow(main: StateStore, known: Known): Promise<void> {
    if (main.saved.revision === '') return;
    const store = await this.open();
    await (store && copy(main, store, known))?.catch(() => this.giveUp());
  }

  /** Refills an empty main store. Gives the store that now has the library, or undefined if there was none. */
  async restore(main: StateStore): Promise<{ store: StateStore; segments: Known } | undefined> {
    const spare = await this.open();
    const loaded = await spare?.load(new Map());
    if (!spare || !loaded) return undefined;
    const { segments } = loaded;
    // If the main store will not take it, the only copy serves in its place, and has no spare.
    const store = await copy(spare, main, segments).then(
      () => main,
      () => spare,
    );
    if (store === spare) this.giveUp();
    return { store, segments };
  }

  /** Frees its space for the main store. Gives whether there was any to free. */
  async discard(): Promise<boolean> {
    const store = await this.open();
    this.giveUp();
    if (!store) return false;
    try {
      await buckets()?.delete(BUCKET);
      return true;
    } catch {
      return false;
    }
  }

  private giveUp(): void {
    this.opening = Promise.resolve(undefined);
  }

  private open(): Promise<StateStore | undefined> {
    this.opening ??= Promise.resolve(buckets()?.open(BUCKET, { persisted: true }))
      .then(async (bucket) => bucket && new StateStore(await connect(() => this.giveUp(), bucket.indexedDB)))
      .catch(() => undefined);
    return this.opening;
  }
}
