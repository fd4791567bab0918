import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRecord, fixSafely } from './checks.ts';

/** Lines are written with `|` for a line end. */
const lines = (text) => `${text.replaceAll('|', '\n')}\n`;
const byAuthor = (name) => lines(`%A ${name}|%T Tides|%D 2001`);

/** Each finding's code, with `!` if it has a safe fix and `?` if it has another. */
function found(text) {
  return checkRecord(text)
    .map(({ code, fix }) => code + (fix ? (fix.isSafe ? '!' : '?') : ''))
    .join(' ');
}

test.each([
  ['Fenwick, Ada', 'surname-first', 'Ada Fenwick'],
  ['Fenwick,A.M.', 'surname-first', 'A.M. Fenwick'],
  ['de Vries, Bo', 'surname-first', 'Bo de\\ Vries'],
  ['Beek, Bo van der', 'surname-first', 'Bo van der Beek'],
  ['Lloyd Marsh, B.', 'surname-first', 'B. Lloyd\\ Marsh'],
  ['Dale, Hal, Jr.', 'surname-first', 'Hal Dale, Jr.'],
  ['Dale, Jr., Hal', 'surname-first', 'Hal Dale, Jr.'],
  ['Dale, V.', 'surname-first', 'V. Dale'],
  ['Ek, Ed', 'surname-first', 'Ed Ek'],
  ['M\\[:o]ller, Franc\\*,ois', 'surname-first', 'Franc\\*,ois M\\[:o]ller'],
  ['Hal Dale III', 'suffix-as-surname', 'Hal Dale, III'],
  ['Cy Ek (Ed.)', 'suffix-as-surname', 'Cy Ek, ed.'],
  ['A. Fenwick and Bo Marsh', 'several-names', 'A. Fenwick|%A Bo Marsh'],
  ['A. Fenwick, B. Marsh, Jr., & C. Dale', 'several-names', 'A. Fenwick|%A B. Marsh, Jr.|%A C. Dale'],
  ['Fenwick, A.; Marsh, Bo', 'several-names', 'A. Fenwick|%A Bo Marsh'],
  ['Fenwick, A., Marsh, B.', 'several-names', 'A. Fenwick|%A B. Marsh'],
  ['Fenwick, Ada and Marsh, Bo and others', 'several-names', 'Ada Fenwick|%A Bo Marsh|%A others'],
])('the name %s is mended safely', (name, code, mended) => {
  expect(found(byAuthor(name))).toBe(`${code}!`);
  expect(fixSafely(byAuthor(name))).toBe(byAuthor(mended));
});

test.each([
  ['Ada Fenwick', ''],
  ['H. K. Dale, Jr.', ''],
  ['Hal Dale,\\ III', ''],
  ['Bo Marsh, ed.', ''],
  ['Bo Marsh, MPH', ''],
  ['Bo Marsh (Scribe)', 'suffix-as-surname?'],
  ['山田 花子 (Hanako Yamada)', ''],
  ['Franc\\*,ois Roux', ''],
  ['Harbour Works, Inc.', ''],
  ['Department of Tides and Currents', ''],
  ['Salt\\ and\\ Pepper', ''],
  ['Ada Fenwick, Bo Marsh', 'several-names?'],
  ['Fenwick AM, Marsh B', 'several-names?'],
  ['Harbour Research UK', ''],
  ['Ada and Bo Fenwick', 'several-names'],
  ['HTA, Harbour Tide Agency', 'surname-first'],
])('the name %s is left for the user', (name, codes) => {
  expect(found(byAuthor(name))).toBe(codes);
  expect(fixSafely(byAuthor(name))).toBe(byAuthor(name));
});

