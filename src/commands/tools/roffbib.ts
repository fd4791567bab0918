import { once } from '../../core/once.ts';
import { Bibliography } from '../../core/roffbib/bibliography.ts';
import type { ListForm } from '../../core/roffbib/passages.ts';
import { isStyleName, STYLE_NAMES } from '../../core/styles/style-names.ts';
import { builtInStyle, type Style } from '../../core/styles/styles.ts';
import type { Command, Context } from '../command.ts';
import { checkCslFlags } from '../csl-options.ts';
import { failingOnErrors } from '../index/status.ts';
import { type Arguments, UsageError } from '../options.ts';
import { readText, totalSize } from '../read.ts';
import { readDatabases, recordsIn } from '../records-with-lines.ts';
import { formatOptionsOf, IDLE_OPTIONS, ROFFBIB_OPTIONS } from '../roffbib/options.ts';

/** A list that is worth a second thread. Its size is known sooner, so that the thread can start while it is read. */
const LONG_LIST = { bytes: 600_000, records: 1500 };

function styleOf(args: Arguments, context: Context): Style {
  const file = args.value('-m');
  const name = args.value('--style') ?? 'classic';
  if (!isStyleName(name))
    throw new UsageError(`--style takes one of ${STYLE_NAMES.join(', ')}, not '${name}'`);
  if (file === undefined) return builtInStyle(name);
  if (args.has('--style')) throw new UsageError('give -m or --style, not both');
  return { name: file, text: readText(file, context) };
}

function formOf(args: Arguments): ListForm | 'roff' {
  return args.has('--roff') ? 'roff' : args.has('--html') ? 'html' : 'text';
}

async function cslPieces(args: Arguments, context: Context): Promise<Iterable<string>> {
  const { cslBibliographyOf } = await import('../roffbib/csl.ts');
  return (await cslBibliographyOf(args, context))[formOf(args)](context.report);
}

async function macroPieces(
  args: Arguments,
  context: Context,
): Promise<Iterable<string> | AsyncIterable<string>> {
  const form = formOf(args);
  const options = { ...formatOptionsOf(args), readFile: (name: string) => readText(name, context) };
  const style = styleOf(args, context);
  // A user's style may read files, which only this thread can.
  const startThread = once(() =>
    form === 'roff' || args.has('-m') ? undefined : context.startListThread?.(),
  );
  const early = totalSize(args.operands, context) >= LONG_LIST.bytes ? startThread() : undefined;
  const records = recordsIn(await readDatabases(args.operands, context));
  const thread = records.length >= LONG_LIST.records ? startThread() : early;
  const list = new Bibliography(records, style, options);
  return thread && form !== 'roff'
    ? list.writtenBy(thread, form, context.report)
    : list[form](context.report);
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
    const pieces = await (args.has('--csl') ? cslPieces : macroPieces)(args, context);
    for await (const piece of pieces) context.write(piece);
    return 0;
  }),
};
