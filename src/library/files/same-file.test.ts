import { expect, test } from 'vitest';
import { counterparts } from './same-file.ts';

test.each([
  ['refs paper.ms', 'thesis/refs thesis/new', '', 'thesis/refs=refs'],
  ['bib/refs', 'thesis/bib/refs', '', 'thesis/bib/refs=bib/refs'],
  ['thesis/refs', 'refs', '', 'refs=thesis/refs'],
  ['one/refs', 'two/refs', '', ''],
  ['myrefs', 'thesis/refs', '', ''],
  ['refs thesis/refs', 'thesis/refs', '', ''],
  ['one/refs two/refs', 'refs', '', ''],
  ['one/refs two/refs', 'refs', 'two/refs', 'refs=two/refs'],
  ['refs', 'a/refs b/refs', 'a/refs b/refs', 'a/refs=refs'],
])('with %j, offered %j, of which %j match in text: %j', (known, offered, same, expected) => {
  const isSame = (...names) => names.some((name) => same.split(' ').includes(name));
  const found = counterparts(known.split(' '), offered.split(' '), isSame);
  expect(Array.from(found, (pair) => pair.join('=')).join(' ')).toBe(expected);
});
