import { expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { detectKind } from './kinds.ts';

test.each([
  ['database', '# mine\n\n%A Ada Fenwick\n%T Tides\n'],
  ['document', 'See\n.[\nfenwick\n.]\n'],
  ['document', '.TL\nTides\n.PP\nText\n.[\n%A Ada Fenwick\n%T Tides\n.]\n'],
  ['document', '.de ][\n.PP\n..\n.TL\nTides\n'],
  ['style', '.R1\naccumulate\n.R2\n.de ][\n.PP\n\\\\*([A\n..\n'],
  ['style', '.ds ref-heading Works\n.de [2\n.PP\n..\n'],
  ['text', 'Buy milk.\n...and eggs.\n'],
  ['bibtex', '@book{a, title = {Tides}}\n'],
])('%s: %j', (kind, text) => {
  expect(detectKind(encodeUtf8(text))).toBe(kind);
});
