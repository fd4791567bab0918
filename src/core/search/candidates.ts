/** The records that may match any of several queries, so that `OR` uses the index too. */

import type { Candidates, Collection } from '../index/hunt/collection.ts';
import type { Query } from '../index/words/query.ts';

/** As `Collection.candidates`: in file order, and each record once. `files` must be in the collection's order. */
export function* candidatesOfAny(
  collection: Collection,
  queries: readonly Query[],
  files: readonly string[],
): Generator<Candidates> {
  const walks = queries.map((query) => collection.candidates(query, { files }));
  if (walks.length === 1) return yield* walks[0] as Generator<Candidates>;
  const order = (a: Candidates, b: Candidates): number =>
    a.file === b.file ? a.offset - b.offset : files.indexOf(a.file) - files.indexOf(b.file);
  const heads = walks.map((walk): Candidates | undefined => walk.next().value);
  for (;;) {
    const [first] = heads.filter((head) => head !== undefined).sort(order);
    if (!first) return;
    const here = heads.flatMap((head, at) => (head && order(head, first) === 0 ? at : []));
    const items = new Map(here.flatMap((at) => heads[at]?.items ?? []).map((item) => [item.start, item]));
    yield { ...first, items: [...items.values()].sort((a, b) => a.start - b.start) };
    for (const at of here) heads[at] = walks[at]?.next().value;
  }
}
