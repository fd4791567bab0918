import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8, loadEncoding } from '../../core/text/encoding.ts';
import { Draft } from '../draft.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { readAs, savedForm } from './saved-form.ts';

await Promise.all(['windows-1250', 'windows-1252', 'shift_jis'].map(loadEncoding));

function snapshotWith(text) {
  const draft = new Draft(new FileSnapshot(new Map(), new Map()), new Map());
  draft.put('refs', encodeUtf8(text), { kind: 'database', encoding: 'windows-1252', guessed: true });
  return draft;
}

test('a file is read again in another encoding', () => {
  expect(decodeUtf8(readAs(snapshotWith('%A £asica\n'), 'refs', 'windows-1250').bytes)).toBe('%A Łasica\n');
});

test.each([
  ['ûü', true],
  ['îà', false],
])('either code of a character is read, and %s is the usual one: %s', (code, isExact) => {
  expect(readAs(snapshotWith(code), 'refs', 'shift_jis')).toEqual({ bytes: encodeUtf8('髙'), isExact });
});

test('but not in one that would lose a byte', () => {
  expect(() => readAs(snapshotWith('%T abc\n'), 'refs', 'utf-16le')).toThrow(/without loss/);
});

test('a file with a character that its encoding lacks is saved as UTF-8', async () => {
  expect((await savedForm(snapshotWith('%A Łasica\n'), 'refs')).encoding).toBe('utf-8');
  expect(() => readAs(snapshotWith('%A Łasica\n'), 'refs', 'koi8-r')).toThrow(/windows-1252 lacks/);
});
