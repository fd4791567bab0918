import { expect, test } from 'vitest';
import { joinDate, tidyDate } from './dates.ts';

test.each([
  ['Aug. 6, 2013', '6 August 2013'],
  ['2013-08-06T10:00:00Z', '6 August 2013'],
  ['2012///Spring2012', 'Spring 2012'],
  ['maj 1975', 'maj 1975'],
  ['3 février 1943', '3 février 1943'],
  ['12. März 1990', '12. März 1990'],
  ['3 de febrero de 1943', '3 de febrero de 1943'],
])('%s is imported as %s', (text, expected) => expect(tidyDate(text)).toBe(expected));

test('a month in a field of its own keeps its language', () => {
  expect(joinDate('1975', '', 'maj', '3')).toBe('3 maj 1975');
});
