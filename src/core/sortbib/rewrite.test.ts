import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../pause.ts';
import { recordTexts } from '../records/record.ts';
import { decodeUtf8, encodeUtf8 } from '../text/encoding.ts';
import { parseSortKeys } from './keys.ts';
import { RecordTable } from './record-table.ts';
import { resort } from './resort.ts';
import { sortedText } from './rewrite.ts';
import { sortSteps } from './sort.ts';

const KEYS = parseSortKeys('A');

describe('a file in sorted order', () => {
  it.each([
    ['heading and tail', '# top\n\n%A B\n\n%A A\n\n# end\n', '# top\n\n%A A\n\n%A B\n\n# end\n'],
    ['comments', '%A C\n\n# on B\n\n%A B\n\n# in A\n%A A\n', '# in A\n%A A\n\n# on B\n\n%A B\n\n%A C\n'],
    ['spacing', '%A  B \n \n\n.[\n%A A\n.]\n\n%A C\n', '.[\n%A A\n.]\n\n%A  B \n \n\n%A C\n'],
    ['a byte-order mark and CRLF', '\ufeff%A B\r\n\r\n%A A', '\ufeff%A A\r\n\r\n%A B\r\n'],
    ['mixed line ends', '%A B\n\n%A A\r', '%A A\r\n\n%A B\n'],
  ])('keeps %s', (_, text, sorted) => {
    expect(decodeUtf8(finish(sortedText(encodeUtf8(text), KEYS)))).toBe(sorted);
  });

  it.each(['', '# only words\n', '%A A\n\n%A B'])('leaves %j alone', (text) => {
    expect(finish(sortedText(encodeUtf8(text), KEYS))).toBeUndefined();
  });

  it('holds the same records and no fewer bytes, whatever the text', () => {
    const pieces = fc.constantFrom(
      '%A a',
      '%A b',
      '%A c',
      '#',
      ' ',
      '\ufeff',
      '\n',
      '\n\n',
      '\r',
      '\r\r',
      '\r\n',
    );
    const recordsOf = (bytes) => Array.from(recordTexts(bytes), (record) => record.trimEnd());
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (parts) => {
        const text = encodeUtf8(parts.join(''));
        const sorted = finish(sortedText(text, KEYS)) ?? text;
        expect(recordsOf(sorted).sort()).toEqual(recordsOf(text).sort());
        expect(sorted.length).toBeGreaterThanOrEqual(text.length);
        expect(finish(sortedText(sorted, KEYS))).toBeUndefined();
      }),
      { numRuns: 2000 },
    );
  });
});

describe('sorting again after a change', () => {
  const part = fc
    .array(fc.constantFrom(...'abcéf'), { maxLength: 3 })
    .map((names) => encodeUtf8(names.map((name) => `%A ${name}\n\n`).join('')));
  const sorted = (texts, earlier) => {
    const records = finish(RecordTable.of(texts, earlier?.records));
    return { records, order: finish(earlier ? resort(records, KEYS, earlier) : sortSteps(records, KEYS)) };
  };

  it('gives what a whole sort gives, when parts are added, removed or moved', () => {
    const place = fc.nat(79);
    fc.assert(
      fc.property(
        fc.array(part, { minLength: 80, maxLength: 80 }),
        part,
        place,
        place,
        (texts, added, a, b) => {
          for (const changed of [
            texts.with(a, added),
            texts.with(a, texts[b]).with(b, texts[a]),
            texts.slice(a),
          ]) {
            expect(sorted(changed, sorted(texts)).order).toEqual(sorted(changed).order);
          }
        },
      ),
    );
  });

  it('reads few of the records that have not changed', () => {
    const texts = Array.from({ length: 1000 }, (_, index) => encodeUtf8(`%A n${(index * 7) % 1000}\n`));
    const records = finish(RecordTable.of(texts.with(500, encodeUtf8('%A a\n'))));
    const read = [];
    const watched = { parts: records.parts, length: 1000, at: (n) => read.push(n) && records.at(n) };
    expect(finish(resort(watched, KEYS, sorted(texts)))[0]).toBe(500);
    expect(read.length).toBeLessThan(15);
  });
});
