import { expect, test } from 'vitest';
import { run } from '../testing/run.ts';
import { roffbib } from '../tools/roffbib.ts';

const files = {
  a: '%A Li Wu\n%T Salt and Its Long Roads\n%I Pier\n%X Dry, but a sound account.\n',
  b: '# A comment\n\n%T Nets\n',
  'own.tmac': '.de ][\n.br\n<\\\\*([T>\n.zz\n..\n',
  'loop.tmac': '.de ][\n.while 1 .nr a +1\n..\n',
  'open.tmac': '.de ref-book\n',
  'x.bib': '@book{k, title = {Salt}, publisher = {Pier}}\n',
  huge: `\n%T ${'x'.repeat(1_100_000)}\n`,
};
const roffbibOn = (line, input) => run(roffbib, line.split(' ').filter(Boolean), { files, input });

test.each([
  ['x.bib', 'Salt, Pier.\n'],
  ['a b', 'Wu, Li, Salt and Its Long Roads, Pier.\n\n    Dry, but a sound account.\n\n“Nets.”\n'],
  ['-x -rN9 a b', '9.  Wu, Li, Salt and Its Long Roads, Pier.\n\n10. “Nets.”\n'],
  ['-x -rL2.5i -rO2 a', '  Wu, Li, Salt and Its Long\n      Roads, Pier.\n'],
  ['-rV1 -rL25 a', 'Wu, Li, Salt and Its Long\n\n    Roads, Pier.\n\n\n    Dry, but a sound\n    account.\n'],
  [
    '-rV2 -rL25 a',
    'Wu, Li, Salt and Its Long\n\n    Roads, Pier.\n\n\n    Dry, but a sound\n\n    account.\n\n',
  ],
  ['-H Works -rL11 b', '   Works\n\n“Nets.”\n'],
  ['--style ieee b', '[1]  “Nets.”\n'],
  ['--roff -n7 b', expect.stringMatching(/^\.pn 7\n.*\.ds \[T Nets\n/s)],
  ['--html b', expect.stringMatching(/^<!doctype html>.*@media print.*“Nets\.”<\/p>/s)],
])('roffbib %s', async (line, output) => {
  expect(await roffbibOn(line)).toMatchObject({ status: 0, output, diagnostics: [] });
});

test('goes on past a file that it cannot read', async () => {
  expect(await roffbibOn('gone b')).toMatchObject({
    status: 1,
    output: '“Nets.”\n',
    diagnostics: [{ file: 'gone' }],
  });
});

test('reads standard input as people save it', async () => {
  expect((await roffbibOn('', '\ufeff%T Ne\u0301ts \r\n \r\n%T Salt')).output).toBe('“Néts.”\n\n“Salt.”\n');
});

test.each([
  ['-m own.tmac -x a b', 0, [{ file: 'own.tmac', line: 4, code: 'unknown-request' }]],
  ['-m loop.tmac a', 1, [{ file: 'loop.tmac', line: 2, code: 'macro-budget' }]],
  ['-m open.tmac a', 1, [{ file: 'open.tmac', line: 1, code: 'unended-macro' }]],
  ['-m none a', 1, [{ file: 'none' }]],
  ['huge', 1, [{ file: 'huge', line: 2, code: 'record-too-large' }]],
  ['own.tmac', 0, [{ code: 'no-records' }]],
  ['-Tdtc -s1 -n2 b', 0, Array(3).fill({ severity: 'note', code: 'idle-flag' })],
  ['--style harvard a', 2, [{ message: expect.stringContaining('classic, apa') }]],
  ['-rNx a', 2, [{ code: 'usage' }]],
  ['--roff --html a', 2, [{ code: 'usage' }]],
])('roffbib %s exits %i', async (line, status, diagnostics) => {
  expect(await roffbibOn(line)).toMatchObject({ status, diagnostics });
});
