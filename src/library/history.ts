import { freeName } from './names.ts';
import { filesOfStep, inOrder, type Links, newId, type State, type Step, type StoredFile } from './state.ts';

/** How many changes can be undone. */
export const HISTORY_DEPTH = 100;

type Files = State['files'];
type Entry = Step['files'][number];

function changedKeys<Value>(before: ReadonlyMap<string, Value>, after: ReadonlyMap<string, Value>): string[] {
  const keys = new Set([...before.keys(), ...after.keys()]);
  return [...keys].filter((key) => before.get(key) !== after.get(key));
}

function entriesOf<Value>(
  map: ReadonlyMap<string, Value>,
  keys: readonly string[],
): [string, Value | null][] {
  return keys.map((key) => [key, map.get(key) ?? null]);
}

function withEntries<Value>(
  map: ReadonlyMap<string, Value>,
  entries: readonly (readonly [string, Value | null])[],
): Map<string, Value> {
  const changed = new Map(map);
  for (const [key, value] of entries) {
    if (value) changed.set(key, value);
    else changed.delete(key);
  }
  return changed;
}

function stepBackTo(state: State, label: string, names: string[], ids: string[], hasFolders: boolean): Step {
  return {
    id: newId(),
    label,
    files: entriesOf(state.files, names),
    ...(ids.length > 0 && { bases: entriesOf(state.bases, ids) }),
    ...(hasFolders && { folders: state.folders }),
  };
}

/** The state with other files and links, and a step that leads back. A change of bases alone makes no step. */
export function withChange(
  state: State,
  files: Files,
  label: string,
  { bases, folders }: Links = state,
): State {
  const names = changedKeys(state.files, files);
  const ids = changedKeys(state.bases, bases);
  const hasFolders = folders !== state.folders;
  if (names.length === 0 && !hasFolders) return ids.length === 0 ? state : { ...state, bases };
  const undone = ids.filter((id) => hasFolders || !bases.get(id)?.link);
  const undo = [...state.undo, stepBackTo(state, label, names, undone, hasFolders)].slice(-HISTORY_DEPTH);
  return { ...state, files, bases, folders, undo, redo: [] };
}

/** As `withChange`, but if the last step has this label, the change becomes a part of it. */
export function withContinuation(state: State, files: Files, label: string, links: Links): State {
  const isGoingOn = state.undo.at(-1)?.label === label && state.redo.length === 0;
  return withChange(isGoingOn ? { ...undoOrRedo(state, 'undo'), redo: [] } : state, files, label, links);
}

/** The state without the bases of files that cannot come back. Where a folder is linked, only the link stays. */
export function withoutUnusedBases(state: State): State {
  const unused = new Map(state.bases);
  for (const { id } of state.files.values()) unused.delete(id);
  if (unused.size === 0) return state;
  for (const { id } of [...state.undo, ...state.redo].flatMap(filesOfStep)) unused.delete(id);
  const bases = new Map(state.bases);
  for (const [id, { version, link }] of unused) {
    if (!link || !state.folders.includes(link.folder)) bases.delete(id);
    else if (version)
      bases.set(id, {
        link: { folder: link.folder, path: link.path, checksum: link.checksum, follows: link.follows },
      });
  }
  return { ...state, bases };
}

/**
 * The state with steps that can no longer remove or overwrite a file. Its other versions are not given up: they
 * come back beside it, as a file of their own. `before` is the version that it has just replaced.
 */
function sparing(state: State, { id, name }: StoredFile, before: StoredFile | undefined): State {
  const isTaken = (other: string): boolean =>
    state.files.has(other) ||
    [...state.undo, ...state.redo].some((step) => step.files.some(([known]) => known === other));
  const touches = ([known, file]: Entry): boolean => known === name || file?.id === id;
  const spared = (entry: Entry): Entry[] => {
    if (!touches(entry)) return [entry];
    const [known, file] = entry;
    // The same text under another name is half of a rename, and would only make a copy.
    if (!file || file.revision === before?.revision) return [];
    const beside = known === name ? freeName(name, isTaken) : known;
    return [[beside, { ...file, id: newId(), name: beside }]];
  };
  const spare = (steps: readonly Step[]): Step[] =>
    steps.flatMap((step) => {
      if (!step.files.some(touches)) return step;
      const files = step.files.flatMap(spared);
      return files.length > 0 || step.folders ? { ...step, id: newId(), files } : [];
    });
  return { ...state, undo: spare(state.undo), redo: spare(state.redo) };
}

/** The state with files that were typed in, and no step: an editor has its own undo. No step will lose the typing. */
export function withTyping(state: State, files: Files): State {
  const typed = changedKeys(state.files, files).flatMap((name) => files.get(name) ?? []);
  if (typed.length === 0) return state;
  return typed.reduce((next, file) => sparing(next, file, state.files.get(file.name)), { ...state, files });
}

/** Undoes or redoes one step: its files change places with the current ones. */
export function undoOrRedo(state: State, direction: 'undo' | 'redo'): State {
  const step = state[direction].at(-1);
  if (!step) return state;
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const [names, ids] = [step.files.map(([name]) => name), (step.bases ?? []).map(([id]) => id)];
  return {
    ...state,
    files: inOrder(withEntries(state.files, step.files).values()),
    bases: withEntries(state.bases, step.bases ?? []),
    folders: step.folders ?? state.folders,
    [direction]: state[direction].slice(0, -1),
    [opposite]: [...state[opposite], stepBackTo(state, step.label, names, ids, step.folders !== undefined)],
  };
}
