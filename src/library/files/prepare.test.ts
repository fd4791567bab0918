import { expect, test } from 'vitest';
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
