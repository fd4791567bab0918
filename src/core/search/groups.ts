/** The groups that records are in, as a tree. A record names a group by its path: `Thesis > Chapter 2`. */

import { GROUPING, linesByPath } from '../exchange/bibtex/groups.ts';
import { Prefilter } from '../index/words/prefilter.ts';
import { Term } from '../index/words/term.ts';
import { readDetails, SUBGROUP } from '../work/details.ts';
import { fieldValues, valueKey, withParents } from './facets.ts';
import { FieldCursor } from './field-cursor.ts';

/** The paths in some text. */
export interface Groups {
  /** Those of a tree that an import from JabRef has kept, in its order. Some may have no record yet. */
  inTrees: Set<string>;
  inRecords: Set<string>;
}

export interface Group {
  path: string;
  name: string;
  /** 0 for one that is in no other. */
  depth: number;
}

/** JabRef's other groups are saved searches, which no record names. */
const LISTING = /^\d+ (?:Static|Explicit)Group:/;

export function groupsIn(database: Uint8Array): Groups {
  const groups: Groups = { inTrees: new Set(), inRecords: new Set() };
  for (const { start, end } of new Prefilter([new Term('group', 0)]).items(database)) {
    for (const field = new FieldCursor(database, start, end); field.next('Y'); ) {
      const troff = field.value;
      for (const path of fieldValues('Y', troff)) groups.inRecords.add(path);
      const lines = troff.includes(GROUPING) ? readDetails(troff).map(({ value }) => value) : [];
      for (const [path, line] of linesByPath(lines.join('\n')))
        if (LISTING.test(line)) groups.inTrees.add(path);
    }
  }
  return groups;
}

/** Each group once, before those within it. */
export function groupTree(parts: readonly Groups[]): Group[] {
  const named = [...new Set(parts.flatMap(({ inRecords }) => [...inRecords]))];
  const paths = [
    ...parts.flatMap(({ inTrees }) => [...inTrees]).flatMap(withParents),
    ...named.sort(new Intl.Collator(undefined, { numeric: true }).compare),
  ];
  const within = new Map<string, Group[]>([['', []]]);
  for (const path of paths) {
    if (within.has(valueKey(path))) continue;
    const names = path.split(SUBGROUP);
    const parent = valueKey(names.slice(0, -1).join(SUBGROUP));
    within.get(parent)?.push({ path, name: names.at(-1) ?? '', depth: names.length - 1 });
    within.set(valueKey(path), []);
  }
  const below = (path: string): Group[] =>
    (within.get(valueKey(path)) ?? []).flatMap((group) => [group, ...below(group.path)]);
  return below('');
}
