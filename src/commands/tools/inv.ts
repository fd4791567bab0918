import { buildIndexAtOnce } from '../../core/index/build.ts';
import type { Manifest } from '../../core/index/files/manifest.ts';
import { Postings } from '../../core/index/files/postings.ts';
import { taggedFiles } from '../../core/index/files/tags.ts';
import { MAX_TABLE_SIZE } from '../../core/index/inv/inv.ts';
import { type Inverted, invertLines, type LeskIndex } from '../../core/index/inv/invert-lines.ts';
import { parseKeyLines } from '../../core/index/mkey/key-lines.ts';
import { DEFAULT_KEYS } from '../../core/index/mkey/keys.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { numberText, plural } from '../../core/text/plural.ts';
import type { Command, Context } from '../command.ts';
import { DEFAULT_INDEX } from '../databases.ts';
import { isFile } from '../index/paths.ts';
import { readFiles } from '../index/sources.ts';
import { withReport } from '../index/status.ts';
import { describeFault, hasLeskIndex, type Layout, readLeskIndex, writeIndex } from '../index/stored.ts';
import { type Arguments, UsageError } from '../options.ts';
import { readOperand } from '../read.ts';

const DEFAULT_TABLE_SIZE = 997;

function layoutOf(args: Arguments): Layout {
  const layout = args.value('--layout') ?? 'native';
  if (layout === 'native' || layout === 'heirloom') return layout;
  throw new UsageError(`--layout takes native or heirloom, not '${layout}'`);
}

/** The input file, whether it is to be removed, and the operands left. `-iu NAME` parses as `-i u` and an operand. */
function inputOf(args: Arguments): { file: string; removes: boolean; operands: readonly string[] } {
  const file = args.value('-i') ?? '-';
  if (file !== 'u' || args.operands[0] === undefined)
    return { file, removes: false, operands: args.operands };
  return { file: args.operands[0], removes: true, operands: args.operands.slice(1) };
}

function indexToExtend(base: string, args: Arguments, context: Context): LeskIndex | undefined {
  const appends = args.options.findLast(({ flag }) => flag === '-a' || flag === '-n')?.flag === '-a';
  if (!appends || !hasLeskIndex(base, context)) return undefined;
  const index = readLeskIndex(base, context);
  if (typeof index === 'string') throw describeFault(base, index);
  return index;
}

/**
 * Keys can come from anywhere, and some may have been left out. The index gets a manifest, and so may stand in
 * for a scan, only if it turns out to be just what mkey's defaults make of the files that it names.
 */
function manifestFor(index: LeskIndex, context: Context): Manifest | undefined {
  const { names, wholeFiles } = taggedFiles(index.ic);
  if (index.id || !names.every((name) => isFile(name, context))) return undefined;
  const quiet = withReport(context, () => {});
  const files = readFiles(names, wholeFiles, quiet);
  const { tableSize } = new Postings(index);
  const full = buildIndexAtOnce(files, { ...DEFAULT_KEYS, wholeFiles, tableSize, listsKeys: false });
  return (['ia', 'ib', 'ic'] as const).every((file) => equalBytes(full[file], index[file]))
    ? full.manifest
    : undefined;
}

function summary({ index, counts }: Inverted): string {
  const { codesUsed, tableSize } = new Postings(index);
  const keys = `${plural(counts.keys, 'key')} (${numberText(counts.distinctKeys)} distinct)`;
  return `${plural(counts.items, 'item')}, ${keys}, ${codesUsed} of ${tableSize} hash codes used\n`;
}

export const inv: Command = {
  name: 'inv',
  summary: "Hash and invert mkey's output into NAME.ia, NAME.ib and NAME.ic.",
  operands: '[NAME]',
  options: [
    { flag: '-a', help: 'add to the index, if there is one' },
    { flag: '-d', help: 'also write the key file NAME.id, for keys that are not words of the text' },
    { flag: '-h', value: 'N', help: `use N hash codes, best a prime (default ${DEFAULT_TABLE_SIZE})` },
    { flag: '-i', value: 'FILE', help: 'read FILE, not standard input; -iu FILE also removes it' },
    { flag: '-n', help: 'make a new index (the default)' },
    { flag: '-p', help: 'accepted; the sort never needs a temporary file' },
    { flag: '-v', help: 'print how many keys were indexed' },
    { flag: '--layout', value: 'LAYOUT', help: 'native (the default), or heirloom for 8-byte pointers' },
  ],
  async run(args, context) {
    const { file, removes, operands } = inputOf(args);
    if (operands.length > 1) throw new UsageError('name one index; the keys come from standard input or -i');
    const name = operands[0] ?? DEFAULT_INDEX;
    const layout = layoutOf(args);
    const tableSize = args.integer('-h', 1, MAX_TABLE_SIZE) ?? DEFAULT_TABLE_SIZE;
    const lines = parseKeyLines(await readOperand(file, context), file);
    const base = indexToExtend(name, args, context);
    const inverted = invertLines(lines, { tableSize, writesKeyFile: args.has('-d'), base });
    writeIndex(name, inverted.index, { manifest: manifestFor(inverted.index, context), layout }, context);
    if (removes) context.files.remove(file);
    if (args.has('-v')) context.write(summary(inverted));
    return 0;
  },
};
