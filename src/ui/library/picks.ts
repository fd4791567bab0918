import type { Selection } from '../../library/record-refs.ts';
import type { Listed } from '../../library/services/search.ts';

/** What the user has picked among the results. A run of rows goes by its ends, so it may be of any length. */
export interface Picks {
  /** The row that the keyboard is on. Until there is one, the first row stands in. */
  cursor?: Listed;
  /** The rows that are checked: these, with each of `toggled` the other way round. */
  run?: 'all' | [anchor: Listed, head: Listed];
  toggled: readonly Listed[];
}

export const NO_PICKS: Picks = { toggled: [] };

function isInRun({ run }: Picks, row: number): boolean {
  if (run === undefined || run === 'all') return run === 'all';
  return row >= Math.min(run[0].row, run[1].row) && row <= Math.max(run[0].row, run[1].row);
}

export function isChecked(picks: Picks, row: number): boolean {
  return isInRun(picks, row) !== picks.toggled.some((listed) => listed.row === row);
}

/** How many are checked, in a list of `length` rows. */
export function checkedCount(picks: Picks, length: number): number {
  const { run, toggled } = picks;
  const inRun = run === 'all' ? length : run ? Math.abs(run[0].row - run[1].row) + 1 : 0;
  return toggled.reduce((count, { row }) => count + (isInRun(picks, row) ? -1 : 1), inRun);
}

export function toggle(picks: Picks, listed: Listed): Picks {
  const others = picks.toggled.filter(({ row }) => row !== listed.row);
  const toggled = others.length < picks.toggled.length ? others : [...others, listed];
  return { ...picks, cursor: listed, toggled };
}

/** Checks the rows from the cursor, or from where the run that ends there began, to `head`. Single checks stay. */
export function extend(picks: Picks, cursor: Listed, head: Listed): Picks {
  const { run } = picks;
  const anchor = Array.isArray(run) && run[1].row === cursor.row ? run[0] : cursor;
  const next: Picks = { cursor: head, run: [anchor, head], toggled: [] };
  return { ...next, toggled: picks.toggled.filter(({ row }) => !isInRun(picks, row) && !isInRun(next, row)) };
}

/** The checked records of the results of `query`. */
export function selectionOf(picks: Picks, query: string): Selection {
  const { run } = picks;
  const toggled = picks.toggled.toSorted((a, b) => a.row - b.row);
  const also = toggled.filter(({ row }) => !isInRun(picks, row)).map(({ ref }) => ref);
  const except = toggled.filter(({ row }) => isInRun(picks, row)).map(({ ref }) => ref);
  if (!run) return { records: also };
  return run === 'all' ? { query, except } : { query, between: [run[0].ref, run[1].ref], except, also };
}

/** Every record that the checks depend on. */
export function rowsNamedBy({ run, toggled }: Picks): Listed[] {
  return [...(Array.isArray(run) ? run : []), ...toggled];
}

/** The same checks, given where `rowsNamedBy` now stand. A run that has lost one is dropped, as it might grow. */
export function moved(picks: Picks, named: readonly (Listed | undefined)[]): Picks {
  const found = named.filter((listed) => listed !== undefined);
  if (picks.run && found.length < named.length) return NO_PICKS;
  const [anchor, head, ...others] = found;
  const hasEnds = Array.isArray(picks.run) && anchor && head;
  // Two records with the same text may have been taken for one.
  const toggled = [...new Map((hasEnds ? others : found).map((listed) => [listed.row, listed])).values()];
  return { run: hasEnds ? [anchor, head] : picks.run, toggled };
}
