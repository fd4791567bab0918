import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Prover } from './proof.ts';
import { proofOf } from './testing/prove.ts';

const R = String.raw;
const paragraph = (n) => `.PP; Paragraph ${n}. ${'The tide comes in. '.repeat(40)}`;
const PAPER = Array.from({ length: 30 }, (_, n) => [
  n % 6 ? `.IP ${n}` : `.NH; Part ${n}`,
  paragraph(n),
  n % 9 ? '.' : '@salt',
]).flat();

test.each([
  ['a word', (line) => `${line} Again.`],
  ['a line', (line) => `${line}; Again.`],
])('after %s is added, the blocks far from it are the same objects', async (_, change) => {
  const prover = new Prover();
  const before = await proofOf(PAPER.join('; '), { prover });
  const after = await proofOf(PAPER.with(46, change(PAPER[46])).join('; '), { prover });
  const fresh = after.blocks.filter((block) => !before.blocks.includes(block));
  expect(fresh.map(({ runs }) => runs[0]?.text ?? '').join()).toContain('Again.');
  expect(fresh.length).toBeLessThan(after.blocks.length / 4);
});

test('a file that a macro includes is read again when it changes', async () => {
  const prover = new Prover();
  for (const text of ['one', 'two']) {
    const { blocks } = await proofOf('.LP; .if t .so more', { prover, files: { more: text } });
    expect(blocks[0].runs).toEqual([{ text }]);
  }
});

test('after any edits, the proof is what a fresh one would be', async () => {
  const lines = R`word|.NH|.nr H1 7|.ft B|.ds s x|\*s\**|.FS|.FE|.di d|.di|.d|.ig|..|.de PP|.nf|.ev 1|.tr ae|.zz|@nets|.em d|.wh 0 d|.if 0 \{|.EQ; delim e.; .EN|.TS; l.; a; .TE|.de R; .R; ..; .R|.ex`;
  const edit = fc.tuple(fc.nat(PAPER.length), fc.nat(2), fc.constantFrom(...lines.split('|')));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 3, maxLength: 6 }), async (edits) => {
    const prover = new Prover();
    let paper = PAPER;
    for (const [at, removed, line] of edits) {
      paper = paper.toSpliced(at, removed, line);
      const [edited, fresh] = [await proofOf(paper.join('; '), { prover }), await proofOf(paper.join('; '))];
      expect(JSON.stringify(edited)).toBe(JSON.stringify(fresh));
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 15) });
});
