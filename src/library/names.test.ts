import { expect, test } from 'vitest';
import { resolveName } from './names.ts';

test.each([
  [['bib/refs', 'old/refs'], '../bib/refs', 'bib/refs'],
  [['bib/refs', 'old/refs'], 'refs', undefined],
  [['re\u0301fs'], 'réfs', 're\u0301fs'],
  [['réfs'], '~/re\u0301fs', 'réfs'],
])('among %j, %j means %j', (names, name, expected) => {
  expect(resolveName(names, name)).toBe(expected);
});
