import { diagnosticOf } from '../core/diagnostic.ts';
import { Collection } from '../core/index/collection.ts';
import type { Database } from '../core/index/database.ts';
import { selfIndexingDatabase } from '../core/index/scan-database.ts';
import { equalBytes } from '../core/text/bytes.ts';
import type { Context } from './command.ts';
import { tidyPath } from './index/paths.ts';
import { isFile, readIndexed, textFile } from './index/sources.ts';
import { openIndex, type StoredIndex } from './index/stored.ts';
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

function openFiles(path: string, context: Context): Database {
  const stored = indexBeside(path, context);
  const indexed = stored ? readIndexed(path, stored, context) : [];
  const isCovered = indexed.some((file) => file.path === path);
  const own =
    stored && (isCovered || !isFile(path, context)) ? [] : [textFile(path, readUtf8(path, context))];
  const sources = [...own, ...indexed].map((file) => ({ name: file.path, segments: file.segments }));
  return selfIndexingDatabase(new Collection(sources, stored?.built, stored?.wholeFiles));
}

/**
 * The database that a user names: a file of the library, a plain file, or the base name of an index, which may
 * cover several files. Throws an `InputError` if there is none; a covered file that has gone is only reported.
 */
export function openDatabase(name: string, context: Context): Database {
  const { library } = context;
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
