import { InputError } from '../../core/diagnostic.ts';
import { changedSince, misfitFiles } from '../../core/index/files/changes.ts';
import { Postings } from '../../core/index/files/postings.ts';
import { codeOf } from '../../core/index/hash.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import { hunt as huntFor, type IndexedFiles, soughtWords } from '../../core/index/hunt/hunt.ts';
import { selfIndexing } from '../../core/index/hunt/scan-database.ts';
import { plural } from '../../core/text/plural.ts';
import type { Command, Context } from '../command.ts';
import { DEFAULT_INDEX, isLibraryIndex } from '../databases.ts';
import { locateIndexed } from '../index/paths.ts';
import { queries, writeItem } from '../index/searching.ts';
import { readFiles, type TextFile } from '../index/sources.ts';
import { failingOnErrors } from '../index/status.ts';
import { openIndex, type StoredIndex, withoutIndexEnding } from '../index/stored.ts';
import { type Arguments, UsageError } from '../options.ts';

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
function openIndexedFiles(name: string, context: Context): IndexedFiles {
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

const HOW_MANY = { value: 'y|n|N', optional: true, attached: /^(?:[yn]|\d+)/ };

/** How many items `-F` or `-T` asks for. */
function howMany(args: Arguments, flag: string, otherwise: 'y' | 'n'): number {
  const value = args.value(flag) ?? otherwise;
  return value === 'y' || value === '' ? Infinity : value === 'n' ? 0 : Number(value);
}

function writeFrequencies({ collection, index }: IndexedFiles, query: string, context: Context): void {
  if (!index) return;
  const postings = new Postings(index);
  for (const key of soughtWords(collection, index, query).flatMap(({ keys }) => keys)) {
    const code = codeOf(key, postings.tableSize);
    context.write(`${key}: hash code ${code}, ${plural(postings.list(code).length, 'posting')}\n`);
  }
}

export const hunt: Command = {
  name: 'hunt',
  summary: 'Print the items of an index that match each line of standard input.',
  operands: '[NAME]',
  options: [
    { flag: '-a', help: 'print false drops too' },
    { flag: '-C', value: 'N', help: 'an item may lack N of the words; those with the most come first' },
    {
      flag: '-F',
      ...HOW_MANY,
      help: 'print the text of all items (the default), of none, or of the first N',
    },
    { flag: '-g', help: 'report a file that has changed since it was indexed, and do not search it' },
    { flag: '-i', value: 'QUERY', help: 'search for QUERY, and do not read standard input' },
    { flag: '-l', value: 'N', help: 'keep at most N items for a query (default all)' },
    { flag: '-p', help: "print each key's hash code and how many postings it has" },
    {
      flag: '-T',
      ...HOW_MANY,
      help: 'print the tags of all items, of none (the default), or of the first N',
    },
  ],
  run: failingOnErrors(async (args, context) => {
    if (args.operands.length > 1)
      throw new UsageError('name one index; queries come from standard input or -i');
    const options = { mayLack: args.integer('-C'), unchecked: args.has('-a'), skipsChanged: args.has('-g') };
    const [texts, tags] = [howMany(args, '-F', 'y'), howMany(args, '-T', 'n')];
    const limit = args.integer('-l', 1) ?? Infinity;
    const indexed = openIndexedFiles(args.operands[0] ?? DEFAULT_INDEX, context);
    for (const file of options.skipsChanged ? indexed.changed : []) {
      const message = 'changed since the index was made, so not searched';
      context.report({ file, severity: 'error', code: 'stale-index', message });
    }
    // The library keeps its own index up to date.
    const current = context.library ? () => indexed.collection : selfIndexing(indexed.collection);
    for await (const query of args.has('-i') ? args.values('-i') : queries(context)) {
      if (args.has('-p')) writeFrequencies(indexed, query, context);
      const found = huntFor({ ...indexed, collection: current() }, query, options);
      if (found.length > limit) {
        const message = `'${query}' finds ${found.length} items; -l keeps the first ${limit}`;
        context.report({ severity: 'warning', code: 'list-cut-short', message });
      }
      for (const { tag } of found.slice(0, Math.min(tags, limit))) context.write(`${tag}\n`);
      for (const { text } of found.slice(0, Math.min(texts, limit))) writeItem(text, context);
    }
    return 0;
  }),
};
