import { expect, test } from 'vitest';
import { proofOf } from '../../core/proof/testing/prove.ts';
import { cleanCopy } from './clean-copy.ts';
import { shortfallOf } from './exports.ts';

const PAPER =
  '.TL; Salt <b>; .PP; It is white.; @salt; .DS; a   b;   c; .DE; .TS; l l.; x\ty; .TE; .PS; box; .PE; .so gone';

test('spacing and new pages are written as a word processor reads them', async () => {
  const { richText } = cleanCopy(await proofOf('.nr VS 20; .LP; a; .bp; b'), 'paper');
  expect(richText).toContain('line-height:200%');
  expect(richText).toContain('page-break-before:always');
});

test('a clean copy has the paper, and none of the notes', async () => {
  const proof = await proofOf(PAPER);
  const { page, richText, text } = cleanCopy(proof, 'paper');
  expect(shortfallOf(proof)).toBe(', with 1 picture left to groff and 1 place cut or guessed');
  expect(page).toContain('<title>Salt &lt;b&gt;</title>');
  expect(page).toMatch(/href="#([\w-]+)".*<hr>.*id="\1"/s);
  expect(richText).toContain('a\u00a0\u00a0\u00a0b<br>\u00a0\u00a0c');
  expect(richText).toContain('<table');
  expect(richText).not.toContain('href');
  expect(text).toContain('x\ty\n');
  expect(page + richText + text).not.toMatch(/gone|box\b/);
});
