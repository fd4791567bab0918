import { expect, test } from 'vitest';
import { readDate } from './dates.ts';

test.each([
  ['Sept. 1975', { year: 1975, month: 9 }],
  ['October 13-15, 1976', { year: 1976, month: 10, day: 13 }],
  ['2013-08-06', { year: 2013, month: 8, day: 6 }],
  ['1974-1975', { year: 1974 }],
  ['in press', {}],
  ['3 février 1943', { year: 1943, month: 2, day: 3 }],
  ['12. März 1990', { year: 1990, month: 3, day: 12 }],
  ['maj 1975', { year: 1975, month: 5 }],
  ['5 июля 1961 года', { year: 1961, month: 7, day: 5 }],
  ['3 de fev. de 1943', { year: 1943, month: 2, day: 3 }],
  ['Okt 1990', { year: 1990, month: 10 }],
  ['jui. 1990', { year: 1990 }],
  ['1990, out of print', { year: 1990 }],
  ['Spring 1999', { year: 1999 }],
])('the date %s', (text, parts) => {
  const { year, month, day } = readDate(text);
  expect({ year, month, day }).toEqual(parts);
});
