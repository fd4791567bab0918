import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reverseName } from '../refer/references/names.ts';
import { plainText } from '../text/spans.ts';
import { guardValue } from './guard.ts';

test.each([
  ['A', "Kees 't\\ Hart", "Kees \\&'t\\ Hart"],
  ['E', "Kees 't Hart, Jr.", "Kees \\&'t Hart, Jr."],
  ['A', "Kees \\fI't\\ Hart\\fP", "Kees \\&\\fI't\\ Hart\\fP"],
  ['A', "Kees van\\ 't\\ Hart", "Kees van\\ 't\\ Hart"],
  ['A', "Ada O'Neill", "Ada O'Neill"],
  ['T', "'Rock salt' and more", "\\&'Rock salt' and more"],
  ['T', 'Salt in .NET, again', 'Salt in \\&.NET, again'],
  ['T', 'The .NET salt', 'The .NET salt'],
  ['T', "Wide\\h'1n '", "Wide\\h'1n '"],
  ['X', 'Salt in .NET\n\\.so x', 'Salt in .NET\n\\&\\.so x'],
])('%%%s %s', (name, troff, guarded) => {
  expect(guardValue(name, troff)).toBe(guarded);
});

test('a guarded value prints the same, and is no request even when reversed', () => {
  const unit = fc.constantFrom(..."aB  .',", '\\ ', '\\fI', '\\s-2', '\\*,', '\\(:o', '\\.');
  fc.assert(
    fc.property(fc.constantFrom(...'AEQT'), fc.string({ unit, maxLength: 10 }), (name, troff) => {
      const guarded = guardValue(name, troff.trimStart());
      expect(plainText(guarded)).toBe(plainText(troff.trimStart()));
      expect(guardValue(name, guarded)).toBe(guarded);
      for (const text of [guarded, reverseName(guarded)]) expect(text).not.toMatch(/^(?:\\fI|\\s-2)*\\?[.']/);
    }),
    { numRuns: 2000 },
  );
});
