import type { Context, FileInfo, Files, LibraryDatabases } from '../commands/command.ts';
import { bytesInput, namesWithin } from '../commands/memory-files.ts';
import { InputError } from '../core/diagnostic.ts';
import { readCatalogue } from './bibliography/catalogue.ts';
import type { FileSnapshot } from './file-snapshot.ts';
import type { Indexer } from './indexer.ts';
import { plainPath } from './names.ts';
import { sumOf } from './state.ts';

/** The library, or a job worker's copy of it, to be read. */
export interface LibraryView {
  readonly snapshot: FileSnapshot;
  readonly references: Pick<Indexer, 'collection' | 'collectionOf'>;
}

function readOnly(file: string): never {
  throw new InputError('unwritable-file', 'files cannot be written from here', { file });
}

/** A snapshot's files as the tools see them: in UTF-8, and found by base name where that is enough. */
export function filesOf(snapshot: FileSnapshot): Files {
  const list = (directory: string): string[] =>
    namesWithin(plainPath(directory) || '.', snapshot.files.keys());
  return {
    read: (name) => snapshot.bytes(snapshot.resolve(name)?.name ?? name),
    info(name): FileInfo | undefined {
      const file = snapshot.resolve(name);
      if (file) return { size: sumOf(file, 'length'), modified: file.modified, isDirectory: false };
      return name === '.' || list(name).length > 0 ? { size: 0, modified: 0, isDirectory: true } : undefined;
    },
    list,
    write: readOnly,
    append: readOnly,
    remove: readOnly,
  };
}

/** The databases of the library, or of a draft of it, searched through the library's index. */
export function databasesOf(
  library: LibraryView,
  snapshot: FileSnapshot = library.snapshot,
): LibraryDatabases {
  const { references } = library;
  const collection =
    snapshot === library.snapshot ? references.collection : references.collectionOf(snapshot);
  return {
    collection,
    all: () => collection.database(),
    named(name) {
      const file = snapshot.resolve(name);
      return file?.kind === 'database' ? collection.database([file.name]) : undefined;
    },
  };
}

/** A context that reads the library, and has no input. What is written to it goes nowhere. */
export function readingContext(library: LibraryView): Context & { library: LibraryDatabases } {
  const ignore = (): void => {};
  return {
    files: filesOf(library.snapshot),
    library: databasesOf(library),
    input: bytesInput(new Uint8Array()),
    env: {},
    readCatalogue,
    write: ignore,
    say: ignore,
    report: ignore,
  };
}
