/** The options, input and output that the searching tools share. */

import { diagnosticOf } from '../../core/diagnostic.ts';
import { type Database, DEFAULT_SEARCH, type SearchSettings } from '../../core/index/database.ts';
import { findCitation } from '../../core/index/hunt/citation.ts';
import { LF } from '../../core/text/bytes.ts';
import { textOf } from '../../core/text/clean.ts';
import { VERSION } from '../../core/version.ts';
import type { Context } from '../command.ts';
import { openDatabase } from '../databases.ts';
import { type Arguments, type OptionSpec, UsageError } from '../options.ts';
import { withImporters } from '../other-formats.ts';

const NEWLINE = Uint8Array.of(LF);

export const VERSION_OPTIONS: readonly OptionSpec[] = [
  { flag: '-v', help: 'print the version' },
  { flag: '--version', help: 'the same as -v' },
];

/** The options that lookbib and lkbib share. */
export const SEARCH_OPTIONS: readonly OptionSpec[] = [
  { flag: '-i', value: 'FIELDS', help: `do not search these fields (default ${DEFAULT_SEARCH.ignore})` },
  {
    flag: '-t',
    value: 'N',
    help: `a word of N or more characters is a prefix (default ${DEFAULT_SEARCH.truncate})`,
  },
];

/** Prints the version if it was asked for, and says whether it was. */
export function printsVersion(tool: string, args: Arguments, context: Context): boolean {
  const isAsked = VERSION_OPTIONS.some(({ flag }) => args.has(flag));
  if (isAsked) context.write(`${tool} (refer-workbench) ${VERSION}\n`);
  return isAsked;
}

export function searchSettings(args: Arguments): SearchSettings {
  return {
    ignore: args.value('-i') ?? DEFAULT_SEARCH.ignore,
    truncate: args.integer('-t') ?? DEFAULT_SEARCH.truncate,
  };
}

function openEach(names: readonly string[], wantsDefault: boolean, context: Context): Database[] {
  const { library, env } = context;
  const all = wantsDefault && !library && env.REFER ? [...names, env.REFER] : names;
  const fallback = wantsDefault && library ? [library.all()] : [];
  if (all.length + fallback.length === 0) throw new UsageError('no database was named, and REFER names none');
  const named = [...new Set(all)].flatMap((name) => {
    try {
      return openDatabase(name, context);
    } catch (error) {
      context.report(diagnosticOf(error));
      return [];
    }
  });
  return [...named, ...fallback];
}

/** The named databases that can be opened, then the default one if it is wanted: the library, or REFER. */
export function openDatabases(
  names: readonly string[],
  wantsDefault: boolean,
  context: Context,
): Promise<Database[]> {
  return withImporters(context, (trial) => openEach(names, wantsDefault, trial));
}

function isCleanAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte > 0x7e || (byte < 0x20 && byte !== LF)) return false;
  }
  return true;
}

/** Writes an item's clean text, ending in one blank line. */
export function writeItem(bytes: Uint8Array, context: Context): void {
  if (bytes.at(-1) === LF && bytes.at(-2) !== LF && isCleanAscii(bytes)) context.write(bytes);
  else context.write(textOf(bytes).replace(/\n?\n?$/, '\n'));
  context.write(NEWLINE);
}

/** Writes the records that a citation would find, and gives their number. */
export function writeFound(
  databases: readonly Database[],
  query: string,
  settings: SearchSettings,
  context: Context,
): number {
  const { hits } = findCitation(databases, query, settings);
  for (const { bytes } of hits) writeItem(bytes, context);
  return hits.length;
}

/** Each line of standard input, after a prompt if a person is typing. */
export async function* queries({ input }: Context): AsyncGenerator<string> {
  for (let line = await input.line('> '); line !== undefined; line = await input.line('> ')) yield line;
}
