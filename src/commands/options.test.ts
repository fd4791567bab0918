import { expect, test } from 'vitest';
import { parseArguments } from './options.ts';
import { run } from './testing/run.ts';

const table = [
  { flag: '-e', help: 'accumulate' },
  { flag: '-p', value: 'FILE', help: 'database' },
  { flag: '-l', value: 'M', optional: true, attached: /^\d*/, help: 'label' },
  { flag: '--style', value: 'NAME', help: 'style' },
];

test.each([
  ['-ep db doc', '-e -pdb', 'doc'],
  ['doc -pdb -l3e', '-pdb -l3 -e', 'doc'],
  ['-l 3 - -- -e', '-l', '3 - -e'],
  ['--style=a=b --style c', '--stylea=b --stylec', ''],
])('%s', (line, options, operands) => {
  const args = parseArguments(table, line.split(' '));
  expect(args.options.map(({ flag, value }) => flag + value).join(' ')).toBe(options);
  expect(args.operands.join(' ')).toBe(operands);
});

const tool = { name: 'tool', summary: 'Does it.', operands: 'file', options: table, run: () => 0 };

test.each([
  ['-x', 'unknown option -x'],
  ['-p', '-p needs a value (FILE)'],
])('%s is a usage error', async (flag, message) => {
  expect(await run(tool, [flag])).toMatchObject({ status: 2, diagnostics: [{ message }] });
});

test('--help lists the option table', async () => {
  expect((await run(tool, ['--help'])).output).toContain('  -l[M]         label\n');
});
