import { Bibliography } from '../../core/roffbib/bibliography.ts';
import { isStyleName, STYLE_NAMES } from '../../core/styles/style-names.ts';
import { builtInStyle, type Style } from '../../core/styles/styles.ts';
import type { Command, Context } from '../command.ts';
import { checkCslFlags } from '../csl-options.ts';
import { failingOnErrors } from '../index/status.ts';
import { type Arguments, UsageError } from '../options.ts';
import { readText } from '../read.ts';
import { readDatabases, recordsIn } from '../records-with-lines.ts';
import { formatOptionsOf, IDLE_OPTIONS, ROFFBIB_OPTIONS } from '../roffbib/options.ts';

/** In records: a list that is worth a second thread and can be copied to it. */
const SHARED = { least: 2500, most: 100_000 };

function styleOf(args: Arguments, context: Context): Style {
  const file = args.value('-m');
  const name = args.value('--style') ?? 'classic';
  if (!isStyleName(name))
    throw new UsageError(`--style takes one of ${STYLE_NAMES.join(', ')}, not '${name}'`);
  if (file === undefined) return builtInStyle(name);
  if (args.has('--style')) throw new UsageError('give -m or --style, not both');
  return { name: file, text: readText(file, context) };
}

async function bibliographyOf(args: Arguments, context: Context): Promise<Bibliography> {
  const options = formatOptionsOf(args);
  const style = styleOf(args, context);
  const databases = await readDatabases(args.operands, context);
  const records = recordsIn(databases);
  // A user's style may read files, and with --roff this thread has nothing else to do.
  const isShared =
    records.length >= SHARED.least && records.length <= SHARED.most && !args.has('-m') && !args.has('--roff');
  const readyEntry = isShared ? context.entriesAhead?.({ databases, style, options }) : undefined;
  const readFile = (name: string): string => readText(name, context);
  return new Bibliography(records, style, { ...options, readFile, readyEntry });
}

function noteIdleFlags(args: Arguments, context: Context): void {
  const idle = IDLE_OPTIONS.map(({ flag }) => flag).concat(args.has('--roff') ? [] : ['-n']);
  for (const flag of idle.filter((candidate) => args.has(candidate))) {
    const message = `${flag} has no effect here; for pages and printers, give the output of --roff to groff`;
    context.report({ severity: 'note', code: 'idle-flag', message });
  }
}

export const roffbib: Command = {
  name: 'roffbib',
  summary: 'Format the records of databases as a bibliography, in the order given.',
  operands: '[file...]',
  options: ROFFBIB_OPTIONS,
  run: failingOnErrors(async (args, context) => {
    if (args.has('--roff') && args.has('--html')) throw new UsageError('give --roff or --html, not both');
    checkCslFlags(args);
    noteIdleFlags(args, context);
    const make = args.has('--csl') ? (await import('../roffbib/csl.ts')).cslBibliographyOf : bibliographyOf;
    const bibliography = await make(args, context);
    const form = args.has('--roff') ? 'roff' : args.has('--html') ? 'html' : 'text';
    for (const piece of bibliography[form]((diagnostic) => context.report(diagnostic))) context.write(piece);
    return 0;
  }),
};
