import { diagnosticOf, unlessRefused } from '../../core/diagnostic.ts';
import type { Database } from '../../core/index/database.ts';
import { inMemory } from '../../core/index/files/index-in-place.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import { DatabaseInPlace, type TextInPlace } from '../../core/index/hunt/database-in-place.ts';
import { selfIndexingDatabase } from '../../core/index/hunt/scan-database.ts';
import { once } from '../../core/once.ts';
import type { Context } from '../command.ts';
import { readUtf8 } from '../read.ts';
import { checkIsDatabase, isFile, locateIndexed, readFiles, type TextFile, textFile } from './sources.ts';
import { type Stamps, Watch } from './stamps.ts';
import { openIndex, readManifestFile, type StoredIndex } from './stored.ts';

/** In milliseconds. A new index takes the name of the old, which stays open and true, so there is less hurry. */
const INDEX_WATCH_INTERVAL = 20;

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
  stored: Pick<StoredIndex, 'built' | 'wholeFiles'> | undefined,
  context: Context,
): Database {
  for (const file of stored?.wholeFiles ? [] : files) checkIsDatabase(file, context);
  return selfIndexingDatabase(new Collection(files, stored?.built, stored?.wholeFiles));
}

/** The files of an index, by the names in its tags, if every one still has its stamp. */
function openTexts(
  located: ReadonlyMap<string, string>,
  stamps: Stamps | undefined,
  watch: Watch,
): Map<string, TextInPlace> | undefined {
  const texts = new Map<string, TextInPlace>();
  for (const [name, path] of located) {
    const file = watch.open(path, stamps?.[name]);
    if (!file) return undefined;
    texts.set(name, { path, file });
  }
  return texts;
}

/** Whether a file has the base name of an index that does not cover it. */
function isLeftOut(path: string, covered: readonly string[], context: Context): boolean {
  return isFile(path, context) && !covered.includes(path);
}

/** Without reading the index or its files, if they are all as indxbib left them. */
function openStamped(base: string, context: Context): Database | undefined {
  const described = context.files.open && unlessRefused(() => readManifestFile(base, context));
  if (!described?.indexStamps || !described.manifest) return undefined;
  const { names, manifest, stamps, indexStamps } = described;
  const located = locateIndexed(base, { names, origin: described }, context);
  const paths = [...located.values()];
  const watch = new Watch(context);
  const indexWatch = new Watch(context, INDEX_WATCH_INTERVAL);
  const [ia, ib, ic] = ['ia', 'ib', 'ic'].map((ending) =>
    indexWatch.open(`${base}.${ending}`, indexStamps[ending]),
  );
  const texts = openTexts(located, stamps, watch);
  if (!ia || !ib || !ic || !texts || isLeftOut(base, paths, context)) return undefined;
  const built = once(() => unlessRefused(() => openIndex(base, context))?.built);
  return new DatabaseInPlace(
    {
      manifest,
      index: { ia, ib, ic },
      texts,
      isUnchanged: () => watch.isUnchanged() && indexWatch.isUnchanged(),
      isSound: () => built() !== undefined,
    },
    () => readDatabase(readFiles(paths, false, context), { built: built(), wholeFiles: false }, context),
  );
}

function openUnstamped(path: string, context: Context): Database {
  const stored = indexBeside(path, context);
  if (!stored) return readDatabase([textFile(path, readUtf8(path, context))], stored, context);
  const { built, stamps, wholeFiles } = stored;
  const located = locateIndexed(path, stored, context);
  const covered = [...located.values()];
  const paths = isLeftOut(path, covered, context) ? [path, ...covered] : covered;
  const load = (): Database => readDatabase(readFiles(paths, wholeFiles, context), stored, context);
  const watch = new Watch(context);
  const texts = paths === covered && openTexts(located, stamps, watch);
  if (!texts || !built) return load();
  const index = { ia: inMemory(built.ia), ib: inMemory(built.ib), ic: inMemory(built.ic) };
  const opened = { manifest: built.manifest, index, texts };
  return new DatabaseInPlace(
    { ...opened, isUnchanged: () => watch.isUnchanged(), isSound: () => true },
    load,
  );
}

/** A file, or the files of the index with that base name, read no more than they must be. */
export function openFiles(path: string, context: Context): Database {
  return openStamped(path, context) ?? openUnstamped(path, context);
}
