import { diagnosticOf } from '../../core/diagnostic.ts';
import { finish } from '../../core/pause.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { DEFAULT_KEYS, parseSortKeys, type SortKey } from '../../core/sortbib/keys.ts';
import { headingOf, RecordTable, tailOf } from '../../core/sortbib/record-table.ts';
import { sortSteps } from '../../core/sortbib/sort.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Command, Context } from '../command.ts';
import { failingOnErrors } from '../index/status.ts';
import { type Arguments, UsageError } from '../options.ts';
import { readDatabases } from '../records-with-lines.ts';

function keysOf(args: Arguments): SortKey[] {
  try {
    return parseSortKeys(args.value('-s') ?? DEFAULT_KEYS);
  } catch (error) {
    throw new UsageError(`-s: ${diagnosticOf(error).message}`);
  }
}

/** The files' headings, each record below its comments, and then whatever followed each file's last record. */
function* stretches(records: RecordTable, order: Int32Array): Generator<Uint8Array> {
  yield* records.parts.map(headingOf);
  for (const number of order) {
    yield records.above(number);
    yield records.at(number);
  }
  yield* records.parts.map(tailOf);
}

function writeItems(texts: Iterable<Uint8Array>, context: Context): void {
  let between = '';
  for (const text of texts) {
    for (const item = new ItemCursor(text); item.next(); between = '\n') {
      const lines = textOf(text.subarray(item.start, item.end));
      context.write(between + lines + (lines.endsWith('\n') ? '' : '\n'));
    }
  }
}

export const sortbib: Command = {
  name: 'sortbib',
  summary: 'Sort the records of databases, by senior author and date or by other fields.',
  operands: '[file...]',
  options: [
    {
      flag: '-s',
      value: 'KEYS',
      help: `sort by these field letters, each with a count or + for all its values (default ${DEFAULT_KEYS})`,
    },
  ],
  run: failingOnErrors(async (args, context) => {
    const keys = keysOf(args);
    const records = finish(RecordTable.of(await readDatabases(args.operands, context)));
    writeItems(stretches(records, finish(sortSteps(records, keys))), context);
    return 0;
  }),
};
