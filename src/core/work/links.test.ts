import { expect, test } from 'vitest';
import { identifierIn } from './links.ts';

test.each([
  ['doi', 'See (doi:10.1000/a(1)b).', '10.1000/a(1)b'],
  ['doi', 'https://example.org/doi/10.1000/abc/full?x=1', '10.1000/abc'],
  ['arxiv', 'arXiv:1706.03762v7 [cs.CL] 2 Aug 2023', '1706.03762'],
  ['arxiv', 'https://arxiv.org/abs/math.GT/0309136', 'math/0309136'],
  ['arxiv', 'page 1706.03762', undefined],
  ['pmid', 'PMID: 12345', '12345'],
  ['isbn', 'ISBN 0-201-03801-x', '020103801X'],
] as const)('the %s in "%s"', (kind, text, value) => {
  // Twice, since the patterns are shared and have state.
  expect([identifierIn(kind, text), identifierIn(kind, text)]).toEqual([value, value]);
});
