import { freeName } from './names.ts';
import { inOrder, newId, type State, type Step, type StoredFile } from './state.ts';

/** How many changes can be undone. */
export const HISTORY_DEPTH = 100;

type Files = State['files'];
type Entry = Step['files'][number];

function changedNames(before: Files, after: Files): string[] {
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => before.get(name) !== after.get(name));
}

function stepBackTo(files: Files, names: readonly string[], label: string): Step {
  return { id: newId(), label, files: names.map((name) => [name, files.get(name) ?? null]) };
}

/** The state with other files, and a step that leads back. */
export function withChange(state: State, files: Files, label: string): State {
  const names = changedNames(state.files, files);
  if (names.length === 0) return state;
  const undo = [...state.undo, stepBackTo(state.files, names, label)].slice(-HISTORY_DEPTH);
  return { ...state, files, undo, redo: [] };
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
      return files.length > 0 ? { ...step, id: newId(), files } : [];
    });
  return { ...state, undo: spare(state.undo), redo: spare(state.redo) };
}

/** The state with files that were typed in, and no step: an editor has its own undo. No step will lose the typing. */
export function withTyping(state: State, files: Files): State {
  const typed = changedNames(state.files, files).flatMap((name) => files.get(name) ?? []);
  if (typed.length === 0) return state;
  return typed.reduce((next, file) => sparing(next, file, state.files.get(file.name)), { ...state, files });
}

/** Undoes or redoes one step: its files change places with the current ones. */
export function undoOrRedo(state: State, direction: 'undo' | 'redo'): State {
  const step = state[direction].at(-1);
  if (!step) return state;
  const files = new Map<string, StoredFile>(state.files);
  for (const [name, file] of step.files) {
    if (file) files.set(name, file);
    else files.delete(name);
  }
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const names = step.files.map(([name]) => name);
  return {
    ...state,
    files: inOrder(files.values()),
    [direction]: state[direction].slice(0, -1),
    [opposite]: [...state[opposite], stepBackTo(state.files, names, step.label)],
  };
}
