/** The page is given the output in parts of about this size, so that no document is too long to show. In UTF-16 units. */
const PART = 300_000;

/** A line of the output, from 0 within a part. */
export interface OutputPlace {
  part: number;
  line: number;
}

/** A part starts with a line, unless that line is itself very long. */
function startOf(output: string, part: number): number {
  const at = part * PART;
  return part === 0 ? 0 : at + output.slice(at, at + PART / 10).indexOf('\n') + 1;
}

export function partCount(output: string): number {
  const last = Math.floor(output.length / PART);
  return last > 0 && startOf(output, last) >= output.length ? last : last + 1;
}

export function partOf(output: string, part: number): string {
  return output.slice(startOf(output, part), startOf(output, part + 1));
}

function afterLines(text: string, start: number, count: number, end: number): number {
  let at = start;
  for (let left = count; left > 0; left--) {
    const next = text.indexOf('\n', at) + 1;
    if (next === 0 || next >= end) break;
    at = next;
  }
  return at;
}

/** The offset at which a line of a source file came out, going by the `.lf` lines. */
function offsetOf(output: string, path: string, line: number): number | undefined {
  let file = '';
  let best: { start: number; skipped: number } | undefined;
  for (const { 0: request, 1: number, 2: name, index } of output.matchAll(/^\.lf (\d+)(?: (.+))?\n/gm)) {
    file = name ?? file;
    if (file === path && Number(number) <= line)
      best = { start: index + request.length, skipped: line - Number(number) };
  }
  if (!best) return undefined;
  const next = output.indexOf('\n.lf ', best.start);
  return afterLines(output, best.start, best.skipped, next < 0 ? output.length : next);
}

/** Where a line of a source file came out. The older dialects, which have no `.lf`, do not say. */
export function placeOf(output: string, path: string, line: number): OutputPlace | undefined {
  const offset = offsetOf(output, path, line);
  if (offset === undefined) return undefined;
  const near = Math.floor(offset / PART);
  const part = startOf(output, near) > offset ? near - 1 : near;
  return { part, line: output.slice(startOf(output, part), offset).split('\n').length - 1 };
}
