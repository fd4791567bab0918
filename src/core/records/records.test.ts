import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { parseDate } from './dates.ts';
import { isSurnameFirst, parseName } from './names.ts';
import { parseFields, recordTexts } from './record.ts';

test.each([
  ['LF', '%A a\n\n%A b\n'],
  ['CRLF', '%A a\r\n\r\n%A b\r\n'],
  ['CR', '%A a\r\r%A b\r'],
  ['blanks between', '%A a\n \t\n\n%A b\n\n'],
  ['a mark and a heading', '\ufeffMy list\n\n\ufeff%A a\n\x1a\n%A b\n'],
])('records are found with %s', (_, text) => {
  expect([...recordTexts(encodeUtf8(text))]).toEqual(['%A a\n', '%A b\n']);
});

test('fields continue over lines, and wrappers and comments are not text', () => {
  expect(parseFields('# note\n.[\n%T One \n two\n%%M\nx\n.]\n')).toEqual([
    { name: 'T', value: 'One\n two', isMacro: false, line: 2, endLine: 4 },
    { name: 'M', value: 'x', isMacro: true, line: 4, endLine: 6 },
  ]);
});

test.each([
  ['A. D. Hall, Jr.', 'A. D.', 'Hall', 'Jr.'],
  ['Guy L. Steele Jr.', 'Guy L.', 'Steele', 'Jr.'],
  ["Valéry Giscard\\0d'Estaing", 'Valéry', "Giscard\\0d'Estaing", ''],
  ['Franc\\*,ois de\\ Vries', 'Franc\\*,ois', 'de\\ Vries', ''],
  ['Plato', '', 'Plato', ''],
])('the name %s', (text, given, family, suffix) => {
  expect(parseName(text)).toEqual({ given, family, suffix });
});

test.each([
  ['Fenwick, Ada', true],
  ['de Vries, Bo', true],
  ['Fenwick, Ada Mary', true],
  ['H. K. Dale, Jr.', false],
  ['Bertrand Bronson, ed.', false],
  ['Ada Fenwick, Bo Marsh', false],
])('%s is surname first: %s', (name, expected) => {
  expect(isSurnameFirst(name)).toBe(expected);
});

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
  expect(parseDate(text)).toEqual(parts);
});
