/** The rows of a list of many references that are about to be added. */

import { useState } from 'react';
import type { Question } from '../../core/lookup/questions.ts';
import { keyOf, questionText } from '../../library/page/lookup.ts';
import type { Found } from '../../library/services/lookup.ts';
import type { Outcomes } from './use-look-up.ts';

export interface Entry {
  key: string;
  /** What it came from: an identifier, a reference or a file's name. */
  origin: string;
  found?: Found;
  problem?: string;
}

export interface Row extends Entry {
  isTicked: boolean;
  /** Why it is not ticked unless the user says so. */
  doubt?: string;
}

export interface Rows {
  rows: Row[];
  tick(key: string, isTicked: boolean): void;
  /** The records of the ticked rows. */
  records: string[];
}

export function entryFor(question: Question, outcomes: Outcomes): Entry {
  const key = keyOf(question);
  const { found, problem } = outcomes.get(key) ?? {};
  return { key, origin: questionText(question), found: found?.[0], problem };
}

export function useTicks(entries: readonly Entry[]): Rows {
  const [ticks, setTicks] = useState<ReadonlyMap<string, boolean>>(new Map());
  const seen = new Set<string>();
  const doubtOf = ({ isMatch, alreadyIn, identity }: Found): string | undefined => {
    if (!isMatch) return 'The nearest, and perhaps another work.';
    if (alreadyIn) return `Already in ${alreadyIn}.`;
    if (seen.has(identity)) return 'The same as one above.';
    seen.add(identity);
    return undefined;
  };
  const rows = entries.map((entry) => {
    const doubt = entry.found && doubtOf(entry.found);
    return { ...entry, doubt, isTicked: entry.found !== undefined && (ticks.get(entry.key) ?? !doubt) };
  });
  return {
    rows,
    tick: (key, isTicked) => setTicks(new Map(ticks).set(key, isTicked)),
    records: rows.flatMap(({ found, isTicked }) => (found && isTicked ? found.text : [])),
  };
}
