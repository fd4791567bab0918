import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatBytes } from '../../core/text/bytes.ts';
import { cut, splice } from '../segments.ts';
import { splicesTo } from './replace-text.ts';

const FILE = { name: 'refs', isDatabase: true, size: 40 };
const textOf = (numbers) => Buffer.from(numbers.map((number) => `%T ${number}\n\n`).join(''));

function replaced(old, now) {
  const pieces = [...cut(textOf(old), FILE)];
  const after = [...splice(pieces, splicesTo(pieces, textOf(now)), FILE)];
  expect(Buffer.from(concatBytes(after.map(({ bytes }) => bytes)))).toEqual(textOf(now));
  return after.filter((piece) => !pieces.includes(piece)).length;
}

test('any text becomes any other', () => {
  const numbers = fc.array(fc.nat(2), { maxLength: 60, size: 'max' });
  fc.assert(fc.property(numbers, numbers, (old, now) => void replaced(old, now)));
});

test('only the segments that changed are made anew', () => {
  const old = Array.from({ length: 600 }, (_, at) => at);
  expect(replaced(old, old)).toBe(0);
  expect(replaced(old, old.with(3, 12345).toSpliced(300, 1).with(590, 1))).toBe(3);
});
