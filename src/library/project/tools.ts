// What each program of a build does with the files that flow through it.

import { type Option, parseArguments, UsageError } from '../../commands/options.ts';
import { REFER_OPTIONS, settingsOf } from '../../commands/refer/options.ts';
import { resolveName } from '../names.ts';
import type { Directory } from './directory.ts';

/** A file as a command names it, and its name in the library if it is there. */
export interface Input {
  path: string;
  file?: string;
}

export interface Place {
  file: string;
  line: number;
}

/** One run of refer, or of troff alone. */
export interface Build {
  place: Place;
  inputs: Input[];
  usesRefer: boolean;
  /** refer's, but for `-p`. */
  options: Option[];
  databases: Input[];
  packages?: string[];
  /** Flags that our refer lacks, and programs that change the text before refer reads it. */
  ignored: string[];
}

/** What goes through a pipe, or into a file that the build makes. */
export interface Stream {
  /** The files whose text it is, so far as refer has not read them. */
  inputs: Input[];
  isExpanded: boolean;
  filters: string[];
  /** The runs of refer whose output it holds. */
  builds: Build[];
}

/** What a program has to work with. */
export interface Invocation {
  directory: Directory;
  place: Place;
  stdin: Stream;
  /** The value of `REFER`. */
  defaultDatabase: string;
  /** The files made so far, by their names in the library. */
  made: Map<string, Stream>;
  builds: Build[];
}

const MOST_INPUTS = 1000;
const TROFF = /^(?:[a-z]{0,4}roff|pdfmom)$/;
/** These leave citations as they are. */
const PREPROCESSOR = /^(?:cat|tee|preconv|iconv|sortbib|[gnd]?(?:soelim|tbl|eqn|pic|grap|grn|chem))$/;
/** groff's flags that take a value. */
const TROFF_FLAG = /^-([^dDfFIKLmMnoPrTwW]*)(?:([dDfFIKLmMnoPrTwW])(.*))?$/s;

export function joinStreams(streams: readonly Stream[]): Stream {
  return {
    // Each command of a group is offered the same input, but only one reads it.
    inputs: [...new Set(streams.flatMap(({ inputs }) => inputs))].slice(0, MOST_INPUTS),
    isExpanded: streams.some(({ isExpanded }) => isExpanded),
    filters: [...new Set(streams.flatMap(({ filters }) => filters))],
    builds: [...new Set(streams.flatMap(({ builds }) => builds))],
  };
}

export const NOTHING = joinStreams([]);

export function streamOf(path: string, { directory, made, stdin }: Invocation): Stream {
  if (path === '-' || path === '/dev/stdin') return stdin;
  const stream = made.get(directory.nameOf(path)) ?? NOTHING;
  // What is made from no roff, as from Markdown, is a source itself.
  const isTraced = stream.inputs.length > 0 || stream.builds.length > 0;
  return isTraced ? stream : { ...NOTHING, inputs: [{ path, file: directory.find(path) }] };
}

function read(paths: readonly string[], call: Invocation): Stream {
  return paths.length > 0 ? joinStreams(paths.map((path) => streamOf(path, call))) : call.stdin;
}

/** A database may be anywhere in the library, and be named by its index. */
function databasesAt(path: string, call: Invocation): Input[] {
  const { kinds } = call.directory.files;
  const { inputs } = streamOf(path.replace(/\.i[abc]?$/, ''), call);
  return inputs.map((input) => ({
    path: input.path,
    file: input.file ?? resolveName(kinds.keys(), input.path),
  }));
}

function addBuild(
  stream: Stream,
  call: Invocation,
  options?: readonly Option[],
  refused: string[] = [],
): Stream {
  const given = options ?? [];
  const usesDefault = options && call.defaultDatabase !== '' && !given.some(({ flag }) => flag === '-n');
  const paths = given.filter(({ flag }) => flag === '-p').map(({ value }) => value);
  const others = given.filter(({ flag }) => flag !== '-p');
  const build: Build = {
    place: call.place,
    inputs: stream.inputs,
    usesRefer: options !== undefined,
    options: stream.isExpanded ? [...others, { flag: '--soelim', value: '' }] : others,
    databases: [...paths, ...(usesDefault ? [call.defaultDatabase] : [])].flatMap((path) =>
      databasesAt(path, call),
    ),
    ignored: [...refused, ...stream.filters],
  };
  call.builds.push(build);
  return { ...NOTHING, builds: [...stream.builds, build] };
}

