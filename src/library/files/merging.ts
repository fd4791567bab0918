// What the page is told of a merge, and how it answers.

import type { Choice, Merge, ShownConflict } from '../../core/merge/merge.ts';
import type { FileTraits } from '../state.ts';

const MOST_SHOWN = 100;

/** The places where two versions of a file differ. */
export interface Differences {
  name: string;
  count: number;
  /** The first of them. */
  shown: ShownConflict[];
}

/** A choice for each conflict that was shown, and one for all the rest. */
export interface Answer {
  choices: Choice[];
  rest: Choice;
}

export function unitOf({ kind }: FileTraits): 'record' | 'line' {
  return kind === 'database' ? 'record' : 'line';
}

export function differencesOf(name: string, merge: Merge, most = MOST_SHOWN): Differences {
  return { name, count: merge.conflictCount, shown: merge.conflicts(most) };
}

export function settled(merge: Merge, { choices, rest }: Answer): Uint8Array {
  return merge.bytes((conflict) => choices[conflict] ?? rest);
}
