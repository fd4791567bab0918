import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokensOf } from './syntax.ts';

test.each([
  ['roff', '.B \\fIx\\fP \\" why', 'request:.B escape:\\fI escape:\\fP comment:\\" why'],
  ['roff', '.\\" all of it', 'comment:.\\" all of it'],
  ['roff', '.[ (see', 'fence:.['],
  ['roff', '.]-', 'request:.]-'],
  ['keywords', 'lesk 1978', 'keyword:lesk 1978'],
  ['keywords', '%P 4\\-5', 'field:%P escape:\\-'],
  ['fields', '.], p. 4', 'fence:.]'],
  ['commands', 'sort; label "#" # why', 'command:sort command:label comment:# why'],
  ['commands', '.R2', 'fence:.R2'],
])('in %s, %s is coloured', (mode, line, expected) => {
  const tokens = tokensOf(line, mode).map(([kind, from, to]) => `${kind}:${line.slice(from, to)}`);
  expect(tokens.join(' ')).toBe(expected);
});

test('tokens are in order and within the line, as the editor needs them', () => {
  const line = fc.string({ unit: fc.constantFrom(...'.[]\\"#%;*(fsR1 \'') });
  fc.assert(
    fc.property(line, fc.constantFrom('roff', 'keywords', 'fields', 'commands'), (text, mode) => {
      const offsets = [0, ...tokensOf(text, mode).flatMap(([, from, to]) => [from, to]), text.length];
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }),
    { numRuns: 1000 },
  );
});
