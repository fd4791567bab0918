import { expect, test } from 'vitest';
import { groffCommand } from './groff-command.ts';
import { plainJob } from './job.ts';
import { Run } from './run.ts';
import { libraryOf } from './testing/library.ts';

const IO = 'paper-refer.roff > paper.pdf';

test.each([
  ['words', {}, undefined, `groff -ms -Tpdf ${IO}`],
  ['.pp/Łódź/.TS/.TE/.EQ/.EN', {}, undefined, `groff -Kutf8 -t -e -me -Tpdf ${IO}`],
  ['.PP/.G1/.G2', {}, ['m'], `groff -G -p -mm -Tpdf ${IO}`],
  ['.START/.PDFPIC a.pdf', {}, undefined, `pdfmom -U ${IO}`],
  ['.PP/.PSPIC a.eps', {}, undefined, 'groff -ms paper-refer.roff | ps2pdf - > paper.pdf'],
  ['.PP/.so part', { part: '.TS\n.TE\n' }, undefined, `groff -s -t -ms -Tpdf ${IO}`],
  [
    '.PP/.so part',
    { part: 'Ł\n' },
    undefined,
    'soelim paper-refer.roff | groff -Kutf8 -ms -Tpdf > paper.pdf',
  ],
  ['.so own', { own: '.wh 0 hd\n' }, undefined, `groff -Tpdf ${IO}`],
  ['.PP', { 'thesis.tmac': '' }, ['s', 'thesis'], `groff -M. -ms -mthesis -Tpdf ${IO}`],
])('%s with %j and the packages %j', (paper, files, packages, command) => {
  const library = libraryOf({ ...files, paper: `${paper.replaceAll('/', '\n')}\n` });
  const run = new Run(library, plainJob('paper'));
  expect(groffCommand(run, run.result.output, packages)).toBe(command);
});
