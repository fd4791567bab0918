import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../text/encoding.ts';
import { appendix, rewriteAt } from './patch.ts';
import { ItemCursor } from './scan.ts';

function rewritten(file, rewrite) {
  const bytes = encodeUtf8(file);
  const starts = [];
  for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) starts.push(cursor.start);
  const result = rewriteAt(bytes, starts, rewrite, '\r\n');
  return result && decodeUtf8(result);
}

test.each([
  ['%T Old\r\n%D 1\r\n', '%T New\r\n%N 2\r\n%D 1\r\n'],
  ['%T Old\r%D 1', '%T New\r%N 2\r%D 1'],
  ['%A Möller\n%T Old\n', '%A Möller\n%T New\n%N 2\n'],
  ['%T Old', '%T New\r\n%N 2'],
  ['\ufeff%T Old\n \t\n\n%T Other', '\ufeff%T New\n%N 2\n \t\n\n%T Other'],
  ['%A Mo\u0308ller\x1a\n%D 1\r\n%T Old\n', '%A Mo\u0308ller\x1a\n%D 1\r\n%T New\n%N 2\n'],
])('an edit of %j keeps all else', (before, after) => {
  expect(rewritten(before, (text) => text.replace('Old', 'New\n%N 2'))).toBe(after);
});

test('an edit keeps the bytes of a line that is not valid UTF-8', () => {
  const saved = (title) => Uint8Array.from(`%A M\xf6ller\n%T ${title}\n`, (char) => char.charCodeAt(0));
  expect(rewriteAt(saved('Old'), [0], (text) => text.replace('Old', 'New'), '\n')).toEqual(saved('New'));
});

test('an edit that changes nothing writes nothing', () => {
  expect(rewritten('%T Same', (text) => `${text}\n`)).toBeUndefined();
});

test.each([
  ['%T a\n\n%T go\n \n\n%T b\n', '%T a\n\n%T b\n'],
  ['\ufeff%T go\r\n\r\n%T b', '\ufeff%T b'],
  ['# heading\n%T go\n\n%T b\n', '# heading\n\n%T b\n'],
  ['.[\n%T go\n.]\n\n# aside\n\n%T go\n\n%T b\n', '# aside\n\n%T b\n'],
])('removing from %j', (before, after) => {
  expect(rewritten(before, (text) => (text.includes('go') ? undefined : text))).toBe(after);
});

test.each([
  ['', '\n', '%T x\n'],
  ['\ufeff', '\n', '%T x\n'],
  ['%T a', '\n', '\n\n%T x\n'],
  ['%T a\r\n', '\r\n', '\r\n%T x\r\n'],
  ['%T a\r', '\n', '\r%T x\n'],
  ['%T a\n \n', '\n', '%T x\n'],
])('appending after %j', (tail, lineEnd, added) => {
  expect(appendix(encodeUtf8(tail), '%T x\n', lineEnd)).toBe(added);
});
