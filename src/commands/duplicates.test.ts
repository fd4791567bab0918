import { expect, test } from 'vitest';
import { run } from './testing/run.ts';
import { check } from './tools/check.ts';
import { duplicates } from './tools/duplicates.ts';

const files = {
  refs: '# mine\r\n\r\n%L k1\r\n%A Bo Marsh\r\n%T Salt Roads\r\n%D 2002\r\n\r\n%A Dale, Cy\r\n%T Eels of the inner harbour\r\n',
  'new.bib': `@string{s = "Salt roads"}

@misc{k2, author = {Marsh, B.}, title = s, year = 2002}
@misc{k3, author = {Dale, C.}, title = {Eels of the inner harbor}, year = 1999}
@misc{k4, title = {Alone}, year = 1999}
`,
};

test('duplicates names each record by its own file and line, in any format', async () => {
  const { status, output } = await run(duplicates, ['--json', 'refs', 'new.bib'], { files });
  const at = (file, line, label) => ({ file, line, label });
  expect([status, JSON.parse(output)]).toEqual([
    0,
    [
      { certain: true, records: [at('refs', 3, 'k1'), at('new.bib', 3, 'k2')] },
      { certain: false, records: [at('refs', 8, ''), at('new.bib', 4, 'k3')] },
    ],
  ]);
  expect((await run(duplicates, ['refs', 'new.bib'], { files })).output).toMatch(
    /^Certain: the same title.*\nrefs:3: \[k1\] Bo Marsh\. Salt Roads\. 2002\.\nnew\.bib:3: .*\n\nDoubtful: /,
  );
});

test('duplicates goes on past a missing file, and a file named twice does not repeat itself', async () => {
  const { status, output, diagnostics } = await run(duplicates, ['--json', 'refs', 'gone', 'refs'], {
    files,
  });
  expect([status, output, diagnostics.map(({ file }) => file)]).toEqual([1, '[]\n', ['gone']]);
});

test('check reports each finding at its line, and fails', async () => {
  const { status, diagnostics } = await run(check, ['refs', 'new.bib'], { files });
  expect([status, diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`)]).toEqual([
    1,
    ['refs:8 surname-first', 'refs:8 no-date', 'new.bib:5 no-author'],
  ]);
  expect(diagnostics[0].message).toContain('Write “Cy Dale”');
  expect(await run(check, [], { input: '%A Bo Marsh\n%T Salt\n%D 2002\n' })).toMatchObject({
    status: 0,
    diagnostics: [],
  });
});
