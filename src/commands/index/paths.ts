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

/**
 * Where a file that the index at `base` names may be now, the likeliest first. Tags keep names as they were
 * typed, perhaps in another directory, and the index may have been moved along with its files.
 */
function placesOf(name: string, base: string, origin: Origin, workingDirectory?: string): string[] {
  const [was, is] = [directoryOf(origin.base ?? ''), directoryOf(base)];
  const isAbsolute = name.startsWith('/');
  const wasBeside = name.startsWith(was) && (was !== '' || !isAbsolute);
  const isElsewhere = origin.directory && origin.directory !== workingDirectory && !isAbsolute;
  const places = [
    wasBeside && is + name.slice(was.length),
    isElsewhere && `${origin.directory}/${name}`,
    name,
    is + baseNameOf(name),
  ];
  return places.flatMap((place) => (place ? [tidyPath(place)] : []));
}

export function isFile(path: string, { files }: Context): boolean {
  return files.info(path)?.isDirectory === false;
}

/** Where the files that an index covers are now, by the names it has for them. No two names share a file. */
export function locateIndexed(
  base: string,
  stored: { names: readonly string[]; origin: Origin },
  context: Context,
): Map<string, string> {
  const namesakes = stored.names.filter((name) => baseNameOf(name) === baseNameOf(base));
  const names = new Map<string, string>();
  for (const name of stored.names) {
    // An index that is named after a file covers the one beside it, wherever the two have been copied.
    const own = namesakes.length === 1 && namesakes[0] === name ? [tidyPath(base)] : [];
    const places = [...own, ...placesOf(name, base, stored.origin, context.env.PWD)];
    names.set(places.find((place) => isFile(place, context)) ?? name, name);
  }
  return new Map(Array.from(names, ([path, name]) => [name, path]));
}
