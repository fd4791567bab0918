import { namesWithin } from '../../commands/memory-files.ts';
import { expand } from '../../commands/shell/glob.ts';
import { joined } from '../documents/folder.ts';
import { resolveName } from '../names.ts';
import type { FileKind } from '../state.ts';

/** The library's files, as a build is read against them. */
export interface ProjectFiles {
  kinds: ReadonlyMap<string, FileKind>;
  text(name: string): string;
}

/** A build file may loop or grow without end. */
export class TooMuchWork extends Error {}

/** In steps, of which reading a command or a kilobyte of text is one. */
const MOST_WORK = 50_000;
const DEEPEST = 40;

/** Bounds the work spent on one build file. */
export class Budget {
  private steps = 0;
  private depth = 0;

  spend(characters = 0): void {
    this.steps += 1 + characters / 1000;
    if (this.steps > MOST_WORK) throw new TooMuchWork();
  }

  /** Undefined where it would nest too deep. */
  nested<T>(work: () => T): T | undefined {
    this.spend();
    if (this.depth >= DEEPEST) return undefined;
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }
}

/** The directory that a build's command runs in. The top of the library is `''`. */
export class Directory {
  readonly files: ProjectFiles;
  readonly name: string;
  private namesBelow: string[] | undefined;

  constructor(files: ProjectFiles, name: string) {
    this.files = files;
    this.name = name;
  }

  /** The library's names for all the files below it. */
  get below(): string[] {
    this.namesBelow ??= [...this.files.kinds.keys()].filter(
      (name) => this.name === '' || name.startsWith(`${this.name}/`),
    );
    return this.namesBelow;
  }

  /** The library's name for a path, whether or not there is such a file. */
  nameOf(path: string): string {
    return joined(this.name, path);
  }

  /** The file at a path, or else the one below that ends most like it: a search path or a flat drop may have moved it. */
  find(path: string): string | undefined {
    if (this.files.kinds.has(this.nameOf(path))) return this.nameOf(path);
    const base = path.slice(path.lastIndexOf('/') + 1);
    return resolveName(
      this.below.filter((name) => name.endsWith(base)),
      path,
    );
  }

  /** The paths that a pattern matches; the pattern itself if there are none. */
  glob(text: string, quoted: boolean[] = []): string[] {
    const list = (path: string): string[] => namesWithin(this.nameOf(path) || '.', this.files.kinds.keys());
    return expand({ text, quoted, start: 0 }, { list });
  }
}
