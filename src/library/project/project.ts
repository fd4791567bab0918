// Finds the papers among the library's files, and the job for each that its Makefile or build script describes.

import { textOf } from '../../core/text/clean.ts';
import { Folder, joined, pathFrom } from '../documents/folder.ts';
import { type Job, optionsText, plainJob } from '../documents/job.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { isBuildScript } from '../files/kinds.ts';
import { Budget, Directory, type ProjectFiles, TooMuchWork } from './directory.ts';
import { Makefile } from './makefile.ts';
import { Shell, type Trace } from './script.ts';
import type { Build, Input, Place } from './tools.ts';

/** A job as a build file describes it. */
export interface BuildJob {
  job: Job;
  place: Place;
  /** The paths that it names and the library lacks. */
  missing: string[];
  /** Flags and programs that it has and the job leaves out. */
  ignored: string[];
}

export interface Project {
  /** The documents, the likeliest to be the paper first. */
  papers: string[];
  builds: BuildJob[];
}

/** How surely a build is the project's own: by the default target, by another, or only by a rule that fits any file. */
const [DEFAULT, NAMED, POSSIBLE] = [2, 1, 0];
type RankedBuild = Build & { rank: number };

/** In UTF-16 units. A longer script is a program's, such as `configure`. */
const LONGEST_SCRIPT = 100_000;
/** So many documents are tried as the `$1` of a script, or the `%` of a rule. */
const MOST_TRIED = 100;
const MAKEFILE = /(?:makefile|mkfile)[^/]*$|\.(?:mk|mak|make)$/i;
const SCRIPT_NAME = /(?:^|\/)(?:build|compile|make|mk|run|print|render|typeset)[\w-]*$|\.do$/i;

/** What the documents cite and include. */
class Documents {
  readonly included = new Set<string>();
  private readonly outlines = new Map<
    string,
    { citations: number; includes: string[]; isProduct: boolean }
  >();

  constructor({ kinds, text }: ProjectFiles) {
    for (const [name, kind] of kinds) {
      if (kind !== 'document') continue;
      const roff = text(name);
      const paths = Array.from(roff.matchAll(/^\.[ \t]*so[ \t]+([^\s\\]+)/gm), ([, path = '']) => path);
      const folder = paths.length > 0 ? new Folder(kinds.keys(), name) : undefined;
      const includes = paths.flatMap((path) => folder?.resolve(path) ?? []).filter((file) => file !== name);
      // soelim, preconv and refer all begin their output so.
      const isProduct = roff.startsWith('.lf ');
      this.outlines.set(name, { citations: roff.match(/^\.\[/gm)?.length ?? 0, includes, isProduct });
      for (const file of isProduct ? [] : includes) this.included.add(file);
    }
  }

  get names(): string[] {
    return [...this.outlines.keys()];
  }

  /** It is written by hand, and no other includes it. */
  isTop(name: string): boolean {
    return !this.included.has(name) && !this.outlines.get(name)?.isProduct;
  }

  /** In some files and all that they include. */
  citations(names: readonly string[]): number {
    const reached = new Set(names);
    let count = 0;
    for (const name of reached) {
      const { citations = 0, includes = [] } = this.outlines.get(name) ?? {};
      count += citations;
      for (const file of includes) reached.add(file);
    }
    return count;
  }
}

/** Sorts by scores, the highest first. A later score only breaks a tie. */
function ranked<T>(items: readonly T[], scoresOf: (item: T) => (number | boolean)[]): T[] {
  const scored = items.map((item) => ({ item, scores: scoresOf(item).map(Number) }));
  scored.sort((a, b) => b.scores.map((score, at) => score - (a.scores[at] ?? 0)).find(Boolean) ?? 0);
  return scored.map(({ item }) => item);
}

function isBuildFile(name: string, text: string): boolean {
  const isScript =
    MAKEFILE.test(name) || isBuildScript(name) || SCRIPT_NAME.test(name) || /^#!.*(?:sh|rc)\b/.test(text);
  return isScript && text.length <= LONGEST_SCRIPT && /roff|refer|pdfmom|include|^<|\.\//im.test(text);
}

/** The builds that a file describes, when it is run in a directory. `tops` are the documents to try it on. */
function buildsOf(file: string, directory: Directory, tops: readonly string[]): RankedBuild[] {
  const trace: Trace = { budget: new Budget(), made: new Map(), builds: [] };
  const ranks: number[] = [];
  const follow = (rank: number, work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof TooMuchWork)) throw error;
    }
    while (ranks.length < trace.builds.length) ranks.push(rank);
  };
  const below = new Set(directory.below);
  const paths = tops
    .filter((name) => below.has(name))
    .slice(0, MOST_TRIED)
    .map((name) => pathFrom(directory.name, name));
  // A build is given a paper's name with its ending, or without.
  const names = paths.flatMap((path) => [path, path.replace(/\.[^./]*$/, '')]);
  const runWith = (args: string[]): void =>
    void new Shell({ ...trace, made: new Map() }, directory, { file, line: 1 }).readFile(file, args);
  if (MAKEFILE.test(file)) {
    let makefile: Makefile | undefined;
    follow(DEFAULT, () => {
      makefile = new Makefile(trace, directory, file);
      makefile.makeDefault();
    });
    follow(NAMED, () => makefile?.makeOthers());
    for (const path of paths) follow(POSSIBLE, () => makefile?.makeFrom(path));
    // As in `make FILE=paper`.
    const lacksPaper =
      trace.builds.length > 0 && trace.builds.every(({ inputs }) => filesOf(inputs).length === 0);
    for (const variable of (lacksPaper && makefile?.variables.unset) || []) {
      for (const name of names)
        follow(POSSIBLE, () => new Makefile(trace, directory, file, [variable, name]).makeOthers());
    }
  } else {
    follow(NAMED, () => runWith([]));
    const takesName = /\$\{?[1@*]|\bfor \w+\s*[;\n]/.test(directory.files.text(file));
    for (const name of takesName ? names : []) follow(POSSIBLE, () => runWith([name]));
  }
  return trace.builds.map((build, at) => ({ ...build, rank: ranks[at] ?? POSSIBLE }));
}

