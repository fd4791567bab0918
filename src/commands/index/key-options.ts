import { COMMON_WORDS } from '../../core/index/mkey/common-words.ts';
import { DEFAULT_KEYS, type KeySettings } from '../../core/index/mkey/keys.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Context } from '../command.ts';
import type { Arguments, OptionSpec } from '../options.ts';
import { readOperand, readText } from '../read.ts';

const COMMON_WORDS_USED = 100;

/** The options that mkey and indxbib share. */
export const KEY_OPTIONS: readonly OptionSpec[] = [
  { flag: '-c', value: 'FILE', help: 'read the common words from FILE, the most common first' },
  {
    flag: '-f',
    value: 'FILE',
    help: 'also take the files that FILE lists, one a line (- for standard input)',
  },
  { flag: '-i', value: 'FIELDS', help: `take no keys from these fields (default ${DEFAULT_KEYS.ignore})` },
  { flag: '-k', value: 'N', help: 'take at most N keys from an item (default all)' },
  { flag: '-l', value: 'N', help: `a word shorter than N is no key (default ${DEFAULT_KEYS.shortest})` },
  { flag: '-n', value: 'N', help: `the first N common words are no keys (default ${COMMON_WORDS_USED})` },
  { flag: '-w', help: 'each whole file is one item' },
];

export function keySettings(args: Arguments, context: Context): KeySettings {
  const list = args.value('-c');
  const commonWords = list === undefined ? COMMON_WORDS : (readText(list, context).match(/\S+/g) ?? []);
  return {
    ignore: args.value('-i') ?? DEFAULT_KEYS.ignore,
    shortest: args.integer('-l') ?? DEFAULT_KEYS.shortest,
    longest: DEFAULT_KEYS.longest,
    commonWords: commonWords.slice(0, args.integer('-n') ?? COMMON_WORDS_USED),
    wholeFiles: args.has('-w'),
    keyCap: args.integer('-k', 1) ?? DEFAULT_KEYS.keyCap,
  };
}

/** The files that `-f` lists, then the operands. */
export async function inputNames(args: Arguments, context: Context): Promise<string[]> {
  const lists: string[] = [];
  for (const list of args.values('-f')) lists.push(textOf(await readOperand(list, context)));
  const listed = lists.flatMap((list) => list.split('\n').map((line) => line.trim()));
  return [...listed.filter(Boolean), ...args.operands];
}
