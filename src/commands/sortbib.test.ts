import { describe, expect, it } from 'vitest';
import { run } from './testing/run.ts';
import { sortbib } from './tools/sortbib.ts';

const MARSH = '%A Ada Marsh\n%T Tides\n%D 1990\n';
const EBERT = '%A Zoe Ébert\n%T Winds\n%D May 2001\n';
const EARLY = '%A Zoe Ébert\n%T Zones\n%D Feb. 2001\n';

describe('sortbib', () => {
  it.each([
    [[], [EARLY, EBERT, MARSH]],
    [['-sD'], [MARSH, EARLY, EBERT]],
    [
      ['-s', 'A+T'],
      [EBERT, EARLY, MARSH],
    ],
  ])('sorts standard input with %j', async (flags, records) => {
    const { output, status } = await run(sortbib, flags, { input: [EBERT, MARSH, EARLY].join('\n') });
    expect([output, status]).toEqual([records.join('\n'), 0]);
  });

  it('merges any number of files, and keeps ties in the order of the files', async () => {
    const names = Array.from({ length: 40 }, (_, index) => `f${index}`);
    const files = Object.fromEntries(names.map((name) => [name, `%A A Bay\n%K ${name}`]));
    const { output } = await run(sortbib, names, { files });
    expect(output).toBe(names.map((name) => `${files[name]}\n`).join('\n'));
  });

  it('goes on past a file that it cannot read', async () => {
    const result = await run(sortbib, ['gone', 'a'], { files: { a: MARSH } });
    expect(result).toMatchObject({ status: 1, output: MARSH, diagnostics: [{ file: 'gone' }] });
  });

  it('loses no heading and no comment', async () => {
    const files = { a: `# A\n\n${MARSH}\n\n# checked\n\n${EBERT}\n# end\n`, b: `# B\n\n${EARLY}` };
    const { output } = await run(sortbib, ['a', 'b'], { files });
    expect(output).toBe(['# A\n', '# B\n', EARLY, '# checked\n', EBERT, MARSH, '# end\n'].join('\n'));
  });

  it('writes clean UTF-8 whatever it reads', async () => {
    const input = Buffer.from(`\ufeff${MARSH}\n${EBERT}`.replaceAll('\n', '\r\n'), 'utf16le');
    expect((await run(sortbib, [], { input })).output).toBe(`${EBERT}\n${MARSH}`);
  });

  it.each([
    [['-sA-'], '', 2, { code: 'usage' }],
    [['gone'], '', 1, { file: 'gone' }],
    [[], `${MARSH}\n%T ${'x'.repeat(1e6)}`, 1, { code: 'record-too-large', line: 5 }],
    [[], '%0 Book\n%A Marsh, Ada\n', 0, { code: 'not-a-database' }],
    [[], '', 0, { message: 'this file is empty' }],
  ])('reports bad input (%#)', async (argv, input, status, diagnostic) => {
    expect(await run(sortbib, argv, { input })).toMatchObject({ status, diagnostics: [diagnostic] });
  });
});
