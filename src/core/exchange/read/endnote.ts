import type { Role, Slot } from '../draft.ts';
import type { Kind } from '../kinds.ts';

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
  if (slot === 'serial' && kind.shape === 'report' && !/^(?:\d{4}-\d{3}|[\d-]{9,})[\dX]\b/.test(value))
    return 'number';
  if (slot === 'volume' && kind.name === 'thesis' && !/\d/.test(value)) return 'genre';
  // An article's edition is the day it went online.
  return slot === 'edition' && kind.shape === 'in-periodical' && /\d{4}/.test(value) ? undefined : slot;
}

/** Whether a field for pages holds the number of pages, as it does for a whole book. */
export function isPageCount(value: string, { name, shape }: Kind): boolean {
  return (shape === 'book' || name === 'thesis') && /^\d+$/.test(value);
}
