import type { Database } from '../core/index/database.ts';
import { equalBytes } from '../core/text/bytes.ts';
import type { Context } from './command.ts';
import { openFiles } from './index/opening.ts';
import { tidyPath } from './index/paths.ts';
import { withoutIndexEnding } from './index/stored.ts';

/** The system's database in the papers. In the page, that is the library. */
const SYSTEM_DATABASE = '/usr/dict/papers/Ind';

/** The base name of the library's own index files, and inv's and hunt's default. */
export const DEFAULT_INDEX = 'Index';

/**
 * The database that a user names: a file of the library, a plain file, or the base name of an index, which may
 * cover several files. Throws an `InputError` if there is none; a covered file that has gone is only reported.
 */
export function openDatabase(typed: string, context: Context): Database {
  const { library } = context;
  const name = withoutIndexEnding(typed, context);
  const inLibrary = library?.named(name);
  if (inLibrary) return inLibrary;
  if (library && (name === SYSTEM_DATABASE || isLibraryIndex(name, context))) return library.all();
  return openFiles(tidyPath(name), context);
}

/** Whether a base name stands for the library's own index, and not for one that the user has made. */
export function isLibraryIndex(base: string, { library, files }: Context): boolean {
  if (!library || base !== DEFAULT_INDEX) return false;
  const own = library.collection?.index;
  return !files.info(`${base}.ia`) || (own !== undefined && equalBytes(files.read(`${base}.ia`), own.ia));
}
