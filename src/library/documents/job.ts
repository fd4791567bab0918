import { Arguments, type Option, parseArguments, UsageError } from '../../commands/options.ts';
import { REFER_OPTIONS, settingsOf } from '../../commands/refer/options.ts';
import { tokenize, type Word } from '../../commands/shell/syntax.ts';
import { shellLine } from '../../core/text/quote.ts';
import { DEFAULT_STYLE, type StyleChoice } from '../bibliography/style-choice.ts';
import { Folder } from './folder.ts';

/** How a document is run through refer. */
export interface Job {
  /** The document that it belongs to; empty before there is one. */
  document: string;
  /** refer's flags, and the files to read if they are not just the document. */
  options: string;
  style: StyleChoice;
  /** The export carries the style. The proof always has it. */
  embeds: boolean;
  /** The export has `\[uXXXX]` for all that is not ASCII. */
  ascii: boolean;
}

export function plainJob(document: string): Job {
  return { document, options: '', style: DEFAULT_STYLE, embeds: false, ascii: false };
}

/** A file that a job reads. */
export interface Operand {
  /** As it was typed, and so as `.lf` lines name it. */
  path: string;
  /** Its name in the library, if it is there. */
  file?: string;
}

/** A job's options, understood. */
export interface Plan {
  folder: Folder;
  args: Arguments;
  operands: Operand[];
  /** What is wrong with the options. They then count for nothing. */
  fault?: string;
}

/** The arguments in what may be a whole pasted command: `$ refer -e paper.ms | groff -ms`. */
function wordsOf(options: string): Word[] {
  const { tokens, openQuote } = tokenize(options);
  if (openQuote) throw new UsageError(`the quote ${openQuote} is not closed`);
  const words: Word[] = [];
  for (const token of tokens) {
    if (!('operator' in token)) words.push(token);
    else if (token.operator !== '<') break;
  }
  if (words[0]?.text === '$') words.shift();
  if (words[0]?.text === 'refer-workbench') words.shift();
  if (words[0]?.text === 'refer' && words.length > 1) words.shift();
  return words;
}

/** `names` are those of the library's files. */
export function planOf({ document, options }: Job, names: Iterable<string>): Plan {
  const folder = new Folder(names, document);
  const own = document === '' ? [] : [{ path: document, file: document }];
  try {
    const argv = wordsOf(options).flatMap((word) => folder.expand(word));
    const args = parseArguments(REFER_OPTIONS, argv);
    settingsOf(args);
    const named = args.operands.flatMap((path) =>
      path === '-' ? own : { path, file: folder.resolve(path) },
    );
    return { folder, args, operands: named.length > 0 ? named : own };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { folder, args: new Arguments([], []), operands: own, fault: error.message };
  }
}

function wordsOfOption({ flag, value }: Option): string[] {
  const spec = REFER_OPTIONS.find((option) => option.flag === flag);
  if (spec?.value === undefined) return [flag];
  return spec.optional ? [flag + value] : [flag, value];
}

/** The text of options that `planOf` reads as these. */
export function optionsText(options: readonly Option[], paths: readonly string[]): string {
  const isMistakable =
    paths.some((path) => /^-./.test(path)) || (options.length === 0 && paths[0] === 'refer');
  return shellLine([...options.flatMap(wordsOfOption), ...(isMistakable ? ['--'] : []), ...paths]);
}

/** A plan's options, with another path for each database and operand. */
export function withPaths({ options, operands }: Arguments, change: (path: string) => string): string {
  const changed = options.map(({ flag, value }) => ({ flag, value: flag === '-p' ? change(value) : value }));
  return optionsText(changed, operands.map(change));
}
