import { Arguments, type Option } from '../../commands/options.ts';
import { resolveName } from '../names.ts';
import { pathFrom } from './folder.ts';
import { optionsText, withPaths } from './job.ts';
import type { Run } from './run.ts';

/** A command that does what a tab shows. */
export interface ShownCommand {
  /** For a shell, where no library stands behind the files that it names. */
  line: string;
  /** The folder to run it in, unless that is the top. */
  folder?: string;
  /** The same for the Console, which has no current folder, where that differs. */
  inConsole?: string;
}

/** The command that does a run. `names` are those of the library's files. */
export function commandOf({ plan, result, fileOf, pathsRead }: Run, names: readonly string[]): ShownCommand {
  const { args, folder } = plan;
  const operands = plan.operands.map(({ path }) => path);
  const isExactIn = (directory: string, path: string): boolean =>
    folder.resolveIn(directory, path) === folder.resolve(path);
  // The paths within documents cannot be rewritten, and those of operands show in the output.
  const within = [...pathsRead].filter(
    (path) => !operands.includes(path) && !args.options.some(({ value }) => value === path),
  );
  const fits = (paths: string[]): string | undefined =>
    folder.directories.find((directory) => paths.every((path) => isExactIn(directory, path)));
  const directory = fits([...within, ...operands]) ?? fits(within) ?? folder.directories[0] ?? '';
  const inShell = (path: string): string =>
    isExactIn(directory, path) ? path : pathFrom(directory, fileOf(path));
  const inConsole = (path: string): string =>
    resolveName(names, path) === folder.resolve(path) ? path : fileOf(path);

  const lineOf = (
    options: readonly Option[],
    change: (path: string) => string,
    more: Option[] = [],
  ): string => {
    const changed = withPaths(new Arguments(options, operands), change);
    return `refer ${optionsText([...changed.options, ...more], changed.operands)}`.trim();
  };

  // A shell has no library to search by default, or under the name of the system's database.
  const { databases, areNamed } = result.searched();
  const searched = [...new Set(databases.flatMap(({ files }) => files))];
  const isLibrary = ({ flag, value }: Option): boolean =>
    flag === '-p' && !folder.resolve(value) && searched.length > 0;
  const isImplicit = !areNamed || args.options.some(isLibrary);
  const explicit = isImplicit
    ? searched.map((file) => ({ flag: '-p', value: pathFrom(directory, file) }))
    : [];
  return {
    line: lineOf(
      args.options.filter(({ flag }) => flag !== '-p' || !isImplicit),
      inShell,
      explicit,
    ),
    folder: directory || undefined,
    inConsole: lineOf(args.options, inConsole),
  };
}