function isAccepted(words: string[]): boolean {
  try {
    settingsOf(parseArguments(REFER_OPTIONS, words));
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

function refer(args: readonly string[], call: Invocation): Stream {
  const [kept, refused]: [string[], string[]] = [[], []];
  for (let at = 0; at < args.length; at++) {
    const [word = '', next = ''] = args.slice(at, at + 2);
    if (isAccepted([word])) kept.push(word);
    else if (next !== '' && isAccepted([word, next])) kept.push(word, args[++at] ?? '');
    else refused.push(word);
  }
  const { options, operands } = parseArguments(REFER_OPTIONS, kept);
  return addBuild(read(operands, call), call, options, refused);
}

function troff(name: string, args: readonly string[], call: Invocation): Stream {
  const operands: string[] = [];
  let switches = '';
  const packages = name === 'pdfmom' ? ['om'] : [];
  for (let at = 0; at < args.length; at++) {
    const word = args[at] ?? '';
    if (word === '-' || !word.startsWith('-')) operands.push(word);
    else if (!word.startsWith('--')) {
      const [, letters = '', flag, attached] = TROFF_FLAG.exec(word) ?? [];
      const value = flag ? attached || args[++at] || '' : '';
      switches += letters;
      if (flag === 'm' && value !== '') packages.push(value);
    }
  }
  const input = read(operands, call);
  const stream = { ...input, isExpanded: input.isExpanded || switches.includes('s') };
  const output =
    input.builds.length > 0 ? input : addBuild(stream, call, switches.includes('R') ? [] : undefined);
  for (const build of output.builds) build.packages ??= packages;
  return NOTHING;
}

/** Any other program is taken to pass on the roff or the records that it is given. */
function filter(name: string, args: readonly string[], call: Invocation): Stream {
  const { directory, made } = call;
  const isKnown = PREPROCESSOR.test(name);
  const isInput = (word: string, at: number): boolean => {
    if (word === '-') return true;
    if (word.startsWith('-') || /^-[fIo]$/.test(args[at - 1] ?? '')) return false;
    const kind = directory.files.kinds.get(directory.find(word) ?? '');
    return (
      name === 'cat' ||
      made.has(directory.nameOf(word)) ||
      (kind !== undefined && (isKnown || kind !== 'text'))
    );
  };
  const stream = read(args.filter(isInput), call);
  const filters = isKnown ? stream.filters : [...stream.filters, name];
  return { ...stream, filters, isExpanded: stream.isExpanded || name.endsWith('soelim') };
}

/** Notes the builds and files that a program makes, and gives its output. */
export function runTool(name: string, args: readonly string[], call: Invocation): Stream {
  const operands = args.filter((word) => !word.startsWith('-'));
  const make = (path: string | undefined, stream: Stream): Stream => {
    if (path) call.made.set(call.directory.nameOf(path), stream);
    return stream;
  };
  if (/^(?:g|neat)?refer$/.test(name)) return refer(args, call);
  if (name === 'refer-workbench') return runTool(args[0] ?? '', args.slice(1), call);
  if (TROFF.test(name) && name !== 'deroff') return troff(name, args, call);
  if (name === 'tee') return make(operands[0], call.stdin);
  if (name === 'cp' || name === 'mv') make(operands[1], read(operands.slice(0, 1), call));
  else if (/^g?indxbib$/.test(name)) {
    const index = args.includes('-o') ? args[args.indexOf('-o') + 1] : 'Ind';
    make(index, filter('sortbib', args, call));
  } else if (!/^(?:echo|printf|set|trap|exit|mkdir|rm|touch|test|\[+|ls)$/.test(name))
    return filter(name, args, call);
  return NOTHING;
}
