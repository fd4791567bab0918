import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanText, textOf } from './clean.ts';
import { decodeUtf8, ENCODINGS, encodeUtf8, fromUtf8, isBinary, loadEncoding, toUtf8 } from './encoding.ts';
import { escapeTroff } from './escapes.ts';
import { fold } from './fold.ts';
import { plainText, spansOf } from './spans.ts';

await Promise.all(ENCODINGS.map(loadEncoding));

const clean = '%A Émile “Ébert”\n%T Œuvres\n';

test.each([
  ['utf-8', `\ufeff${clean}`, false],
  ['utf-16le', `\ufeff${clean}`, false],
  ['utf-16be', `\ufeff${clean}`, false],
  ['utf-16le', clean, true],
  ['windows-1252', clean, true],
])('%s is detected, read and written back', (encoding, text, guessed) => {
  const raw = fromUtf8(encodeUtf8(text), encoding);
  const read = toUtf8(raw);
  expect([read.encoding, read.guessed, textOf(read.bytes)]).toEqual([encoding, guessed, clean]);
  expect(fromUtf8(read.bytes, encoding)).toEqual(raw);
});

test('a Latin-1 byte pasted into UTF-8 is read, and kept', () => {
  const raw = Uint8Array.of(...encodeUtf8('Łódź caf'), 0xe9);
  expect(toUtf8(raw)).toEqual({ bytes: raw, encoding: 'utf-8', guessed: true });
  expect(textOf(raw)).toBe('Łódź café');
});

test('any bytes survive being read as Windows-1252', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (raw) => {
      expect(fromUtf8(toUtf8(raw, 'windows-1252').bytes, 'windows-1252')).toEqual(raw);
    }),
  );
});

test.each([
  ['gbk', '王 a', [0xcd, 0xf5, 0x20, 0x61]],
  ['shift_jis', '表ｱ', [0x95, 0x5c, 0xb1]],
  ['euc-kr', '김똠', [0xb1, 0xe8, 0x8c, 0x63]],
  ['big5', '㐵Ê\u0304', [0x92, 0x77, 0x88, 0x62]],
  ['shift_jis', '髙\ue000', [0xfb, 0xfc, 0xf0, 0x40]],
  ['gbk', '𠀀a', [0x95, 0x32, 0x82, 0x36, 0x61]],
  ['euc-jp', '丂亜', [0x8f, 0xb0, 0xa1, 0xb0, 0xa1]],
])('%s is read when it is named, and written back', (encoding, text, raw) => {
  const { bytes } = toUtf8(Uint8Array.from(raw), encoding);
  expect([decodeUtf8(bytes), [...fromUtf8(bytes, encoding)]]).toEqual([text, raw]);
  expect(() => toUtf8(Uint8Array.of(raw[0]), encoding)).toThrow(`cannot be read as ${encoding}`);
});

test('a code page refuses a character that it lacks', () => {
  expect(fromUtf8(encodeUtf8('Ł'), 'windows-1252')).toBeUndefined();
  expect(fromUtf8(encodeUtf8('¥'), 'shift_jis')).toBeUndefined();
});

test('a stray control character is text; an image is not', () => {
  expect(isBinary(encodeUtf8('%A Ada\0 Fenwick\n\x1a'))).toBe(false);
  expect(isBinary(Uint8Array.of(0x89, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13))).toBe(true);
});

test('cleaning mends line ends and accents, and leaves other characters alone', () => {
  expect(cleanText('a\r\nb\rE\u0301\x1a \u2126\x07')).toBe('a\nb\nÉ \u2126\x07');
});

test('a character is cleaned alike whether or not the rest of the text needs cleaning', () => {
  const texts = Array.from({ length: 0x400 }, (_, code) => `e${String.fromCharCode(code)}.`);
  expect(texts.map((text) => cleanText(text))).toEqual(texts.map((text) => cleanText(`${text}\0`)));
});

test.each([
  ['M\\(:oller', 'Möller'],
  ['Mo\\*:ller', 'Möller'],
  ['M\\*:oller', 'Möller'],
  ['Mo\\\\*:ller', 'Möller'],
  ['M\\[u00F6]ller', 'Möller'],
  ['M\\[u006F_0308]ller', 'Möller'],
  ['M\\[o ad]ller', 'Möller'],
  ['U\\s-2NIX\\s0', 'UNIX'],
  ['\\s12big\\s0 \\f(CWa\\fP\\(em\\&b \\" note', 'big a—b '],
  ["Csoma\\0de\\h'2n'x\\e", 'Csoma\u00a0dex\\'],
])('%s prints as %s', (troff, text) => {
  expect(plainText(troff)).toBe(text);
});

test('fonts become styles', () => {
  expect(spansOf('a \\fIb\\fP c')).toEqual([{ text: 'a ' }, { text: 'b', italic: true }, { text: ' c' }]);
  expect(spansOf('10\\u6\\d m')).toEqual([{ text: '10' }, { text: '6', raised: true }, { text: ' m' }]);
});

test('escaped text prints as itself', () => {
  const unit = fc.constantFrom(...'\\.\'"%*(e a\n');
  fc.assert(fc.property(fc.string({ unit }), (text) => plainText(escapeTroff(text)) === text));
});

test('folding drops accents and spells out letters', () => {
  expect(fold('Łódź Søren Straße ÉBERT が')).toBe('lodz soren strasse ebert が');
});
