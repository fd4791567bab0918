import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ItemCursor } from '../../records/scan.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { jumble, segmentTexts } from '../testing/texts.ts';
import { ItemWords } from '../words/item-words.ts';
import { toKeyLines } from './key-lines.ts';
import { DEFAULT_KEYS, KeyRules } from './keys.ts';
import { makeKeys } from './mkey.ts';

const keysOf = (bytes, settings = DEFAULT_KEYS) =>
  toKeyLines(makeKeys({ file: 'f', offset: 0, bytes, settings })).map(({ keys }) => keys);

/** The keys of the words that searches see, found one word at a time. */
function keysWordByWord(bytes, settings) {
  const [rules, words] = [new KeyRules(settings), new ItemWords(settings.ignore)];
  const lines = [];
  for (const item = new ItemCursor(bytes); item.next(); ) {
    words.readAll(bytes, item.start, item.end);
    const decoded = words.decoded.values();
    const keys = [...words.packed.toArray()].flatMap((packed, n) => {
      if (packed === 0) {
        const { ascii, folded } = decoded.next().value;
        return [...new Set([...ascii, ...folded].flatMap((word) => rules.keysOf(word)))];
      }
      let word = '';
      while (words.digitAt(n, word.length) > 0) word += (words.digitAt(n, word.length) - 1).toString(36);
      return rules.keysOf(word);
    });
    if (keys.length > 0) lines.push(keys.slice(0, settings.keyCap || undefined).join(' '));
  }
  return lines;
}

const anySettings = fc.record({
  ignore: fc.constantFrom('', 'XYZ', 'T%'),
  shortest: fc.constantFrom(0, 1, 2, 3, 3, 4, 7),
  longest: fc.constantFrom(1, 2, 3, 4, 5, 6, 6, 6),
  commonWords: fc.constantFrom([], DEFAULT_KEYS.commonWords, ['tide', 'kernighan', 'Möller', '東京', '1975']),
  keyCap: fc.constantFrom(0, 0, 2),
  wholeFiles: fc.constant(false),
});

const anyBytes = fc.oneof(
  segmentTexts.map((texts) => encodeUtf8(texts.join('').trimEnd())),
  jumble,
);

test('keys made in bulk are those of the words that searches see', () => {
  let items = 0;
  const check = (bytes, settings) => {
    const expected = keysWordByWord(bytes, settings);
    expect(keysOf(bytes, settings)).toEqual(expected);
    items += expected.length;
  };
  fc.assert(fc.property(anyBytes, anySettings, check), { numRuns: 1000 });
  expect(items).toBeGreaterThan(1000);
});

test('a word is found at any distance from the start and the end of the text', () => {
  for (let spaces = 0; spaces < 70; spaces++) {
    expect(keysOf(encodeUtf8(`%T${' '.repeat(spaces)}Tides of 1975 ebb`))).toEqual(['tides 1975 ebb']);
  }
});

test('an item may be larger than a segment, and have more decoded words than are remembered', () => {
  const names = Array.from({ length: 70_000 }, (_, n) => `é${(n + 36 ** 3).toString(36)}`);
  const [keys] = keysOf(encodeUtf8(`%A ${names.join(' ')} ${names[0]} tide`));
  expect(keys.split(' ').filter((key) => /^e.{4}$/.test(key))).toEqual(
    [...names, names[0]].map((name) => name.replace('é', 'e')),
  );
});

test('each character gives the same keys, whether it is decoded or not', () => {
  const codes = [...Array(0x2200).keys(), 0x2e3a, 0x3000, 0x33a1, 0xfb01, 0xfeff, 0xff21, 0x1d400, 0x1f600];
  const lines = codes
    .slice(0x80)
    .map((code) => '%T Ab_cd1 _tide 19_5 the_ __e\n'.replaceAll('_', String.fromCodePoint(code)));
  const bytes = encodeUtf8(lines.join('\n'));
  expect(keysOf(bytes)).toEqual(keysWordByWord(bytes, DEFAULT_KEYS));
});
