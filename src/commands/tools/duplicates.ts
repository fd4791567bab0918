import { finish } from '../../core/pause.ts';
import { lastValue, parseFields } from '../../core/records/record.ts';
import { referenceSpans } from '../../core/search/row.ts';
import { textOf } from '../../core/text/clean.ts';
import { plainText } from '../../core/text/spans.ts';
import { findDuplicates, type Group } from '../../core/work/duplicates/groups.ts';
import { REASONS } from '../../core/work/duplicates/reasons.ts';
import type { Command } from '../command.ts';
import { failingOnErrors } from '../index/status.ts';
import { readPlacedRecords } from '../records-with-lines.ts';

function heading({ isCertain, pairs }: Group): string {
  const reasons = new Set(
    pairs.filter((pair) => pair.isCertain === isCertain).map(({ reason }) => REASONS[reason]),
  );
  return `${isCertain ? 'Certain' : 'Doubtful'}: ${[...reasons].join('; ')}\n`;
}

export const duplicates: Command = {
  name: 'duplicates',
  summary: 'List the groups of records that seem to be one work.',
  operands: '[file...]',
  options: [{ flag: '--json', help: 'write the groups as JSON' }],
  run: failingOnErrors(async (args, context) => {
    const { records, placeOf } = await readPlacedRecords(args.operands, context);
    const groups = finish(findDuplicates(records));
    const describe = (number: number): { file: string; line: number; label: string; text: string } => {
      const { file, line } = placeOf(number);
      const text = textOf(records.at(number));
      return { file, line, label: plainText(lastValue(parseFields(text), 'L')), text };
    };
    if (args.has('--json')) {
      const lines = groups.map(({ isCertain, records: numbers }) =>
        JSON.stringify({
          certain: isCertain,
          records: numbers.map(describe).map(({ text, ...shown }) => shown),
        }),
      );
      context.write(lines.length > 0 ? `[\n${lines.join(',\n')}\n]\n` : '[]\n');
      return 0;
    }
    for (const [at, group] of groups.entries()) {
      context.write((at > 0 ? '\n' : '') + heading(group));
      for (const { file, line, label, text } of group.records.map(describe)) {
        const reference = referenceSpans(text).map((span) => span.text);
        context.write(`${file}:${line}: ${label && `[${label}] `}${reference.join('')}\n`);
      }
    }
    return 0;
  }),
};