function filesOf(inputs: readonly Input[]): string[] {
  return inputs.flatMap(({ file }) => file ?? []);
}

function jobOf(build: Build, document: string, names: Iterable<string>): BuildJob {
  const { inputs, databases, place, ignored, packages } = build;
  const folder = new Folder(names, document);
  // The build's own spelling stays wherever it leads to the same file, since the output has it too.
  const pathOf = (path: string, file: string): string =>
    folder.directories.map((directory) => folder.resolveIn(directory, path)).find(Boolean) === file
      ? path
      : pathFrom(joined(document, '..'), file);
  const pathsOf = (some: Input[]): string[] =>
    some.flatMap(({ path, file }) => (file ? pathOf(path, file) : []));
  const options = [
    ...build.options,
    ...[...new Set(pathsOf(databases))].map((value) => ({ flag: '-p', value })),
  ];
  const paths = pathsOf(inputs);
  const isAlone = paths.length === 1 && paths[0] === document.slice(document.lastIndexOf('/') + 1);
  const missing = [...inputs, ...databases]
    .filter(({ file, path }) => !file && path !== '')
    .map(({ path }) => path);
  const job = { ...plainJob(document), options: optionsText(options, isAlone ? [] : paths), packages };
  return { job, place, missing: [...new Set(missing)], ignored };
}

export function readProject(files: ProjectFiles): Project {
  const documents = new Documents(files);
  const papers = ranked(documents.names, (name) => {
    const citations = documents.citations([name]);
    return [citations > 0, documents.isTop(name), citations];
  });
  const tops = papers.filter((name) => documents.isTop(name));
  const isRoff = (name: string): boolean => !['database', 'index'].includes(files.kinds.get(name) ?? '');
  const hasRoff = ({ inputs }: Build): boolean => filesOf(inputs).some(isRoff);
  const found = [...files.kinds].flatMap(([name, kind]) => {
    if (papers.length === 0 || kind !== 'text' || !isBuildFile(name, files.text(name))) return [];
    const builds = (up: string): RankedBuild[] =>
      buildsOf(name, new Directory(files, joined(name, up)), tops).filter(hasRoff);
    const own = builds('..');
    // A script in a folder of scripts is run from the folder above.
    return own.length > 0 || MAKEFILE.test(name) ? own : builds('../..');
  });

  const jobs: BuildJob[] = [];
  const read = new Set<string>();
  const order = ranked(found, ({ inputs, usesRefer, rank, place }) => {
    const citations = documents.citations(filesOf(inputs));
    const isWhole = inputs.every(({ file }) => file);
    return [
      citations > 0,
      usesRefer,
      filesOf(inputs).some((name) => documents.isTop(name)),
      rank,
      citations,
      isWhole,
      MAKEFILE.test(place.file),
    ];
  });
  for (const build of order) {
    // Papers may share files of macros, so a job belongs to a file that no likelier job reads.
    const own = filesOf(build.inputs).filter((name) => isRoff(name) && !read.has(name));
    const [document] = ranked(own, (name) => [
      documents.citations([name]) > 0,
      files.kinds.get(name) === 'document',
    ]);
    if (document === undefined) continue;
    for (const name of own) read.add(name);
    jobs.push(jobOf(build, document, files.kinds.keys()));
  }
  const built = jobs.map(({ job }) => job.document);
  return {
    papers: ranked([...new Set([...built, ...papers])], (name) => [documents.citations([name]) > 0]),
    builds: jobs,
  };
}

/** In bytes. Only the start of a larger file is looked at. */
const LONGEST_READ = 2_000_000;

export function projectOf(snapshot: FileSnapshot): Project {
  return readProject({
    kinds: new Map(Array.from(snapshot.files.values(), ({ name, kind }) => [name, kind])),
    text: (name) => textOf(snapshot.bytes(name, 0, LONGEST_READ)),
  });
}
