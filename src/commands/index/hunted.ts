import { InputError } from '../../core/diagnostic.ts';
import { changedSince, misfitFiles } from '../../core/index/files/changes.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import type { Hunted } from '../../core/index/hunt/hunt.ts';
import type { Context } from '../command.ts';
import { isLibraryIndex } from '../databases.ts';
import { locateIndexed, readFiles, type TextFile } from './sources.ts';
import { openIndex, type StoredIndex, withoutIndexEnding } from './stored.ts';

function changedFiles(
  base: string,
  stored: StoredIndex,
  files: readonly TextFile[],
  context: Context,
): Set<string> {
  const { built, index } = stored;
  if (built) return changedSince(built.manifest, files);
  if (!index) return new Set();
  if (!index.id && !stored.wholeFiles)
    return misfitFiles(index.ic, new Map(files.map(({ name, bytes }) => [name, bytes])));
  // Such tags need not fall on items, so only the clock can tell.
  const modified = (path: string): number => context.files.info(path)?.modified ?? 0;
  return new Set(files.filter(({ path }) => modified(path) > modified(`${base}.ia`)).map(({ name }) => name));
}

/** The index with a base name and the files that it covers, for hunt. */
export function openHunted(name: string, context: Context): Hunted {
  const base = withoutIndexEnding(name, context);
  const collection = isLibraryIndex(base, context) ? context.library?.collection : undefined;
  if (collection) {
    const { index, sources } = collection;
    return { collection, index, changed: index ? changedSince(index.manifest, sources) : new Set() };
  }
  const stored = openIndex(base, context);
  if (!stored) {
    const message = 'no such index; make one with indxbib, or with mkey and inv';
    throw new InputError('unreadable-file', message, { file: `${base}.ia` });
  }
  const files = [...locateIndexed(base, stored, context)].flatMap(([name, path]) =>
    readFiles([path], stored.wholeFiles, context).map((file) => ({ ...file, name })),
  );
  return {
    collection: new Collection(files, stored.built, stored.wholeFiles),
    index: stored.index,
    changed: changedFiles(base, stored, files, context),
  };
}
