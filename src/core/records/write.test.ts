import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { parseFields, recordTexts } from './record.ts';
import { readValues, withValues } from './write.ts';

/** Lines are written with `|` for a line end. */
const lines = (text) => text && `${text.replaceAll('|', '\n')}\n`;

test.each([
  ['a new record', '', { A: ['Ada', 'Bo'], T: ['Tides'], D: [' '] }, '%A Ada|%A Bo|%T Tides'],
  ['one value', '# note|%D  1999 |%T Old|%z odd', { T: ['New'] }, '# note|%D  1999 |%T New|%z odd'],
  ['the spacing after the letter', '%T\tOld', { T: ['New'] }, '%T\tNew'],
  ['a macro field', '%%X One|.br|Two', { X: ['One!\n.br\nTwo\n.sp'] }, '%%X One!|.br|Two|\\&.sp'],
  ['a value below its letter', '%X|Old', { X: ['%A New'] }, '%X|\\&%A New'],
  ['a new field inside the wrapper', '.[|%T Tides|.]', { D: ['2001'] }, '.[|%T Tides|%D 2001|.]'],
  ['a comment under the field', '%T Old|# why|%D 1999', { T: ['New'] }, '%T New|# why|%D 1999'],
  ['a continued value, unchanged', '%T Tide|  Tables ', { T: ['Tide Tables'] }, '%T Tide|  Tables '],
  ['reordered names', '%A  Ada |%T X|%A Bo', { A: ['Bo', 'Ada'] }, '%A Bo|%T X|%A  Ada '],
  ['a name added first', '%T X|%A Bo', { A: ['Ada', 'Bo'] }, '%T X|%A Ada|%A Bo'],
  ['a name added between', '%A Ada|%A Cy|%T X', { A: ['Ada', 'Bo', 'Cy'] }, '%A Ada|%A Bo|%A Cy|%T X'],
  ['the first of two removed', '%K a|%T X|%K b', { K: ['b'] }, '%T X|%K b'],
  ['a field removed', '%T X|%O one|two|%D 1999', { O: [] }, '%T X|%D 1999'],
  ['trailing blanks', '', { T: ['Tides \t'], O: ['tied\\ '] }, '%T Tides|%O tied'],
  ['blank lines', '', { X: ['One\n\n \t\r\nTwo'] }, '%X One|Two'],
  ['lines that would be fields', '', { X: ['5\n%T no'] }, '%X 5|\\&%T no'],
  [
    'lines that would be requests',
    '',
    { T: ['.NET'], X: ["a\n .so x\n'br\n.]"] },
    "%T \\&.NET|%X a|\\&.so x|\\&'br|\\&.]",
  ],
  ['a surname that would be a request', '', { A: ["Kees 't\\ Hart"] }, "%A Kees \\&'t\\ Hart"],
  ['a backslash that would join lines', '', { T: ['C:\\'], O: ['a\\\\'] }, '%T C:\\e|%O a\\\\'],
  ['troff escapes', '', { T: ['\\fIM\\(:oller\\fP'] }, '%T \\fIM\\(:oller\\fP'],
])('%s', (_, before, changes, after) => {
  expect(withValues(lines(before), new Map(Object.entries(changes)))).toBe(lines(after));
});

const typed = fc.string({ unit: fc.constantFrom(..."ab %.'\\#[]\t\n\r\0\f\u2028\ufeff"), maxLength: 12 });

test('nothing typed splits a record, adds a field or makes a request', () => {
  fc.assert(
    fc.property(fc.constantFrom('', '%X\nold\n', '.[\n%X old\n.]\n'), typed, typed, (old, first, second) => {
      const changes = new Map(Object.entries({ X: [first], O: [second], T: ['Tides'] }));
      const text = withValues(old, changes);
      expect([...recordTexts(encodeUtf8(text))]).toEqual([text]);
      expect(
        parseFields(text)
          .map(({ name }) => name)
          .join(''),
      ).toMatch(/^X?O?T$/);
      for (const { value } of parseFields(text)) expect(value).not.toMatch(/(?:^|\n)[.']|[ \t](?:\n|$)/);
    }),
    { numRuns: 1000 },
  );
});

test('giving a record its own values changes nothing', () => {
  const line = fc.constantFrom(
    '%A Ada',
    '%A  Bo ',
    '%T',
    '%%X x',
    ' more',
    '.br',
    '# note',
    '.[',
    '.]',
    '%T a\\ ',
    '%',
  );
  fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), (all) => {
      const text = `${all.join('\n')}\n`;
      expect(withValues(text, readValues(text))).toBe(text);
    }),
    { numRuns: 1000 },
  );
});
