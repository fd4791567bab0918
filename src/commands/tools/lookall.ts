import { diagnosticOf } from '../../core/diagnostic.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import { hunt } from '../../core/index/hunt/hunt.ts';
import { selfIndexing } from '../../core/index/hunt/scan-database.ts';
import type { Command, Context } from '../command.ts';
import { tidyPath } from '../index/paths.ts';
import { queries } from '../index/searching.ts';
import { readFiles, type TextFile } from '../index/sources.ts';
import { failingOnErrors, withReport } from '../index/status.ts';

const HIDDEN_OR_INDEX = /^\.|\.i[a-dm]?$/;

/** The files below a directory. `above` describes the directories that lead to it. */
function* filesWithin(directory: string, above: readonly string[], context: Context): Generator<string> {
  const { files } = context;
  const names = files.list(directory);
  // A link back to a directory above shows as one with the same time and contents.
  const description = `${files.info(directory)?.modified}/${names.join('/')}`;
  if (above.includes(description) && !context.library) return;
  for (const name of names.filter((each) => !HIDDEN_OR_INDEX.test(each))) {
    const path = tidyPath(`${directory}/${name}`);
    const info = files.info(path);
    try {
      if (info?.isDirectory) yield* filesWithin(path, [...above, description], context);
      // Pipes and devices have no size either.
      else if (info?.size) yield path;
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
}

/** The named files, and the text files below the named directories but for hidden ones and indexes. */
function textFilesAt(paths: readonly string[], context: Context): TextFile[] {
  const quiet = withReport(context, (diagnostic) => {
    if (diagnostic.severity === 'error' && diagnostic.code !== 'binary-file') context.report(diagnostic);
  });
  const found = paths.flatMap((path) =>
    path === '.' || context.files.info(path)?.isDirectory
      ? readFiles([...filesWithin(path, [], context)], true, quiet)
      : readFiles([tidyPath(path)], true, context),
  );
  return [...new Map(found.map((file) => [file.path, file])).values()];
}

export const lookall: Command = {
  name: 'lookall',
  summary: 'Name the text files that have all the given words, or those of each line of standard input.',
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
