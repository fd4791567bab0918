/** Turns the name of a database into something to search: the library's file, a plain file or an index. */

import { diagnosticOf, unlessRefused } from '../core/diagnostic.ts';
import type { Database } from '../core/index/database.ts';
import type { BuiltIndex } from '../core/index/files/manifest.ts';
import { type CitationKeys, citationKeys, withKeys } from '../core/index/hunt/citation-keys.ts';
import { Collection } from '../core/index/hunt/collection.ts';
import { DatabaseInPlace, type TextInPlace } from '../core/index/hunt/database-in-place.ts';
import { inMemory } from '../core/index/hunt/file-in-place.ts';
import { selfIndexingDatabase } from '../core/index/hunt/scan-database.ts';
import { cached } from '../core/lists.ts';
import { once } from '../core/once.ts';
import { equalBytes } from '../core/text/bytes.ts';
import type { Context } from './command.ts';
import type { ParsedManifest } from './index/manifest-file.ts';
import { isFile, locateIndexed, tidyPath } from './index/paths.ts';
import { checkIsDatabase, readFiles, type TextFile, textFile } from './index/sources.ts';
import { type Stamps, StampWatch } from './index/stamps.ts';
import { openIndex, readManifestFile, type StoredIndex, withoutIndexEnding } from './index/stored.ts';
import { convertedName, foreignFormat, loadedImporters } from './other-formats.ts';
import { readUtf8 } from './read.ts';

/** The system's database in the papers. In the page, that is the library. */
const SYSTEM_DATABASE = '/usr/dict/papers/Ind';

/** The base name of the library's own index files, and inv's and hunt's default. */
export const DEFAULT_INDEX = 'Index';

/** A file can be searched whatever has become of its index. */
function indexBeside(path: string, context: Context, im?: ParsedManifest): StoredIndex | undefined {
  try {
    return openIndex(path, context, im);
  } catch (error) {
    if (!isFile(path, context)) throw error;
    context.report({ ...diagnosticOf(error), severity: 'warning' });
    return undefined;
  }
}

function readDatabase(
  files: readonly TextFile[],
  context: Context,
  built?: BuiltIndex,
  wholeFiles = false,
): Database {
  const formats = wholeFiles ? [] : files.map(({ bytes }) => foreignFormat(bytes));
  const foreign = formats.findIndex(Boolean);
  const format = formats[foreign];
  if (format) {
    const sources = files.map(({ name, bytes }, at) => ({
      name,
      bytes,
      ...(formats[at] && { format: formats[at] }),
    }));
    return loadedImporters(files[foreign]?.path ?? '', format).importedDatabase(sources, context);
  }
  for (const file of wholeFiles ? [] : files) checkIsDatabase(file, context);
  return selfIndexingDatabase(new Collection(files, built, wholeFiles));
}

/** The files of an index, by the names in its tags, if every one still has its stamp. */
function openTexts(
  located: ReadonlyMap<string, string>,
  stamps: Stamps | undefined,
  watch: StampWatch,
): Map<string, TextInPlace> | undefined {
  const texts = new Map<string, TextInPlace>();
  for (const [name, path] of located) {
    const file = watch.open(path, stamps?.[name]);
    if (!file) return undefined;
    texts.set(name, { path, file });
  }
  return texts;
}

/** An edit is plainly a reason to run indxbib, but a copy is not, so only that is told. */
function noteLostStamps(
  file: string,
  files: readonly TextFile[],
  built: BuiltIndex | undefined,
  context: Context,
): void {
  if (!built || !context.files.open || new Collection(files, built).unindexedBytes > 0) return;
  const message = 'copied or touched since it was indexed, so it is read whole; run indxbib again for speed';
  context.report({ file, severity: 'note', code: 'read-whole', message });
}

/** A file, or the files of the index with that base name. Neither is read whole while it is as indxbib left it. */
function openFiles(path: string, context: Context): Database {
  const im = unlessRefused(() => readManifestFile(path, context));
  const watch = new StampWatch(context);
  const [ia, ib, ic] = ['ia', 'ib', 'ic'].map((ending) =>
    watch.open(`${path}.${ending}`, im?.indexStamps?.[ending]),
  );
  const stamped = ia && ib && ic && { ia, ib, ic };
  const stored: StoredIndex | undefined =
    stamped && im ? { names: im.names, origin: im, wholeFiles: false } : indexBeside(path, context, im);
  if (!stored) return readDatabase([textFile(path, readUtf8(path, context))], context);
  const built = once(() => (stamped ? unlessRefused(() => openIndex(path, context)) : stored)?.built);
  const located = locateIndexed(path, stored, context);
  const covered = [...located.values()];
  // A file may have the base name of an index that does not cover it.
  const paths = isFile(path, context) && !covered.includes(path) ? [path, ...covered] : covered;
  const { wholeFiles } = stored;
  const load = (): Database =>
    readDatabase(readFiles(paths, wholeFiles, context), context, built(), wholeFiles);
  const texts = paths === covered && openTexts(located, im?.stamps, watch);
  const read = texts && !stamped && built();
  const index = read ? { ia: inMemory(read.ia), ib: inMemory(read.ib), ic: inMemory(read.ic) } : stamped;
  if (!texts || !index || !im?.manifest) {
    const files = readFiles(paths, wholeFiles, context);
    if (im?.indexStamps) noteLostStamps(path, files, built(), context);
    return readDatabase(files, context, built(), wholeFiles);
  }
  const checks = { isUnchanged: () => watch.isUnchanged(), isSound: () => built() !== undefined };
  return new DatabaseInPlace({ manifest: im.manifest, index, texts, ...checks }, load);
}

/** A paper is run again after each keystroke, so the keys of a file last as long as the library is unchanged. */
const libraryKeys = new WeakMap<Collection, Map<string, CitationKeys>>();

/** The library's file that one of another format became, if the name is that of the original. */
function openConverted(name: string, context: Context): Database | undefined {
  const { library } = context;
  const converted = convertedName(name, context);
  const database = converted && library?.named(converted);
  if (!library || !database) return undefined;
  const byFile = cached(libraryKeys, library.collection, () => new Map());
  const keys = cached(byFile, database.files.join(), () => citationKeys(database));
  return withKeys(database, () => keys);
}

/**
 * The database that a user names: a file of the library, a plain file, or the base name of an index, which may
 * cover several files. One of another format needs `withImporters`. Throws an `InputError` if there is none; a covered file that has gone is only reported.
 */
export function openDatabase(typed: string, context: Context): Database {
  const { library } = context;
  const name = withoutIndexEnding(typed, context);
  const inLibrary = library?.named(name) ?? openConverted(name, context);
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
