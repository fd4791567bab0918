// Merging lists whose items have an identity, as records and fields do. So an item may move and still be merged.

import type { Part } from './parts.ts';

/** The items of one version, in order. An item has the same key in every version that has it. */
export type Items = ReadonlyMap<string | number, string>;

/** Settles one item. It is given empty text for a version that lacks it. */
export type MergeItem = (base: string, mine: string, theirs: string) => Part;

function isReordered(base: Items, side: Items): boolean {
  const before = [...base.keys()].filter((key) => side.has(key));
  return [...side.keys()].filter((key) => base.has(key)).some((key, at) => key !== before[at]);
}

/** The keys of `first` in their order. Each other key follows what it follows in `second`, or stays at the end. */
function combinedOrder(first: Items, second: Items): (string | number)[] {
  const following = new Map<string | number | undefined, (string | number)[]>();
  let [previous, waiting]: [string | number | undefined, (string | number)[]] = [undefined, []];
  for (const key of second.keys()) {
    if (!first.has(key)) waiting.push(key);
    else {
      if (waiting.length > 0) following.set(previous, waiting);
      [previous, waiting] = [key, []];
    }
  }
  const middle = [...first.keys()].flatMap((key) => [key, ...(following.get(key) ?? [])]);
  return [...(following.get(undefined) ?? []), ...middle, ...waiting];
}

/** The order is theirs, unless only mine has been rearranged. */
export function* mergeKeyed(base: Items, mine: Items, theirs: Items, mergeItem: MergeItem): Generator<Part> {
  const isMine = isReordered(base, mine) && !isReordered(base, theirs);
  for (const key of isMine ? combinedOrder(mine, theirs) : combinedOrder(theirs, mine))
    yield mergeItem(base.get(key) ?? '', mine.get(key) ?? '', theirs.get(key) ?? '');
}
