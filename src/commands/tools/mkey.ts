import { keyJobs } from '../../core/index/build.ts';
import { toKeyLines } from '../../core/index/mkey/key-lines.ts';
import { makeKeys } from '../../core/index/mkey/mkey.ts';
import type { Command } from '../command.ts';
import { inputNames, KEY_OPTIONS, keySettings } from '../index/key-options.ts';
import { readFiles, textFile } from '../index/sources.ts';
import { failingOnErrors } from '../index/status.ts';
import { readOperand } from '../read.ts';

export const mkey: Command = {
  name: 'mkey',
  summary: 'Write a line of keys for each item of some files, for inv.',
  operands: '[file...]',
  options: [...KEY_OPTIONS, { flag: '-s', help: 'leave out the tags, as in a query for hunt' }],
  run: failingOnErrors(async (args, context) => {
    const settings = keySettings(args, context);
    const names = args.has('-f') || args.operands.length > 0 ? await inputNames(args, context) : ['-'];
    const hasTags = !args.has('-s');
    for (const name of new Set(names)) {
      const files =
        name === '-'
          ? [textFile(name, await readOperand(name, context), settings.wholeFiles)]
          : readFiles([name], settings.wholeFiles, context);
      if (name !== '-' && files[0]?.bytes.length === 0) {
        context.report({
          file: name,
          severity: 'warning',
          code: 'empty-file',
          message: 'this file is empty',
        });
      }
      for (const { job } of keyJobs(files, settings)) {
        const lines = toKeyLines(makeKeys(job));
        context.write(lines.map(({ tag, keys }) => (hasTags ? `${tag}\t${keys}\n` : `${keys}\n`)).join(''));
      }
    }
    return 0;
  }),
};
