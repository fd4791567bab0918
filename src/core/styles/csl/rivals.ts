// Which works may have to be told from each other. What citeproc-js makes of such works depends on the order in which
// they came and went, so when one of them changes, all are taken out and put in again.

import { fold } from '../../text/fold.ts';
import { readWork } from '../../work/read.ts';

/** What a citation may name a work by: its first surname or all of them, or else its title. */
export function namesOf(record: string, takesAll: boolean): string[] {
  const { people, title, container } = readWork(record);
  const lists = [people.author, people.editor, people.translator].filter((list) => list.length > 0);
  const named = takesAll ? lists.flat() : lists.flatMap((list) => list.slice(0, 1));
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

/** Enough of the things in both lists that, without them, the rest are in one order. */
export function moved(old: readonly string[], fresh: readonly string[]): string[] {
  const [inOld, inFresh] = [new Set(old), new Set(fresh)];
  const [before, after] = [old.filter((id) => inFresh.has(id)), fresh.filter((id) => inOld.has(id))];
  const differs = (id: string, at: number): boolean => id !== before[at];
  const [start, end] = [after.findIndex(differs), after.findLastIndex(differs) + 1];
  if (start < 0) return [];
  const [was, is] = [before.slice(start, end), after.slice(start, end)];
  if (is.slice(1).every((id, at) => id === was[at])) return is.slice(0, 1);
  return was.slice(1).every((id, at) => id === is[at]) ? was.slice(0, 1) : is;
}
