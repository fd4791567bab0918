import type { Command } from '../command.ts';
import {
  openDatabases,
  printsVersion,
  SEARCH_OPTIONS,
  searchSettings,
  VERSION_OPTIONS,
  writeFound,
} from '../index/searching.ts';
import { failingOnErrors } from '../index/status.ts';
import { UsageError } from '../options.ts';

export const lkbib: Command = {
  name: 'lkbib',
  summary: 'Print the references that have all the given words; exit 1 if there are none.',
  operands: 'word...',
  options: [
    ...SEARCH_OPTIONS,
    { flag: '-n', help: 'do not search the default database' },
    { flag: '-p', value: 'DATABASE', help: 'search DATABASE first; may be repeated' },
    ...VERSION_OPTIONS,
  ],
  run: failingOnErrors(async (args, context) => {
    if (printsVersion('lkbib', args, context)) return 0;
    if (args.operands.length === 0) throw new UsageError('give some words to look for');
    const settings = searchSettings(args);
    const databases = await openDatabases(args.values('-p'), !args.has('-n'), context);
    return writeFound(databases, args.operands.join(' '), settings, context) > 0 ? 0 : 1;
  }),
};
