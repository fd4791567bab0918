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

test.each([
  ['refs', '', 'database'],
  ['thesis/sources.ref', '\ufeff\n# To be filled in\n', 'database'],
  ['chapter2.ms', '\n', 'document'],
  ['notes.txt', '', 'text'],
  ['thesis/Makefile', '.POSIX\n.SUFFIXES\n', 'text'],
  ['build', '#!/bin/sh\ncat <<END\n.R1\n.R2\nEND\n', 'text'],
])('%s, holding %j, is of the kind %s', (name, text, kind) => {
  expect(detectKind(encodeUtf8(text), name)).toBe(kind);
});
