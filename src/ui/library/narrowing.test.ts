import { expect, it } from 'vitest';
import { toggled } from './narrowing.ts';
import { barsOf, entriesOf } from './year-spans.ts';

it.each([
  ['', 'year:=1975', 'year:=1975 '],
  ['"salt ro', 'cited:never', 'cited:never "salt ro'],
  ['OR gates', 'cited:never', 'cited:never or gates'],
  ['salt author:="moller, k" ro', 'author:="Möller, K."', 'salt ro'],
  ['-cited:never', 'cited:never', 'cited:never -cited:never'],
  ['1970..1979 salt', 'year:=1975', 'year:=1975 salt'],
  ['>1972 salt', '1970..1979', '1970..1979 >1972 salt'],
])('%j, with a click on %j, is %j', (search, filter, after) => expect(toggled(search, filter)).toBe(after));

it('years are listed singly while they are few, and drawn with their gaps', () => {
  const years = [1969, 1971, 1975].map((year) => [year, 2]);
  const shown = (spans) => spans.map(({ from, to, count }) => `${from}-${to} ${count}`);
  expect(shown(entriesOf(years, 3))).toEqual(['1969-1969 2', '1971-1971 2', '1975-1975 2']);
  expect(shown(entriesOf(years, 2))).toEqual(['1960-1969 2', '1970-1979 4']);
  expect(shown(barsOf(years, 5))).toEqual(['1968-1969 2', '1970-1971 2', '1972-1973 0', '1974-1975 2']);
});
