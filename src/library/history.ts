import { inOrder, newId, type State, type Step, type StoredFile } from './state.ts';

/** How many changes can be undone. */
export const HISTORY_DEPTH = 100;

type Files = State['files'];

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
 * The state with other files and no step, for typing in an editor, which has its own undo. Steps stop
 * creating those files, since undoing that would throw the typing away.
 */
export function withTyping(state: State, files: Files): State {
  const names = new Set(changedNames(state.files, files));
  if (names.size === 0) return state;
  const revisions = new Set([...names].map((name) => state.files.get(name)?.revision));
  // A rename is a creation and a removal. With only the first half gone, undoing it would make a copy.
  const isOutdated = ([name, file]: Step['files'][number]): boolean =>
    file ? !names.has(name) && revisions.has(file.revision) : names.has(name);
  const spare = (steps: readonly Step[]): Step[] =>
    steps.flatMap((step) => {
      const kept = step.files.filter((entry) => !isOutdated(entry));
      if (kept.length === step.files.length) return step;
      return kept.length > 0 ? { ...step, id: newId(), files: kept } : [];
    });
  return { ...state, files, undo: spare(state.undo), redo: spare(state.redo) };
}

/** Undoes or redoes one step: its files change places with the current ones. */
export function travel(state: State, direction: 'undo' | 'redo'): State {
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
