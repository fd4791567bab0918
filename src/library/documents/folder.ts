import { namesWithin } from '../../commands/memory-files.ts';
import { expand } from '../../commands/shell/glob.ts';
import type { Word } from '../../commands/shell/syntax.ts';
import { resolveName } from '../names.ts';

/** A path within a directory, as a name from the top of the library. The top itself is `''`. */
export function joined(directory: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${directory}/${path}`.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** The path that leads from a directory to a file. */
export function pathFrom(directory: string, file: string): string {
  if (directory === '') return file;
  return file.startsWith(`${directory}/`)
    ? file.slice(directory.length + 1)
    : `../${pathFrom(joined(directory, '..'), file)}`;
}

/**
 * The library's file names as one document sees them. refer may have been run in the document's folder or in
 * any above it, so those are tried in turn: two papers can each have their own `refs`.
 */
export class Folder {
  private readonly names: ReadonlySet<string>;
  /** The nearest first. */
  readonly directories: string[];

  constructor(names: Iterable<string>, document: string) {
    const parts = document.split('/');
    this.names = new Set(names);
    this.directories = parts.map((_, up) => parts.slice(0, parts.length - 1 - up).join('/'));
  }

  /** The file that a path means: the nearest, or else the one that the library takes it for. */
  resolve(path: string): string | undefined {
    const near = this.directories.map((folder) => joined(folder, path)).find((name) => this.names.has(name));
    return near ?? resolveName(this.names, path);
  }

  /** The file that a path means to a program that runs in a directory. */
  resolveIn(directory: string, path: string): string | undefined {
    const name = joined(directory, path);
    return this.names.has(name) ? name : undefined;
  }

  /** The paths that a word's `*`, `?` and `[]` match, in the nearest folder where they match any. */
  expand(word: Word): string[] {
    for (const folder of this.directories) {
      const list = (directory: string): string[] => namesWithin(joined(folder, directory) || '.', this.names);
      const paths = expand(word, { list });
      if (paths[0] !== word.text) return paths;
    }
    return [word.text];
  }
}
