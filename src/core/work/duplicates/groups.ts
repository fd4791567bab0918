/** Gathers the records of a library into the groups that are one work. */

import { groupBy } from '../../lists.ts';
import type { Steps } from '../../pause.ts';
import type { RecordTable } from '../../sortbib/record-table.ts';
import { textOf } from '../../text/clean.ts';
import { forEachSharedKey } from './candidates.ts';
import { type Identity, identityOf } from './identity.ts';
import { areElsewhere, type Likeness, likenessOf } from './likeness.ts';
import type { Reason } from './reasons.ts';

/** A record, and an earlier one that it seems to repeat, by their numbers. */
export interface Pair extends Likeness {
  first: number;
  second: number;
}

export interface Group {
  /** Ascending. */
  records: number[];
  /** One for each record but the first. To merge the certain ones leaves one record of each certain set. */
  pairs: Pair[];
  isCertain: boolean;
}

/** Takes two records' clean texts, and says whether the user has declared them different works. */
export type AreDeclaredDistinct = (one: string, other: string) => boolean;

interface Member {
  number: number;
  text: string;
  identity: Identity;
}

/** Of the works that share a key, as a book's chapters share its DOI, each is compared with only so many. */
const MOST_WORKS = 40;
/** A key that more records share than this says little, and true duplicates have other keys in common. */
const [COMMON_KEY, COMPARED_IF_COMMON] = [200, 2];
/** Of the copies of one work, a further one is compared with only so many. */
const MOST_COMPARED = 6;

function memberAt(records: RecordTable, number: number): Member {
  const text = textOf(records.at(number));
  return { number, text, identity: identityOf(text) };
}

/** The sets of records that are linked by any chain of likeness, each ascending. */
function* linkedSets(records: RecordTable): Steps<number[][]> {
  const parents = new Int32Array(records.length).map((_, number) => number);
  const rootOf = (number: number): number => {
    let root = number;
    while (parents[root] !== root) root = parents[root] = parents[parents[root] as number] as number;
    return root;
  };
  yield* forEachSharedKey(records, function* (numbers) {
    if (new Set(numbers.map(rootOf)).size === 1) return;
    const most = numbers.length > COMMON_KEY ? COMPARED_IF_COMMON : MOST_WORKS;
    const earlier: Member[] = [];
    for (const number of numbers) {
      const member = memberAt(records, number);
      let isCopy = false;
      for (const other of earlier) {
        const likeness = likenessOf(other.identity, member.identity);
        if (likeness) parents[rootOf(number)] = rootOf(other.number);
        isCopy ||= other.text === member.text;
      }
      if (!isCopy && earlier.push(member) > most) earlier.shift();
      yield 0;
    }
  });
  const hasOthers = new Set(parents.filter((parent, number) => parent !== number).map(rootOf));
  const linked = parents.map((_, number) => number).filter((number) => hasOthers.has(rootOf(number)));
  return [...groupBy(linked, rootOf).values()];
}

/** Those that say most of where they are come first, so that a vague record cannot join two different works. */
function fullestFirst(a: Member, b: Member): number {
  const fullness = ({ identity: { doi, firstPage, volume, container, year } }: Member): number =>
    [doi, firstPage, volume, container, year].filter(Boolean).length;
  return fullness(b) - fullness(a) || a.number - b.number;
}

/** Members that are one work for certain, and how each joined. */
interface CertainSet {
  members: Member[];
  reasons: Map<number, Reason>;
}

function pairsOf(
  numbers: number[],
  reasonFor: (number: number) => Reason | undefined,
  isCertain: boolean,
): Pair[] {
  const [first = 0, ...others] = numbers.toSorted((a, b) => a - b);
  return others.map((second) => ({
    first,
    second,
    isCertain,
    reason: reasonFor(second) ?? reasonFor(first) ?? 'title',
  }));
}

/** Likeness is not transitive, so a linked set is taken apart again until no group holds two different works. */
function* groupsAmong(members: Member[], areDistinct?: AreDeclaredDistinct): Steps<Group[]> {
  const likeness = (a: Member, b: Member): Likeness | undefined =>
    areDistinct?.(a.text, b.text) ? undefined : likenessOf(a.identity, b.identity);
  const clash = (a: Member, b: Member): boolean =>
    areDistinct?.(a.text, b.text) ||
    (!likenessOf(a.identity, b.identity) && areElsewhere(a.identity, b.identity));
  const groups: CertainSet[][] = [];
  const links = new Map<CertainSet, Reason>();
  for (const member of members.sort(fullestFirst)) {
    const some = (set: CertainSet): Member[] => set.members.slice(0, MOST_COMPARED);
    const open = groups.slice(-MOST_WORKS).flatMap((group) => {
      const sets = group.slice(0, MOST_WORKS);
      const others = sets.flatMap(some);
      const reason = others.map((other) => likeness(other, member)).find(Boolean)?.reason;
      if (!reason || others.some((other) => clash(other, member))) return [];
      return {
        group,
        reason,
        set: sets.find((set) => some(set).every((other) => likeness(other, member)?.isCertain)),
      };
    });
    const best = open.find(({ set }) => set) ?? open[0];
    // A record that is as surely one work as another is certainly neither.
    if (best?.set && open.filter(({ set }) => set).length === 1) {
      best.set.members.push(member);
      best.set.reasons.set(member.number, best.reason);
    } else {
      const set = { members: [member], reasons: new Map() };
      if (best) links.set(set, best.reason);
      if (best) best.group.push(set);
      else groups.push([set]);
    }
    yield 1;
  }
  return groups.map((sets) => {
    const numbers = sets.map((set) => set.members.map(({ number }) => number));
    const firsts = new Map(
      sets.map((set, at) => [(numbers[at] ?? []).reduce((a, b) => Math.min(a, b)), links.get(set)]),
    );
    const pairs = [
      ...sets.flatMap((set, at) => pairsOf(numbers[at] ?? [], (number) => set.reasons.get(number), true)),
      ...pairsOf([...firsts.keys()], (number) => firsts.get(number), false),
    ];
    return { records: numbers.flat().sort((a, b) => a - b), pairs, isCertain: sets.length === 1 };
  });
}

/** The groups of two or more records that seem to be one work, in the order of their first records. */
export function* findDuplicates(records: RecordTable, areDistinct?: AreDeclaredDistinct): Steps<Group[]> {
  const groups: Group[] = [];
  for (const numbers of yield* linkedSets(records)) {
    const members: Member[] = [];
    for (const number of numbers) if (members.push(memberAt(records, number)) % 100 === 0) yield 1;
    for (const group of yield* groupsAmong(members, areDistinct))
      if (group.pairs.length > 0) groups.push(group);
  }
  return groups.sort((a, b) => (a.records[0] ?? 0) - (b.records[0] ?? 0));
}
