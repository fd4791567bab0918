import { Collection } from '../../core/index/hunt/collection.ts';
import { hunt } from '../../core/index/hunt/hunt.ts';
import { selfIndexing } from '../../core/index/hunt/scan-database.ts';
import type { Command } from '../command.ts';
import { queries } from '../index/searching.ts';
import { failingOnErrors } from '../index/status.ts';
import { textFilesAt } from '../index/text-files.ts';

export const lookall: Command = {
  name: 'lookall',
  summary: 'name the text files that have all the given words, or those of each line of standard input',
  operands: '[word...]',
  options: [
    { flag: '-C', value: 'N', help: 'a file may lack N of the words; those with the most come first' },
    {
      flag: '-p',
      value: 'PATH',
      help: 'search this file or directory, not the current one; may be repeated',
    },
  ],
  run: failingOnErrors(async (args, context) => {
    const mayLack = args.integer('-C');
    const files = textFilesAt(args.has('-p') ? args.values('-p') : ['.'], context);
    const current = selfIndexing(new Collection(files, undefined, true));
    for await (const query of args.operands.length > 0 ? [args.operands.join(' ')] : queries(context)) {
      const found = hunt({ collection: current(), changed: new Set() }, query, { mayLack });
      context.write(found.map(({ tag }) => `${tag}\n`).join(''));
    }
    return 0;
  }),
};
