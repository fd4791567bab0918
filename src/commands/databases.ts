import { diagnosticOf } from '../core/diagnostic.ts';
import { Collection } from '../core/index/collection.ts';
import type { Database } from '../core/index/database.ts';
import { databaseInPlace } from '../core/index/in-place.ts';
import { selfIndexingDatabase } from '../core/index/scan-database.ts';
import { equalBytes } from '../core/text/bytes.ts';
import type { Context } from './command.ts';
import { tidyPath } from './index/paths.ts';
import {
  checkIsDatabase,
  isFile,
  locateIndexed,
  readFiles,
  type TextFile,
  textFile,
} from './index/sources.ts';
import { openInPlace } from './index/stamps.ts';
import { openIndex, type StoredIndex, withoutIndexEnding } from './index/stored.ts';
import { readUtf8 } from './read.ts';

/** The system's database in the papers. In the page, that is the library. */
const SYSTEM_DATABASE = '/usr/dict/papers/Ind';

/** The base name of the library's own index files, and inv's and hunt's default. */
export const DEFAULT_INDEX = 'Index';

/** A file can be searched whatever has become of its index. */
function indexBeside(path: string, context: Context): StoredIndex | undefined {
  try {
    return openIndex(path, context);
  } catch (error) {
    if (!isFile(path, context)) throw error;
    context.report({ ...diagnosticOf(error), severity: 'warning' });
    return undefined;
  }
}

function readDatabase(
  files: readonly TextFile[],
  stored: StoredIndex | undefined,
  context: Context,
): Database {
  for (const file of stored?.wholeFiles ? [] : files) checkIsDatabase(file, context);
  return selfIndexingDatabase(new Collection(files, stored?.built, stored?.wholeFiles));
}

function openFiles(path: string, context: Context): Database {
  const stored = indexBeside(path, context);
  if (!stored) return readDatabase([textFile(path, readUtf8(path, context))], stored, context);
  const located = locateIndexed(path, stored, context);
  const covered = [...located.values()];
  const paths = isFile(path, context) && !covered.includes(path) ? [path, ...covered] : covered;
  const load = (): Database => readDatabase(readFiles(paths, stored.wholeFiles, context), stored, context);
  const inPlace = paths === covered && openInPlace(stored, located, context);
  return inPlace && stored.built ? databaseInPlace(stored.built, inPlace, load) : load();
}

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
