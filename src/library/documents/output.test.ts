import { expect, test } from 'vitest';
import { partCount, partOf, placeOf } from './output.ts';

const OUTPUT = '.lf 1 a\none\ntwo\\*([.1\\*(.]\n.]-\n.][ 0 other\n.lf 6 a\nsix\n.lf 1 b\nuno\n';

test.each([
  ['a', 2, 2],
  ['a', 6, 6],
  ['a', 99, 6],
  ['b', 1, 8],
])('line %s:%i came out as line %i', (path, line, expected) => {
  expect(placeOf(OUTPUT, path, line)).toEqual({ part: 0, line: expected });
});

test.each([
  ['short lines', 'a line\n'.repeat(100_000)],
  ['one line', `${'x'.repeat(700_000)}\n`],
  ['just one part', 'abcd\n'.repeat(60_000)],
])('the parts of %s make up the whole, and none is empty', (_, output) => {
  const parts = Array.from({ length: partCount(output) }, (_, at) => partOf(output, at));
  expect(parts.join('') === output).toBe(true);
  expect(parts).not.toContain('');
});

test('a line is found in a later part', () => {
  const output = `.lf 1 a\n${Array.from({ length: 90_000 }, (_, at) => `line ${at + 1}\n`).join('')}`;
  const { part, line } = placeOf(output, 'a', 80_000);
  expect(partOf(output, part).split('\n')[line]).toBe('line 80000');
});
