import type { Diagnostic } from '../core/diagnostic.ts';
import type { BuildOptions } from '../core/index/build.ts';
import type { Database } from '../core/index/database.ts';
import type { Collection } from '../core/index/hunt/collection.ts';
import type { FileInPlace } from '../core/index/hunt/file-in-place.ts';
import type { ListThread } from '../core/roffbib/bibliography.ts';
import type { ReadCatalogue } from '../core/styles/csl/catalogue.ts';
import type { Utf8Test } from '../core/text/encoding.ts';
import type { Arguments, OptionSpec } from './options.ts';

export interface FileInfo {
  /** In bytes. */
  size: number;
  /** In milliseconds since 1970. */
  modified: number;
  isDirectory: boolean;
}

export interface OpenFile extends FileInPlace {
  /**
   * Differs after any change to the file; undefined if that cannot be promised, as just after a change, and will
   * not be within `longestWait` milliseconds.
   */
  stamp(longestWait?: number): string | undefined;
}

/** The disk in a shell, the library in the page. What fails throws an `InputError` that names the file. */
export interface Files {
  /** The bytes as they are saved, in any encoding. Not to be changed. */
  read(name: string): Uint8Array;
  info(name: string): FileInfo | undefined;
  /** Only on a disk, where a large file is worth not reading; undefined if the file cannot be opened. */
  open?(name: string): OpenFile | undefined;
  write(name: string, bytes: Uint8Array): void;
  /** Only on a disk. Each part is written before the next is asked for. */
  writeParts?(name: string, parts: Iterable<Uint8Array>): void;
  append(name: string, bytes: Uint8Array): void;
  remove(name: string): void;
  /** The names within a directory. */
  list(directory: string): string[];
}

export interface Input {
  /** A person is typing it. */
  readonly interactive: boolean;
  /** All that is left. */
  all(): Promise<Uint8Array>;
  /** The next line's clean text, without its end; undefined at the end. Only a person sees the prompt. */
  line(prompt?: string): Promise<string | undefined>;
  /** Whether `line` has one to give without waiting. */
  hasLine?(): boolean;
}

/** The page's library, which is the default database and is always indexed. */
export interface LibraryDatabases {
  /** Its databases with their index, for hunt. */
  readonly collection: Collection;
  all(): Database;
  /** The library's file of that name, or its only file with that base name. */
  named(name: string): Database | undefined;
}

/** All that a tool can touch. */
export interface Context {
  readonly files: Files;
  readonly input: Input;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Absent in a shell. */
  readonly library?: LibraryDatabases;
  /** The CSL styles that come with the product. */
  readonly readCatalogue?: ReadCatalogue;
  readonly isUtf8?: Utf8Test;
  /** Other threads to index `bytes` of text with, if that is enough to be worth starting them. */
  workFor?(bytes: number): BuildOptions | undefined;
  /** Starts a thread to run a bibliography's roff, if there is a processor to spare. */
  startListThread?(): ListThread | undefined;
  /** Only at a terminal: runs an editor on a file until it ends. Throws an `InputError` if it cannot start. */
  edit?(editor: string, file: string): Promise<void>;
  /** Writes to standard output. Bytes must not be changed afterwards. */
  write(output: string | Uint8Array): void;
  /** Writes text that is no diagnostic, such as a summary, to standard error. */
  say(text: string): void;
  report(diagnostic: Diagnostic): void;
}

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** The operands, as `--help` shows them: `[file...]`. */
  readonly operands: string;
  readonly options: readonly OptionSpec[];
  /** Gives the exit status. May throw a `UsageError` (status 2) or an `InputError` (status 1). */
  run(args: Arguments, context: Context): number | Promise<number>;
}
