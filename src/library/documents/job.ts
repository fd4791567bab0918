import { Arguments, type Option, parseArguments, UsageError } from '../../commands/options.ts';
import { REFER_OPTIONS, settingsOf } from '../../commands/refer/options.ts';
import { tokenize, type Word } from '../../commands/shell/syntax.ts';
import { isStyleName } from '../../core/styles/style-names.ts';
import { shellLine } from '../../core/text/quote.ts';
import {
  choiceOfCsl,
  choiceOfFile,
  cslOfChoice,
  DEFAULT_STYLE,
  fileOfChoice,
  isCslFile,
  type StyleChoice,
} from '../bibliography/style-choice.ts';
import { Folder } from './folder.ts';

/** How a document is run through refer. */
export interface Job {
  /** The document that it belongs to; empty before there is one. */
  document: string;
  /** refer's flags, and the files to read if they are not just the document. */
  options: string;
  /** The style of the proof, unless the options name one. */
  style: StyleChoice;
  /** The macro packages that its build file gives troff, as the values of `-m`: `s` for -ms. */
  packages?: string[];
  /** Its options are those of its build file, and change with it. */
  followsBuild?: boolean;
}

export function plainJob(document: string): Job {
  return { document, options: '', style: DEFAULT_STYLE };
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

/** How many of the first words are a prompt and the name of the command. */
function commandLength(words: readonly string[]): number {
  const command = /^(?:\$ )?(?:refer-workbench )?refer(?= )/.exec(words.join(' '));
  return command?.[0].split(' ').filter((word, at) => word === words[at]).length ?? 0;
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
  return words.slice(commandLength(words.map(({ text }) => text)));
}

/** `names` are those of the library's files. */
export function planOf({ document, options }: Job, names: Iterable<string>): Plan {
  const folder = new Folder(names, document);
  const own =
    document === '' ? [] : [{ path: document.slice(document.lastIndexOf('/') + 1), file: document }];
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
    paths.some((path) => /^-./.test(path)) || (options.length === 0 && commandLength(paths) > 0);
  return shellLine([...options.flatMap(wordsOfOption), ...(isMistakable ? ['--'] : []), ...paths]);
}

function namesFile({ flag, value }: Option): boolean {
  return (
    flag === '-p' || (flag === '--style' && !isStyleName(value)) || (flag === '--csl' && isCslFile(value))
  );
}

/** The paths of the files that options name: databases, a style, operands. */
export function pathsOf({ options, operands }: Arguments): string[] {
  return [...options.filter(namesFile).map(({ value }) => value), ...operands];
}

/** Options with each of their paths changed. */
export function withPaths({ options, operands }: Arguments, change: (path: string) => string): Arguments {
  const changed = options.map((option) =>
    namesFile(option) ? { ...option, value: change(option.value) } : option,
  );
  return new Arguments(changed, operands.map(change));
}

/** The text of options, with a flag given once for each value, where it stood or else last. */
export function withFlag({ options, operands }: Arguments, flag: string, values: readonly string[]): string {
  const others = options.filter((option) => option.flag !== flag);
  const at = options.findIndex((option) => option.flag === flag);
  const given = values.map((value) => ({ flag, value }));
  return optionsText(others.toSpliced(at < 0 ? others.length : at, 0, ...given), operands);
}

/** The style that the options name, else the job's own, else, if its file is gone, the default. */
export function proofStyle({ style }: Job, { args, folder }: Plan): StyleChoice {
  const csl = args.value('--csl');
  const cslFile = csl !== undefined && isCslFile(csl) ? folder.resolve(csl) : undefined;
  if (csl !== undefined) return cslFile === undefined ? choiceOfCsl(csl) : choiceOfFile(cslFile);
  const name = args.value('--style') ?? fileOfChoice(style) ?? style;
  if (isStyleName(name)) return name;
  const file = folder.resolve(name);
  return file === undefined ? DEFAULT_STYLE : choiceOfFile(file);
}

/** The changes that put a job in a style. A macro style that is not embedded is only the proof's. */
export function inStyle(
  { options, operands }: Arguments,
  choice: StyleChoice,
  embeds: boolean,
): Partial<Job> {
  const csl = cslOfChoice(choice);
  const conflicting = csl === undefined ? ['--csl', '--locale'] : ['--style'];
  const args = new Arguments(
    options.filter(({ flag }) => !conflicting.includes(flag)),
    operands,
  );
  if (csl !== undefined) return { style: DEFAULT_STYLE, options: withFlag(args, '--csl', [csl]) };
  return {
    style: choice,
    options: withFlag(args, '--style', embeds ? [fileOfChoice(choice) ?? choice] : []),
  };
}
