// Which works may have to be told from each other. What citeproc-js makes of such works depends on the order in which
// they came and went, so when one of them changes, all are taken out and put in again.

import { groupBy, longestAscending } from '../../lists.ts';
import { fold } from '../../text/fold.ts';
import { readWork } from '../../work/read.ts';

/** What a citation may name a work by: its first surname or all of them, or else its title. */
export function namesOf(record: string, takesAll: boolean): string[] {
  const { people, title, container } = readWork(record);
  const lists = [people.author, people.editor, people.translator].filter((list) => list.length > 0);
  const named = takesAll ? lists.flat() : lists.flat().slice(0, 1);
  const surnames = named.map(({ family }) => fold(family).replace(/.*[ ']/, ''));
  return people.author.length > 0 ? surnames : [...surnames, '', fold(title || container)];
}

/** The sets of works that are joined by shared names, each in the order given. */
export function namesakesOf(ids: readonly string[], namesFor: (id: string) => readonly string[]): string[][] {
  const parents = new Map<string, string>();
  const rootOf = (node: string): string => {
    let root = node;
    for (let next = parents.get(root); next !== undefined; next = parents.get(root)) root = next;
    if (root !== node) parents.set(node, root);
    return root;
  };
  for (const id of ids) {
    for (const name of namesFor(id)) {
      const [own, other] = [rootOf(id), rootOf(`name ${name}`)];
      if (own !== other) parents.set(own, other);
    }
  }
  return [...groupBy(ids, rootOf).values()];
}

/** The fewest of the things in both lists without which the rest are in one order. */
export function moved(old: readonly string[], fresh: readonly string[]): Set<string> {
  const ranks = new Map(old.map((id, rank) => [id, rank]));
  const shared = new Set(fresh.filter((id) => ranks.has(id)));
  for (const id of longestAscending(shared, (each) => ranks.get(each) ?? 0)) shared.delete(id);
  return shared;
}
