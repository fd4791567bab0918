import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordTexts } from '../core/records/record.ts';
import { concatBytes, countLineEnds } from '../core/text/bytes.ts';
import { encodeUtf8 } from '../core/text/encoding.ts';
import { cut, splice } from './segments.ts';

const FILE = { name: 'refs', isDatabase: true, size: 12 };
const unit = fc.constantFrom('%A ab', '%T é', '# c', '\n', '\n', '\n\n', '\r\n', '\r', ' ');
const text = (maxLength) => fc.string({ unit, maxLength, size: 'max' }).map(encodeUtf8);
const sum = (pieces, count) => pieces.reduce((total, { info }) => total + info[count], 0);

function expectToHold(pieces, whole) {
  const records = [...recordTexts(whole)];
  expect(concatBytes(pieces.map(({ bytes }) => bytes))).toEqual(whole);
  expect(pieces.flatMap(({ bytes }) => [...recordTexts(bytes)])).toEqual(records);
  expect([sum(pieces, 'records'), sum(pieces, 'lines')]).toEqual([records.length, countLineEnds(whole)]);
}

test('cutting keeps every byte and splits no record', () => {
  fc.assert(fc.property(text(60), (whole) => expectToHold([...cut(whole, FILE)], whole)));
});

test('splicing segments is splicing the text, and still splits no record', () => {
  const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(30), text(4)), { maxLength: 4 });
  fc.assert(
    fc.property(text(60), edits, (whole, steps) => {
      const parts = [];
      let end = 0;
      const splices = steps.map(([gap, length, bytes]) => {
        const start = Math.min(end + gap, whole.length);
        parts.push(whole.subarray(end, start), bytes);
        end = Math.min(start + length, whole.length);
        return { start, end, bytes };
      });
      expectToHold(
        [...splice([...cut(whole, FILE)], splices, FILE)],
        concatBytes([...parts, whole.subarray(end)]),
      );
    }),
    { numRuns: 3000 },
  );
});

test('an edit replaces only the segment that it touches', () => {
  const before = [...cut(encodeUtf8('%A 1234567890\n\n'.repeat(5)), FILE)];
  const after = [...splice(before, [{ start: 33, end: 34, bytes: encodeUtf8('x') }], FILE)];
  expect(after.map((piece, at) => piece === before[at])).toEqual([true, true, false, true, true]);
});

test('a record is limited in size, and a comment is not, as in the shell', () => {
  const long = 'x'.repeat(1_100_000);
  expect(() => [...cut(encodeUtf8(`%T ${long}\n`), FILE)]).toThrow('the limit for a record is 1 MB');
  expect(sum([...cut(encodeUtf8(`# ${long}\n\n%T a\n`), FILE)], 'records')).toBe(1);
});
