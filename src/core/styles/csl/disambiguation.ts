// Which works may have to be told from each other. What citeproc-js makes of such works depends on the order in which
// they came and went, so when one of them changes, all are taken out and put in again.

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

/** For each work, those that it is joined to by shared names, itself among them, in the order given. */
export function rivalsOf(
  ids: readonly string[],
  namesFor: (id: string) => readonly string[],
): Map<string, string[]> {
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
  const groups = new Map<string, string[]>();
  return new Map(
    ids.map((id) => {
      const group = groups.get(rootOf(id)) ?? [];
      groups.set(rootOf(id), group);
      group.push(id);
      return [id, group];
    }),
  );
}

/** The fewest of the things in both lists without which the rest are in one order. */
export function moved(old: readonly string[], fresh: readonly string[]): Set<string> {
  type Link = { id: string; rank: number; before: Link | undefined };
  const ranks = new Map(old.map((id, rank) => [id, rank]));
  const shared = new Set(fresh.filter((id) => ranks.has(id)));
  // Patience sorting: for each length, the end of an ascending chain that is so long and ends lowest.
  const ends: Link[] = [];
  for (const id of shared) {
    const rank = ranks.get(id) ?? 0;
    const at = ends.findLastIndex((end) => end.rank < rank);
    ends[at + 1] = { id, rank, before: ends[at] };
  }
  for (let link = ends.at(-1); link; link = link.before) shared.delete(link.id);
  return shared;
}
