import { Query } from '../../core/index/words/query.ts';
import type { Command } from '../command.ts';
import {
  openDatabases,
  printsVersion,
  queries,
  SEARCH_OPTIONS,
  searchSettings,
  VERSION_OPTIONS,
  writeFound,
} from '../index/searching.ts';
import { failingOnErrors } from '../index/status.ts';

const INSTRUCTIONS = 'Type some words of a reference, then Enter. Control-D ends.\n';

const MOST_AT_ONCE = 10_000;

export const lookbib: Command = {
  name: 'lookbib',
  summary: 'Print the references that match each line of standard input.',
  operands: '[database...]',
  options: [...SEARCH_OPTIONS, { flag: '-n', help: 'give no instructions' }, ...VERSION_OPTIONS],
  run: failingOnErrors(async (args, context) => {
    if (printsVersion('lookbib', args, context)) return 0;
    const settings = searchSettings(args);
    const databases = await openDatabases(args.operands, args.operands.length === 0, context);
    if (databases.length === 0) return 1;
    if (context.input.interactive && !args.has('-n')) context.say(INSTRUCTIONS);
    for await (const first of queries(context)) {
      const texts = [first];
      while (texts.length < MOST_AT_ONCE && context.input.hasLine?.())
        texts.push((await context.input.line()) ?? '');
      for (const database of databases) database.expect?.(texts.map((text) => new Query(text, settings)));
      for (const text of texts) writeFound(databases, text, settings, context);
    }
    return 0;
  }),
};
