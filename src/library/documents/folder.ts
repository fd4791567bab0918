import { namesWithin } from '../../commands/memory.ts';
import { expand } from '../../commands/shell/glob.ts';
import type { Word } from '../../commands/shell/syntax.ts';
import { resolveName } from '../names.ts';

function joined(folder: readonly string[], path: string): string {
  const parts = [...folder];
  for (const part of path.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/**
 * The library's file names as one document sees them. refer may have been run in the document's folder or in
 * any above it, so those are tried in turn: two papers can each have their own `refs`.
 */
export class Folder {
  private readonly names: ReadonlySet<string>;
  /** The nearest first. */
  private readonly folders: string[][];

  constructor(names: Iterable<string>, document: string) {
    const parts = document.split('/');
    this.names = new Set(names);
    this.folders = parts.map((_, up) => parts.slice(0, parts.length - 1 - up));
  }

  /** The file that a path means: the nearest, or else the one that the library takes it for. */
  resolve(path: string): string | undefined {
    const near = this.folders.map((folder) => joined(folder, path)).find((name) => this.names.has(name));
    return near ?? resolveName(this.names, path);
  }

  /** The paths that a word's `*`, `?` and `[]` match, in the nearest folder where they match any. */
  expand(word: Word): string[] {
    for (const folder of this.folders) {
      const list = (directory: string): string[] => namesWithin(joined(folder, directory) || '.', this.names);
      const paths = expand(word, { list });
      if (paths[0] !== word.text) return paths;
    }
    return [word.text];
  }
}
