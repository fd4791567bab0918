// What every kind of three-way merge gives: runs of settled text, and conflicts between them.

/** Two versions of one place. An empty one has removed it, or never had it. */
export interface Conflict {
  mine: string;
  theirs: string;
}

export type Part = string | Conflict;

/** The version that differs from the base, or a conflict if both do. With no base, any difference is one. */
export function mergeWhole(base: string | undefined, mine: string, theirs: string): Part {
  if (mine === theirs || mine === base) return theirs;
  return theirs === base ? mine : { mine, theirs };
}

export function sideOf(parts: readonly Part[], side: keyof Conflict): string {
  return parts.map((part) => (typeof part === 'string' ? part : part[side])).join('');
}

/** Lines with their ends, which may be LF, CRLF or CR. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
