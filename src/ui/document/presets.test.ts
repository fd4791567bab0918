import { expect, test } from 'vitest';
import { gnuOutput, ourOutput } from '../../commands/refer/testing/compare.ts';
import { hasProgram } from '../../core/testing/peers.ts';
import { PRESETS, presetChange } from './presets.ts';

const refs = ['Tides 1975', 'Salt 1975', 'Buoys March 1980']
  .map((work) => work.replace(/(\S+) (.*)/, '%A Bo Kerr\n%T $1\n%D $2\n'))
  .join('\n');
const PAPER = `Text.\n${['tides', 'salt', 'buoys'].map((word) => `.[\n${word}\n.]\n`).join('')}`;

function written(text, preset) {
  const { from, to, insert } = presetChange(text, preset);
  return text.slice(0, from) + insert + text.slice(to);
}

test.each([
  ['footnotes', 'Text.\\*([.1, 2, 3\\*(.]'],
  ['numbered', 'Text [1\\(en3].'],
  ['authorDate', 'Text (Kerr, 1975a; Kerr, 1975b; Kerr, 1980).'],
  ['keys', 'Text [Ker75a, Ker75b, Ker80].'],
])('the preset %s gives %s, here and in GNU refer', async (name, line) => {
  const job = { argv: ['-p', 'refs'], files: { refs }, input: written(PAPER, PRESETS[name]), env: {} };
  const output = await ourOutput(job);
  expect(output.split('\n')).toContain(line);
  if (hasProgram('refer')) expect(gnuOutput(job)).toBe(output);
});

test('one preset replaces another, and leaves other commands and comments', () => {
  const own = '.R1\n# mine\ndatabase refs; sort A\nlabel A; annotate\n  no-accumulate\n.R2\n';
  const text = written(written(own, PRESETS.authorDate), PRESETS.footnotes);
  expect(text).toBe('.R1\nno-sort\nno-accumulate\nlabel %1\n# mine\ndatabase refs;\nannotate\n.R2\n');
});

test('a block that comes after a citation is left alone, and so is a first line of comment', () => {
  const late = `${PAPER}.R1\nsort\n.R2\n`;
  expect(written(`.\\" coding: utf-8\n${late}`, PRESETS.footnotes)).toBe(
    `.\\" coding: utf-8\n.R1\nno-sort\nno-accumulate\nlabel %1\n.R2\n${late}`,
  );
});
