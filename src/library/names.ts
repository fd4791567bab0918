import { InputError } from '../core/diagnostic.ts';

/** A path without a leading `./`. */
export function plainPath(path: string): string {
  return path.replace(/^(\.\/)+/, '');
}

/** `a/` and `a/b/`, for `a/b/refs`. */
export function foldersOf(name: string): string[] {
  return Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index + 1));
}

/** The file that a document or a command means: by name, else the only one whose path ends most like it. */
export function resolveName(names: Iterable<string>, name: string): string | undefined {
  const all = [...names];
  if (all.includes(plainPath(name))) return plainPath(name);
  // macOS decomposes the accents of file names, and text is read composed.
  const parts = name.normalize().split('/');
  for (let from = 0; from < parts.length; from++) {
    const ending = `/${parts.slice(from).join('/')}`;
    const found = all.filter((known) => `/${known.normalize()}`.endsWith(ending));
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

/** `name` if it is free, else the first free one of `refs-2.bib`, `refs-3.bib`, and so on. */
export function freeName(name: string, isTaken: (name: string) => unknown): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = name.replace(/(?<=[^/])(\.[^./]*)?$/, `-${n}$1`);
  return free;
}

/** Refuses a name that could not be a file's, or could not stand in an index's tag. */
export function checkName(name: string): void {
  const parts = name.split('/');
  if (/\p{Cc}/u.test(name) || name.length > 1000 || parts.some((part) => /^\.{0,2}$/.test(part.trim()))) {
    throw new InputError('bad-name', `“${name}” cannot be the name of a file`);
  }
}
