// Merging documents, line by line. Unlike diff3, it takes edits of neighbouring lines to be no conflict.

import { diffLines, type Hunk } from './diff.ts';
import { type Conflict, mergeWhole, type Part, splitLines } from './parts.ts';

interface Edit extends Hunk {
  side: keyof Conflict;
}

/** Whether an edit that starts where another ends may be the same edit, or competes for its place. */
function clashes(first: Hunk, next: Hunk): boolean {
  if (next.from !== first.to) return next.from < first.to;
  const lines = new Set(first.lines);
  return first.from === next.to || next.lines.some((line) => lines.has(line));
}

/** The edits in runs, each of which must be settled as one. */
function* runsOf(edits: readonly Edit[]): Generator<Edit[]> {
  let run: Edit[] = [];
  for (const edit of edits) {
    const other = run.findLast(({ side }) => side !== edit.side);
    if (run.length > 0 && !(other && clashes(other, edit))) {
      yield run;
      run = [];
    }
    run.push(edit);
  }
  if (run.length > 0) yield run;
}

function applied(lines: readonly string[], from: number, to: number, hunks: readonly Hunk[]): string {
  const parts = hunks.map(
    (hunk, at) => lines.slice(hunks[at - 1]?.to ?? from, hunk.from).join('') + hunk.lines.join(''),
  );
  return parts.join('') + lines.slice(hunks.at(-1)?.to ?? from, to).join('');
}

/** Where both sides have only rewritten lines in place, they may agree on some and leave the rest to each other. */
function mergeRun(base: string, mine: string, theirs: string): Part {
  const whole = mergeWhole(base, mine, theirs);
  const [old, ours, others] = [splitLines(base), splitLines(mine), splitLines(theirs)];
  if (typeof whole === 'string' || ours.length !== old.length || others.length !== old.length) return whole;
  const lines = old.map((line, at) => mergeWhole(line, ours[at] ?? '', others[at] ?? ''));
  return lines.every((line) => typeof line === 'string') ? lines.join('') : whole;
}

/** With no base, the lines that both have stand for one, and every difference is a conflict. */
export function mergeLines(base: string | undefined, mine: string, theirs: string): Part[] {
  const lines = splitLines(base ?? mine);
  const edits = (['mine', 'theirs'] as const)
    .flatMap((side) =>
      diffLines(lines, splitLines({ mine, theirs }[side])).map((hunk) => ({ ...hunk, side })),
    )
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const parts: Part[] = [];
  let done = 0;
  for (const run of runsOf(edits)) {
    const [from, to] = [(run[0] as Edit).from, run.reduce((end, edit) => Math.max(end, edit.to), 0)];
    const version = (wanted?: Edit['side']): string =>
      applied(
        lines,
        from,
        to,
        run.filter(({ side }) => side === wanted),
      );
    parts.push(
      lines.slice(done, from).join(''),
      base === undefined
        ? mergeWhole(undefined, version('mine'), version('theirs'))
        : mergeRun(version(), version('mine'), version('theirs')),
    );
    done = to;
  }
  return [...parts, lines.slice(done).join('')];
}
