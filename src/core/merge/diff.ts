import { diffIndices } from 'node-diff3';
import { longestAscending, sharedEnds } from '../lists.ts';

/** Replaces the old lines `from` up to `to`, counted from 0. */
export interface Hunk {
  from: number;
  to: number;
  lines: string[];
}

/** node-diff3 takes time in the product of the lengths, or worse. Past this product, the texts are cut up first. */
const SMALL = 10_000;
/** Past this one, a run that cannot be cut up counts as replaced. */
const LARGE = 1_000_000;

/** The place of each line that occurs only once. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [at, line] of lines.entries()) places.set(line, places.has(line) ? -1 : at);
  return places;
}

/** The longest series, in order in both texts, of lines that each has once. */
function anchorsOf(old: readonly string[], now: readonly string[]): (readonly [old: number, now: number])[] {
  const places = uniqueLines(now);
  const pairs = Array.from(uniqueLines(old), ([line, at]) => [at, places.get(line) ?? -1] as const);
  const shared = pairs.filter(([at, place]) => at >= 0 && place >= 0);
  return longestAscending(shared, ([, place]) => place);
}

function* hunksBetween(
  allOld: readonly string[],
  allNow: readonly string[],
  offset: number,
): Generator<Hunk> {
  const [head, tail] = sharedEnds(allOld, allNow);
  const [old, now] = [allOld.slice(head, allOld.length - tail), allNow.slice(head, allNow.length - tail)];
  const [start, size] = [offset + head, old.length * now.length];
  const anchors = size > SMALL ? anchorsOf(old, now) : [];
  if (anchors.length > 0) {
    let [oldFrom, nowFrom] = [0, 0];
    for (const [oldAt, nowAt] of [...anchors, [old.length, now.length] as const]) {
      yield* hunksBetween(old.slice(oldFrom, oldAt), now.slice(nowFrom, nowAt), start + oldFrom);
      [oldFrom, nowFrom] = [oldAt + 1, nowAt + 1];
    }
  } else if (size > 0 && size <= LARGE) {
    for (const { buffer1, buffer2Content: lines } of diffIndices(old, now))
      yield { from: start + buffer1[0], to: start + buffer1[0] + buffer1[1], lines };
  } else if (old.length + now.length > 0) yield { from: start, to: start + old.length, lines: now };
}

/** Among repeated lines an insertion or a deletion has several places. Both sides of a merge must pick the same. */
function slideDown(hunk: Hunk, old: readonly string[], limit: number): void {
  const isDeletion = hunk.lines.length === 0;
  if (!isDeletion && hunk.from < hunk.to) return;
  while (hunk.to < limit && old[hunk.to] === (isDeletion ? old[hunk.from] : hunk.lines[0])) {
    if (!isDeletion) hunk.lines.push(hunk.lines.shift() as string);
    hunk.from++;
    hunk.to++;
  }
}

/** What turns one list of lines into another, in order. */
export function diffLines(old: readonly string[], now: readonly string[]): Hunk[] {
  const hunks = [...hunksBetween(old, now, 0)];
  for (const [at, hunk] of hunks.entries()) slideDown(hunk, old, (hunks[at + 1]?.from ?? old.length + 1) - 1);
  return hunks;
}
