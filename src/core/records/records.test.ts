import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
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
