/** Finds the files that an index names. There is no `node:path` here, since the Console runs this too. */

import type { Context } from '../command.ts';

/** Where an index says that it was made. */
export interface Origin {
  /** Its base name, as it was typed. */
  base?: string;
  /** The working directory. */
  directory?: string;
}

/** With its final slash; empty for a bare name. */
function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function baseNameOf(path: string): string {
  return path.slice(directoryOf(path).length);
}

/** One spelling of a path, so that `./refs` and `refs` are one file. `..` stays: it may pass through a link. */
export function tidyPath(path: string): string {
  return path.replace(/\/(?:\.?\/)+/g, '/').replace(/^\.\/(?=.)/, '');
}

/** A backslash parts directories only where the working directory is Windows's. Elsewhere it is part of a name. */
function withSlashes(path: string, workingDirectory = ''): string {
  return /^(?:[a-z]:|\\\\)/i.test(workingDirectory) ? path.replaceAll('\\', '/') : path;
}

function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?\//i.test(path);
}

/** The parts of a path that starts from a directory, with each `..` taken at its word. */
function partsOf(path: string, directory: string): string[] {
  const parts: string[] = [];
  for (const part of (isAbsolute(path) ? path : `${withSlashes(directory, directory)}/${path}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts;
}

function relativePath(from: readonly string[], to: readonly string[]): string {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/');
}

/**
 * If the index has been copied or moved from the folder of a file: where the file would be had it come along, and
 * where it was. Both start from the working directory.
 */
function afterMove(
  name: string,
  base: string,
  origin: Origin,
  here?: string,
): { copy: string; original: string } | undefined {
  if (!origin.base || !origin.directory || !here) return undefined;
  const [then, now] = [partsOf(directoryOf(origin.base), origin.directory), partsOf(directoryOf(base), here)];
  const file = partsOf(name, origin.directory);
  const isWithin = (folder: string[]): boolean => !relativePath(folder, file).startsWith('../');
  const isShared = isAbsolute(name) && !isWithin(then) && !isWithin(partsOf('', origin.directory));
  if (isShared || relativePath(then, now) === '') return undefined;
  const copy = partsOf(relativePath(then, file), now.join('/'));
  return { copy: relativePath(partsOf('', here), copy), original: relativePath(partsOf('', here), file) };
}

export function isFile(path: string, { files }: Context): boolean {
  return files.info(path)?.isDirectory === false;
}

/** Tags keep names as they were typed, perhaps in another directory, and the index may have been moved since. */
function locate(name: string, base: string, origin: Origin, context: Context): string | undefined {
  const here = context.env.PWD;
  const [was, is] = [directoryOf(origin.base ?? ''), directoryOf(base)];
  const wasBeside = name.startsWith(was) && (was !== '' || !isAbsolute(name));
  const isElsewhere = origin.directory && origin.directory !== here && !isAbsolute(name);
  const moved = afterMove(name, base, origin, here);
  const path = [
    wasBeside && is + name.slice(was.length),
    moved?.copy,
    isElsewhere && `${withSlashes(origin.directory ?? '', origin.directory)}/${name}`,
    name,
    is + baseNameOf(name),
  ]
    .flatMap((place) => (place ? tidyPath(place) : []))
    .find((place) => isFile(place, context));
  const found = path && here && relativePath(partsOf('', here), partsOf(path, here));
  if (moved && found === moved.original && found !== moved.copy) {
    const message = `this index was made elsewhere, and ${moved.copy} is not here; searching ${path} (run indxbib again to settle which)`;
    context.report({ file: `${base}.ia`, severity: 'warning', code: 'moved-index', message });
  }
  return path;
}

/** Where the files that an index covers are now, by the names it has for them. No two names share a file. */
export function locateIndexed(
  typed: string,
  stored: { names: readonly string[]; origin: Origin },
  context: Context,
): Map<string, string> {
  const { directory } = stored.origin;
  const asMade = (path: string): string => withSlashes(path, directory ?? context.env.PWD);
  const origin = { directory, base: asMade(stored.origin.base ?? '') };
  const base = withSlashes(typed, context.env.PWD);
  const namesakes = stored.names.filter((name) => baseNameOf(asMade(name)) === baseNameOf(base));
  const names = new Map<string, string>();
  for (const name of stored.names) {
    // An index that is named after a file covers the one beside it, wherever the two have been copied.
    const isOwn = namesakes.length === 1 && namesakes[0] === name && isFile(tidyPath(typed), context);
    names.set(isOwn ? tidyPath(typed) : (locate(asMade(name), base, origin, context) ?? name), name);
  }
  return new Map(Array.from(names, ([path, name]) => [name, path]));
}
