import { textOf } from '../../core/text/clean.ts';
import { checkRecord } from '../../core/work/checks/checks.ts';
import type { Command } from '../command.ts';
import { failingOnErrors } from '../index/status.ts';
import { readPlacedRecords } from '../records-with-lines.ts';

export const check: Command = {
  name: 'check',
  summary: 'Report what refer would misread, drop or lack in the records of databases.',
  operands: '[file...]',
  options: [],
  run: failingOnErrors(async (args, context) => {
    let status = 0;
    const { records, placeOf } = await readPlacedRecords(args.operands, context);
    for (let number = 0; number < records.length; number++) {
      for (const { code, line: within, message, fix } of checkRecord(textOf(records.at(number)))) {
        const { file, line, isConverted } = placeOf(number);
        const advice = fix ? ` Fix: ${fix.label}` : '';
        context.report({
          file,
          line: isConverted ? line : line + within,
          severity: 'warning',
          code,
          message: message + advice,
        });
        status = 1;
      }
    }
    return status;
  }),
};
