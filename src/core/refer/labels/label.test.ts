import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { previewLabel } from './preview.ts';
import { formatSerial } from './serial.ts';

const RECORD = String.raw`%A Jean-Paul de Mo\*:ller, Jr.
%A Bo Marsh
%T The Salt-Roads
%D 3 March 1975 (reprint)
%L Tide-
%Q Émile Łoś
`;

const labels = (source, records) => previewLabel(source, records).samples.map(({ label }) => label);

describe('label expressions', () => {
  test.each([
    ['A2', 'Bo Marsh'],
    ['A3', ''],
    ["'it''s'", "it's"],
    ['A.n', 'Mo\\*:ller'],
    ['A.r', 'Mo\\*:ller, Jean-Paul de, Jr.'],
    ['A2.a', 'B. Marsh'],
    ['A.n+2', 'Mo\\*:'],
    ['T-7', 'ltRoads'],
    ['T+0', ''],
    ['T.u', 'THE SALT-ROADS'],
    ['T.l', 'the salt-roads'],
    ['A2.c', 'B\\s-2O\\s+2 M\\s-2ARSH\\s+2'],
    ["D.+y '|' D.y '|' D.-y", '3 March |1975| (reprint)'],
    ['L~%a', 'Tidea'],
    ['T~%a', 'The Salt-Roads'],
    ["B|'none'", 'none'],
    ["B&'some'", ''],
    ["'a'|'b'&'c'", 'c'],
    ["B?'x':T?'y':'z'", 'y'],
    ["A2.n<', '>D.y", 'Marsh, 1975'],
    ['D.y%a*', '1975'],
    ['%007', '007'],
    ['@', 'Mo\\*:ller and Marsh'],
    ['Q.a', 'É. Łoś'],
    ['Q.u', 'ÉMILE ŁOŚ'],
    ['Q+2 Q-2', 'Émoś'],
    ['Q.n.c', 'Ł\\s-2OŚ\\s+2'],
  ])('%s gives %s', (source, label) => {
    expect(labels(source, [RECORD])).toEqual([label]);
  });

  test('the samples show letters and et al.', () => {
    expect(labels("(@|Q) ' ' D.y%a*")).toEqual([
      'Aho et al 1986',
      'Kernighan and Cherry 1975a',
      'Kernighan and Cherry 1975b',
      'Unicode Consortium 1991',
    ]);
  });

  test.each([
    ['a X,b Y,c Z', 'X, Y, and Z'],
    ['a X,b Y,c Z;a W', 'W;X et al'],
    ['a X,b Y,c Z;b X', 'a X et al;b X'],
    ['a X,b Y,c Z;a X,b Y', 'X and Y;X, Y, and Z'],
    ['a X,b Y,c Z,d W;a X,c Y,c Z,d W', 'X, b Y et al;X, c Y et al'],
  ])('@ for the authors %s gives %s', (lists, expected) => {
    const records = lists.split(';').map((list) => `%A ${list.replaceAll(',', '\n%A ')}\n`);
    expect(labels('@', records).join(';')).toBe(expected);
  });

  test.each([
    ['A.n |', 5, 'found the end'],
    ['A $ D', 2, "found '$'"],
    ['(A', 2, "expected ')'"],
    ['A+x', 2, 'a number'],
    ['A.q', 2, 'no function .q'],
    ['%b', 1, 'no format %b'],
    [`${'('.repeat(101)}A${')'.repeat(101)}`, 100, '100 deep'],
  ])('%s is faulted at %i', (source, from, message) => {
    expect(previewLabel(source).fault).toMatchObject({ from, message: expect.stringContaining(message) });
  });

  test('nesting to the limit and long runs of operators are no fault', () => {
    expect(labels(`${'('.repeat(100)}D.y${')'.repeat(100)}`, [RECORD])).toEqual(['1975']);
    expect(labels(`${'B|'.repeat(30_000)}D${'.y'.repeat(30_000)}`, [RECORD])).toEqual(['1975']);
  });

  test('any text gives labels, or a fault within it', () => {
    const source = fc.string({ unit: fc.constantFrom(..."AD@%a1'.+-*ynru~|&?:<>() é"), maxLength: 14 });
    fc.assert(
      fc.property(source, (text) => {
        const { samples, fault } = previewLabel(text);
        return fault ? fault.from <= fault.to && fault.to <= text.length : samples.length === 4;
      }),
      { numRuns: 2000 },
    );
  });
});

test.each([
  [27, 'a', 'aa'],
  [702, 'A', 'ZZ'],
  [1994, 'i', 'mcmxciv'],
  [5001, 'I', 'WI'],
  [3, '08', '10'],
])('serial number %i in the format %s is %s', (serial, format, text) => {
  expect(formatSerial(serial, format)).toBe(text);
});
