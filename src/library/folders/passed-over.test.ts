import { expect, test } from 'vitest';
import { isWorthReading, MOST_OF_A_KIND, thinnedOut } from './passed-over.ts';

test.each(['refs', 'Makefile', 'mkfile', 'build', 'build.sh', 'ch/1.t', 'nature.csl', 'zotero.json', 'src/'])(
  '%s is read',
  (path) => expect(isWorthReading(path)).toBe(true),
);

test.each(['.git/', 'a/.b/refs', 'build/', 'refs~', '#refs#', 'refs.crswap', 'refs.i', 'paper.PDF'])(
  '%s is passed over',
  (path) => expect(isWorthReading(path)).toBe(false),
);

test('a mass of data files crowds out nothing that a paper needs', () => {
  const many = (pattern) => Array.from({ length: 300 }, (_, n) => pattern.replace('N', n));
  const kept = thinnedOut([...many('data/N'), ...many('ch/N.ms'), 'z/z/Makefile', 'z/z/refs', 'sources']);
  expect(kept).toEqual(expect.arrayContaining([...many('ch/N.ms'), 'z/z/Makefile', 'z/z/refs', 'sources']));
  expect(kept).toHaveLength(302 + MOST_OF_A_KIND);
});
