import { InputError } from '../core/diagnostic.ts';

/** A path without a leading `./`. */
export function plainPath(path: string): string {
  return path.replace(/^(\.\/)+/, '');
}

/** The file that a document or a command means: by name, else the only one whose path ends most like it. */
export function resolveName(names: Iterable<string>, name: string): string | undefined {
  const all = [...names];
  if (all.includes(plainPath(name))) return plainPath(name);
  const parts = name.split('/');
  for (let from = 0; from < parts.length; from++) {
    const ending = `/${parts.slice(from).join('/')}`;
    const found = all.filter((known) => `/${known}`.endsWith(ending));
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

/** Refuses a name that could not be a file's, or could not stand in an index's tag. */
export function checkName(name: string): void {
  const parts = name.split('/');
  if (/\p{Cc}/u.test(name) || name.length > 1000 || parts.some((part) => /^\.{0,2}$/.test(part.trim()))) {
    throw new InputError('bad-name', `“${name}” cannot be the name of a file`);
  }
}
