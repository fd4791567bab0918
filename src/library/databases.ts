import type { LibraryDatabases } from '../commands/command.ts';
import type { Collection } from '../core/index/collection.ts';
import type { Shelf } from './shelf.ts';

/** The library as the tools see it. `collection` is of the shelf's databases. */
export function databasesOf(shelf: Shelf, collection: Collection): LibraryDatabases {
  return {
    all: () => collection.database(),
    named(name) {
      const file = shelf.resolve(name);
      return file?.kind === 'database' ? collection.database([file.name]) : undefined;
    },
  };
}