test.each([
  ['%K x|%A', 'no-author no-title no-date'],
  ['%Q Tide Office|%T X|%D 1', ''],
  ['%E Bo|%T X|%D 1|%K a|%K b|%x one|%x two', ''],
  ['%A Bo|%T X|%D 1|%D 2', 'repeated-field'],
  ['%A Bo|%T X|%T Y|%D 1', 'repeated-field'],
  ['%A Bo|%T X|%D 1|%O a|%O b', 'repeated-field?'],
  ['%A Bo|%T X|%D 1|%J Notes|%B Book', 'journal-and-book'],
  ['%T X|%D 1|%E Marsh, Bo|&B Book', 'mistyped-field?'],
  ['%A Bo|%T X|%D 1|%T Y|%A Cy', 'run-together?'],
  ['%T X|%A Bo|%D 1|%A Cy|%T Y|%D 2', 'run-together?'],
  ['%T X|%A Bo|%D 1|%L y|%T Y|%A Cy|%D 2', 'run-together?'],
  ['%A Bo|%T X|%D 1|%J Notes|%A Cy|%T Y|%D 2', 'run-together?'],
  ['%A Bo|%T X|%B Book|%A Cy|%D 1|%T Y|%A Di|%B Book', 'run-together?'],
  ['%K x|%A Bo|%T X|%D 1|%z Book|%K y|%A Cy|%T Y|%D 2', 'run-together?'],
  ['%A Bo|%T X|%D 1|%z Book|%A Cy|%T Y|%D 2|%z Book|%A Di|%T Z|%D 3', 'run-together?'],
])('%s has %j', (record, codes) => {
  expect(found(lines(record))).toBe(codes);
  expect(fixSafely(lines(record))).toBe(lines(record));
});

test.each([
  ['%A Bo |%T X\t|%D 1\\ ', '%A Bo|%T X|%D 1'],
  ['%D 1|%A Bo|%T X|%D 1', '%D 1|%A Bo|%T X'],
  ['%A Bo|%T X|%D 1|%J Notes|%B Notes', '%A Bo|%T X|%D 1|%J Notes'],
  ['%A Bo|%T X|%D 1|%A Dale, Cy|%A Di|%T Y|%D 2', '%A Bo|%T X|%D 1||%A Cy Dale|%A Di|%T Y|%D 2'],
  ['%T X|%A Bo|%D 1|%T Y|%A Cy|%D 2|%T Z|%A Di|%D 3', '%T X|%A Bo|%D 1||%T Y|%A Cy|%D 2||%T Z|%A Di|%D 3'],
  ['%A Bo|%T X|%A|%D 1|%A Cy|%T Y|%D 2', '%A Bo|%T X|%A|%D 1||%A Cy|%T Y|%D 2'],
  ['.[|%T X|.]|.[|%T Y|.]', '.[|%T X|.]||.[|%T Y|.]'],
])('%s is mended safely', (record, mended) => {
  expect(fixSafely(lines(record))).toBe(lines(mended));
});

test.each([
  ['Marsh JD', 'J. D. Marsh'],
  ['Ёлкин И.И.', 'И.И. Ёлкин'],
  ['de Vries B. A.', 'B. A. de\\ Vries'],
])('the name %s is offered with its initials first', (name, mended) => {
  expect(found(byAuthor(name))).toBe('surname-first?');
  expect(checkRecord(byAuthor(name))[0].fix.apply(byAuthor(name))).toBe(byAuthor(mended));
});

test.each([
  ['%O \\V[HOME]', 'active-troff?', '%O \\eV[HOME]'],
  ['%X One|.br|.so notes', 'active-troff?', '%X One|.br|\\&.so notes'],
  ["%E Kees 't\\ Hart", 'taken-for-request!', "%E Kees \\&'t\\ Hart"],
  ['%B .NET at sea', 'taken-for-request!', '%B \\&.NET at sea'],
])('%s is made text', (field, codes, mended) => {
  const text = byAuthor(`Bo|${field}`);
  expect(found(text)).toBe(codes);
  expect(checkRecord(text)[0].fix.apply(text)).toBe(byAuthor(`Bo|${mended}`));
  expect(found(byAuthor(`Bo|${mended}`))).toBe('');
});

test('one check can be fixed alone', () => {
  expect(fixSafely(lines('%A Dale, Cy|%T X '), 'trailing-blanks')).toBe(lines('%A Dale, Cy|%T X'));
});

test('safe fixes lose no word, whatever the record', () => {
  const part = fc.constantFrom(
    ...'Ada|Marsh|B.|de|Jr.|,|, | | and |;|\\ |\n%A |\n%T |\n%D |\n%E |\n.['.split('|'),
  );
  const words = (text) => new Set(text.match(/Ada|Marsh|B\.|de|Jr/g));
  fc.assert(
    fc.property(fc.array(part, { maxLength: 25, size: 'max' }), (parts) => {
      const text = `%A ${parts.join('')}\n`;
      expect(words(fixSafely(text))).toEqual(words(text));
    }),
    { numRuns: 1000 },
  );
});
