import { expect, test, vi } from 'vitest';
import * as importing from '../../core/exchange/import.ts';
import { prepareFiles } from './prepare.ts';

const task = { stage() {}, pause: async () => {} };

test.each([
  ['.PP\nSee\n.[\ntides\n.]\n', []],
  ['.PP\r\nSee\r\n.[\r\ntides\r\n', ['paper:3: this .[ has no .] line to close it']],
  ['.lf 70 other\n.[\ntides\n.[\nsalt\n.]\n', ['paper:2: this .[ has no .] line before the next .[']],
  ['.PP\n.R1\ndatabase absent\n', ['paper:2: this .R1 has no .R2 line to close it']],
  [`.PP\n${'See\n.[\nkelp\n.]\n'.repeat(2000)}.[\n`, ['paper:8002: this .[ has no .] line to close it']],
])('a paper is accepted, with a word on what it leaves open (%#)', async (text, expected) => {
  const { results, prepared } = await prepareFiles([{ name: 'paper', blob: new Blob([text]) }], task);
  const told = results[0].diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  expect(told).toEqual(expected);
  expect(prepared).toHaveLength(1);
});

test('a conversion that fails stops no other, and the others still share their strings', async () => {
  const { importFiles } = importing;
  vi.spyOn(importing, 'importFiles').mockImplementation((sources) =>
    sources.some(({ name }) => name === 'bad.ris')
      ? Promise.reject(new RangeError('too deep'))
      : importFiles(sources),
  );
  const files = {
    'main.bib': '@article{a, title = {Tides}, journal = hn}\n',
    'bad.ris': 'TY  - JOUR\nER  - \n',
    'strings.bib': '@string{hn = "Harbour Notes"}\n',
  };
  const offered = Object.entries(files).map(([name, text]) => ({ name, blob: new Blob([text]) }));
  const { results, prepared } = await prepareFiles(offered, task);
  expect(results[1]).toMatchObject({
    outcome: 'refused',
    diagnostics: [{ file: 'bad.ris', code: 'conversion-failed' }],
  });
  expect(prepared.map(({ pieces }) => Buffer.from(pieces[0].bytes).toString())).toEqual([
    expect.stringContaining('%J Harbour Notes'),
  ]);
});
