import { type IndexSettings, invertStreams } from '../../core/index/build.ts';
import { nextPrime } from '../../core/index/hash.ts';
import { MAX_TABLE_SIZE } from '../../core/index/inv/inv.ts';
import { KEY_LENGTH } from '../../core/index/words/packing.ts';
import type { Command, Context } from '../command.ts';
import { inputNames, KEY_OPTIONS, keySettings } from '../index/key-options.ts';
import { printsVersion, VERSION_OPTIONS } from '../index/searching.ts';
import { checkIsDatabase, readFiles } from '../index/sources.ts';
import { isAsSaved, stampsOf, usableStamps } from '../index/stamps.ts';
import { failingOnErrors } from '../index/status.ts';
import { writeUnmadeIndex } from '../index/stored.ts';
import { NotStreamable, streamFiles } from '../index/streamed-sources.ts';
import { type Arguments, UsageError } from '../options.ts';
import { foreignFormat } from '../other-formats.ts';
import { totalSize } from '../read.ts';

function indexSettings(args: Arguments, context: Context): IndexSettings {
  const leastSize = args.integer('-h', 1, MAX_TABLE_SIZE);
  return {
    ...keySettings(args, context),
    longest: Math.min(KEY_LENGTH, args.integer('-t', 1) ?? KEY_LENGTH),
    tableSize: leastSize && nextPrime(leastSize),
    listsKeys: false,
  };
}

function unlessNotStreamable(error: unknown): undefined {
  if (!(error instanceof NotStreamable)) throw error;
}

export const indxbib: Command = {
  name: 'indxbib',
  summary: 'Index databases for refer, lookbib, lkbib and hunt.',
  operands: 'database...',
  options: [
    ...KEY_OPTIONS,
    { flag: '-d', value: 'DIR', help: 'record DIR as the directory that the file names start from' },
    {
      flag: '-h',
      value: 'N',
      help: 'use the first prime from N on as the table size (by default, one to suit the data)',
    },
    { flag: '-o', value: 'NAME', help: 'write NAME.ia and so on (default the first database, or Ind)' },
    { flag: '-t', value: 'N', help: `keep N characters of a key (default and most ${KEY_LENGTH})` },
    ...VERSION_OPTIONS,
  ],
  run: failingOnErrors(async (args, context) => {
    if (printsVersion('indxbib', args, context)) return 0;
    const settings = indexSettings(args, context);
    const names = [...new Set(await inputNames(args, context))];
    if (names.length === 0) throw new UsageError('name the databases to index');
    const work = context.workFor?.(totalSize(names, context));
    let stamps = stampsOf(names, context);
    const streams = settings.wholeFiles ? undefined : streamFiles(names, context);
    let index = await (streams && invertStreams(streams, settings, work).catch(unlessNotStreamable));
    if (!index) {
      const files = readFiles(names, args.has('-w'), context);
      if (files.length === 0) return 1;
      for (const file of args.has('-w') ? [] : files) checkIsDatabase(file, context);
      // Without stamps the files are read, which one in another format or encoding must be.
      if (files.some((file) => !stamps[file.path] || foreignFormat(file.bytes) || !isAsSaved(file, context)))
        stamps = {};
      index = await invertStreams(files, settings, work);
    }
    const options = {
      stamps: usableStamps(stamps, index.description),
      directory: args.value('-d') ?? context.env.PWD,
    };
    writeUnmadeIndex(args.value('-o') ?? args.operands[0] ?? 'Ind', index, options, context);
    return 0;
  }),
};
