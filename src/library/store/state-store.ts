import {
  allVersions,
  type Base,
  EMPTY_STATE,
  filesOfBase,
  filesOfStep,
  inOrder,
  type State,
  type Step,
  segmentIds,
} from '../state.ts';
import { type Connection, commit, type Head, ownBuffer, STATE_STORES } from './schema.ts';

/** Another tab has written since this one last read. */
export class StaleState extends Error {}

export interface Loaded {
  state: State;
  /** The bytes of the current files' segments. One that is missing from the store is missing here. */
  segments: Map<string, Uint8Array>;
}

// Bases are kept beside the head, where a release that knows nothing of them leaves them alone.
const BASE = 'base ';
/** Storing a segment copies it, so searches get a turn after every so many. */
const SEGMENTS_PER_TURN = 8;

function stepsOf(state: State): Map<string, Step> {
  return new Map([...state.undo, ...state.redo].map((step) => [step.id, step]));
}

/** The entries of `after` that are not the same object in `before`. */
function newEntries<V>(before: ReadonlyMap<string, V>, after: ReadonlyMap<string, V>): [string, V][] {
  return [...after].filter(([key, value]) => before.get(key) !== value);
}

/** The segments that `before` could come back to and `after` cannot. */
function abandonedSegments(before: State, after: State): Set<string> {
  const oldFiles = newEntries(after.files, before.files).map(([, file]) => file);
  const oldSteps = newEntries(stepsOf(after), stepsOf(before)).flatMap(([, step]) => filesOfStep(step));
  const oldBases = newEntries(after.bases, before.bases).flatMap(([, base]) => filesOfBase(base));
  const abandoned = segmentIds([...oldFiles, ...oldSteps, ...oldBases]);
  for (const file of allVersions(after).reverse()) {
    if (abandoned.size === 0) break;
    for (const { id } of file.segments) abandoned.delete(id);
  }
  return abandoned;
}

/** The library's state in IndexedDB. Each write is one strict transaction of only what differs. */
export class StateStore {
  /** What the database holds, as far as this tab knows. */
  saved: State;
  private readonly connection: Connection;

  constructor(connection: Connection, saved: State = EMPTY_STATE) {
    this.connection = connection;
    this.saved = saved;
  }

  async isEmpty(): Promise<boolean> {
    return (await this.connection.get('head', 'head')) === undefined;
  }

  /** Reads the state if it is not the one in `saved`. Segments in `known` are not read again. */
  async load(known: ReadonlyMap<string, Uint8Array>): Promise<Loaded | undefined> {
    const transaction = this.connection.transaction(STATE_STORES);
    const heads = transaction.objectStore('head');
    const head = (await heads.get('head')) as Head | undefined;
    if (!head || head.revision === this.saved.revision) return undefined;
    const knownSteps = stepsOf(this.saved);
    const readSteps = async (ids: string[]): Promise<Step[]> => {
      const steps = ids.map(async (id) => knownSteps.get(id) ?? transaction.objectStore('steps').get(id));
      return (await Promise.all(steps)).filter((step) => step !== undefined);
    };
    const baseRange = IDBKeyRange.bound(BASE, `${BASE}\uffff`);
    const [stored, undo, redo, keys, values, baseKeys, baseValues, folders = []] = await Promise.all([
      transaction.objectStore('files').getAll(),
      readSteps(head.undo),
      readSteps(head.redo),
      transaction.objectStore('settings').getAllKeys(),
      transaction.objectStore('settings').getAll(),
      heads.getAllKeys(baseRange),
      heads.getAll(baseRange),
      heads.get('folders') as Promise<string[] | undefined>,
    ]);
    // An unchanged file stays the same object, so that what was derived from it still stands.
    const files = stored.map((file) => {
      const old = this.saved.files.get(file.name);
      return old?.revision === file.revision && old.position === file.position ? old : file;
    });
    const segments = await readSegments(segmentIds(files), known, (id) =>
      transaction.objectStore('segments').get(id),
    );
    const settings = new Map(keys.map((key, at) => [key, values[at]]));
    const bases = new Map(baseKeys.map((key, at) => [key.slice(BASE.length), baseValues[at] as Base]));
    this.saved = { revision: head.revision, files: inOrder(files), undo, redo, settings, bases, folders };
    return { state: this.saved, segments };
  }

  /** Reads segments that only the history holds. */
  segments(ids: Iterable<string>, known: ReadonlyMap<string, Uint8Array>): Promise<Map<string, Uint8Array>> {
    const { store } = this.connection.transaction('segments');
    return readSegments(ids, known, (id) => store.get(id));
  }

  /** Writes a state. `fresh` holds the segments made since the last write. All is kept or nothing. */
  async save(state: State, fresh: ReadonlyMap<string, Uint8Array>): Promise<void> {
    const before = this.saved;
    const transaction = this.connection.transaction(STATE_STORES, 'readwrite', { durability: 'strict' });
    await commit(transaction, async (send) => {
      const heads = transaction.objectStore('head');
      const head = (await heads.get('head')) as Head | undefined;
      if ((head?.revision ?? '') !== before.revision) throw new StaleState();
      const update = <V>(
        name: 'files' | 'steps' | 'settings' | 'head',
        old: ReadonlyMap<string, V>,
        now: ReadonlyMap<string, V>,
        prefix = '',
      ): void => {
        const store = transaction.objectStore(name);
        for (const key of old.keys()) if (!now.has(key)) send(store.delete(prefix + key));
        for (const [key, value] of newEntries(old, now)) send(store.put(value, prefix + key));
      };
      const segments = transaction.objectStore('segments');
      for (const id of abandonedSegments(before, state)) send(segments.delete(id));
      let count = 0;
      for (const [id, bytes] of fresh) {
        const request = segments.put(ownBuffer(bytes), id);
        if (++count % SEGMENTS_PER_TURN === 0) await request.catch(() => transaction.done);
        else send(request);
      }
      update('files', before.files, state.files);
      update('steps', stepsOf(before), stepsOf(state));
      update('settings', before.settings, state.settings);
      update('head', before.bases, state.bases, BASE);
      if (state.folders !== before.folders) send(heads.put(state.folders, 'folders'));
      const [undo, redo] = [state.undo.map((step) => step.id), state.redo.map((step) => step.id)];
      send(heads.put({ revision: state.revision, undo, redo }, 'head'));
    });
    this.saved = state;
  }
}

async function readSegments(
  ids: Iterable<string>,
  known: ReadonlyMap<string, Uint8Array>,
  read: (id: string) => Promise<ArrayBuffer | undefined>,
): Promise<Map<string, Uint8Array>> {
  const segments = new Map<string, Uint8Array>();
  const reading = [...ids].map(async (id) => {
    // The browser may have lost one value. The rest of the library is still worth having.
    const found = known.get(id) ?? (await read(id).catch(() => undefined));
    if (found) segments.set(id, found instanceof Uint8Array ? found : new Uint8Array(found));
  });
  await Promise.all(reading);
  return segments;
}
