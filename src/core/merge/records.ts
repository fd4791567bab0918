// Merging databases, record by record and field by field.

import { cached, groupBy } from '../lists.ts';
import type { Pause } from '../pause.ts';
import { type Items, mergeKeyed } from './keyed.ts';
import { mergeLines } from './lines.ts';
import { mergeWhole, type Part, sideOf, splitLines } from './parts.ts';

/** A line that more records than this share, such as a year, tells nothing of which is which. */
const COMMON = 20;
/** How alike a record must be to an earlier one to be taken for it, as the share of their lines that agree. */
const ALIKE = 0.5;
/** What the same label or title adds to that share. */
const WEIGHTS: Readonly<Record<string, number>> = { '%L': 1, '%T': 0.5 };

/** Records and comments, each with the blank lines after it. */
function splitItems(text: string): string[] {
  const items: string[] = [];
  let from = 0;
  for (const { 0: gap, index } of text.matchAll(/(?:\n|\r(?!\n))(?:[ \t]*(?:\r\n?|\n))+/g)) {
    items.push(text.slice(from, index + gap.length));
    from = index + gap.length;
  }
  return from < text.length ? [...items, text.slice(from)] : items;
}

const linesOf = (item: string): string[] => item.trimEnd().split(/[ \t]*[\r\n]+/);

function likeness(first: readonly string[], second: readonly string[]): number {
  const own = new Set(first);
  const shared = second.filter((line) => own.has(line));
  const bonus = shared.reduce((sum, line) => sum + (WEIGHTS[line.slice(0, 2)] ?? 0), 0);
  return shared.length / Math.max(first.length, second.length) + bonus;
}

/** For each of `items`, the key of the known item that it is a version of: an equal one, or else the most alike. */
async function identify(
  known: Items,
  items: readonly string[],
  least: number,
  pause: Pause,
): Promise<(string | number | undefined)[]> {
  const byText = groupBy([...known.keys()].reverse(), (key) => known.get(key)?.trimEnd());
  await pause();
  const keys = items.map((item) => byText.get(item.trimEnd())?.pop());
  const left = new Map(
    [...byText.values()]
      .flat()
      .reverse()
      .map((key) => [key, linesOf(known.get(key) ?? '')]),
  );
  const byLine = new Map<string, (string | number)[]>();
  for (const [key, lines] of left) for (const line of lines) cached(byLine, line, () => []).push(key);
  const pairs: { at: number; key: string | number; score: number }[] = [];
  for (const [at, item] of items.entries()) {
    if (keys[at] !== undefined) continue;
    const lines = linesOf(item);
    const sharing = lines.map((line) => byLine.get(line) ?? []).filter(({ length }) => length <= COMMON);
    for (const key of new Set(sharing.flat())) {
      const score = likeness(left.get(key) ?? [], lines);
      if (score >= least) pairs.push({ at, key, score });
    }
    await pause();
  }
  for (const { at, key } of pairs.sort((a, b) => b.score - a.score))
    if (keys[at] === undefined && left.delete(key)) keys[at] = key;
  return keys;
}

/** A record's runs of one field, such as its authors, and the `.[` and `.]` around it. The key of the second run of `%A` is `%A 2`. */
function fieldsOf(record: string): Items {
  const fields = new Map<string, string>();
  const runs = new Map<string, number>();
  let name = '';
  for (const line of splitLines(record)) {
    const next = /^(?:%%?\S|\.[[\]](?=\s))/u.exec(line)?.[0] ?? (/^[ \t]*[\r\n]/.test(line) ? 'blank' : name);
    if (next !== name) runs.set(next, (runs.get(next) ?? 0) + 1);
    name = next;
    const key = `${name} ${runs.get(name)}`;
    fields.set(key, (fields.get(key) ?? '') + line);
  }
  return fields;
}

function mergeField(base: string, mine: string, theirs: string): Part {
  const whole = mergeWhole(base, mine, theirs);
  if (typeof whole === 'string' || !base || !mine || !theirs) return whole;
  if (mine.trim() === '') return theirs;
  return joined(mergeLines(base, mine, theirs));
}

function joined(parts: readonly Part[]): Part {
  return mergeWhole(undefined, sideOf(parts, 'mine'), sideOf(parts, 'theirs'));
}

/** A conflict has the whole record on each side, with all that could be merged. */
function mergeRecord(base: string | undefined, mine: string, theirs: string): Part {
  const whole = mergeWhole(base, mine, theirs);
  if (typeof whole === 'string') return whole;
  // Blank lines after a record are no edit of it.
  if (mine.trimEnd() === theirs.trimEnd() || mine.trimEnd() === base?.trimEnd()) return theirs;
  if (theirs.trimEnd() === base?.trimEnd()) return mine;
  if (!base || !mine || !theirs) return whole;
  return joined([...mergeKeyed(fieldsOf(base), fieldsOf(mine), fieldsOf(theirs), mergeField)]);
}

/** Each text ends in a blank line. With no base, every record that is not the same on both sides is a conflict. */
export async function mergeRecords(
  base: string | undefined,
  mine: string,
  theirs: string,
  pause: Pause,
): Promise<Part[]> {
  const old: Items = new Map(splitItems(base ?? '').entries());
  const myItems = splitItems(mine);
  const myKeys = await identify(old, myItems, ALIKE, pause);
  const ours: Items = new Map(myItems.map((item, at) => [myKeys[at] ?? `mine ${at}`, item]));
  await pause();
  const theirItems = splitItems(theirs);
  const theirKeys = await identify(old, theirItems, ALIKE, pause);
  // Two new records are one only if they are much alike: papers by one author in one journal are not.
  const added = [...theirItems.keys()].filter((at) => theirKeys[at] === undefined);
  const myAdded = new Map([...ours].filter(([key]) => !old.has(key)));
  const addedItems = added.map((at) => theirItems[at] as string);
  const sameAs = await identify(myAdded, addedItems, base === undefined ? ALIKE : 1, pause);
  for (const [index, at] of added.entries()) theirKeys[at] = sameAs[index] ?? `theirs ${at}`;
  const others: Items = new Map(theirItems.map((item, at) => [theirKeys[at] ?? at, item]));
  await pause();
  return [
    ...mergeKeyed(old, ours, others, (was, ...sides) =>
      mergeRecord(base === undefined ? undefined : was, ...sides),
    ),
  ];
}
