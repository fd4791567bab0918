import { type Kind, SHAPES } from '../../work/kinds.ts';
import type { Role } from '../../work/work.ts';
import type { Slot } from '../entries/draft.ts';

export interface EndnoteType {
  kind: Kind;
  /** As the file has it. */
  name: string;
}

/** EndNote uses one field for several things, by the type of work, in its own two formats and in RIS. */
export function slotByType(
  slot: Slot | Role | undefined,
  value: string,
  { kind, name }: EndnoteType,
): Slot | Role | undefined {
  if (slot === 'author' && /^(?:EDBOOK|Edited Book)$/i.test(name)) return 'editor';
  if (slot === 'serial' && SHAPES[kind] === 'report' && !/^(?:\d{4}-\d{3}|[\d-]{9,})[\dX]\b/.test(value))
    return 'number';
  if (slot === 'volume' && kind === 'thesis' && !/\d/.test(value)) return 'genre';
  // An article's edition is the day it went online.
  return slot === 'edition' && SHAPES[kind] === 'in-periodical' && /\d{4}/.test(value) ? undefined : slot;
}

/** Whether a field for pages holds the number of pages, as it does for a whole book. */
export function isPageCount(value: string, kind: Kind): boolean {
  return (SHAPES[kind] === 'book' || kind === 'thesis') && /^\d+$/.test(value);
}
