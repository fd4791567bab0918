import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ItemCursor } from '../../records/scan.ts';
import { concatBytes } from '../../text/bytes.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { jumble, segmentTexts } from '../testing/texts.ts';
import { ItemWords } from './item-words.ts';
import { quickMatch } from './quick-match.ts';
import { Term } from './term.ts';

test.each([
  ['%T Salt roads\n', 'yes'],
  ['%A Möller\n%T (SALT)', 'yes'],
  ['%T Basalt salted\n', 'no'],
  ['%T Tide\n%X salt\n', 'unsure'],
  ['%T Tide\nsalt\n', 'unsure'],
  ['%T Tide\n%Ksalt\n', 'unsure'],
  ['%T Tide\n%salt\n', 'unsure'],
  ['%T sa\x1flt\n', 'unsure'],
  ['%T salt\u0327\n', 'unsure'],
])('salt in %j: %s', (text, verdict) => {
  const bytes = encodeUtf8(text);
  expect(quickMatch(new Term('salt', 6), bytes, 0, bytes.length, 'XYZ')).toBe(verdict);
});

test('a quick match that is sure is right', () => {
  const words = 'a b c ab ca abc 1 19 t x mo tide salt kernig kernighan ller 1975'.split(' ');
  const terms = words.flatMap((word) => [new Term(word, 0), new Term(word, 100)]);
  const verdicts = { yes: 0, no: 0, unsure: 0 };
  const check = (bytes, ignore) => {
    const read = new ItemWords(ignore);
    for (const item = new ItemCursor(bytes); item.next(); ) {
      read.readAll(bytes, item.start, item.end);
      const wrong = terms.filter((term) => {
        const verdict = quickMatch(term, bytes, item.start, item.end, ignore);
        verdicts[verdict]++;
        return verdict === (term.isIn(read, 'ascii') ? 'no' : 'yes');
      });
      expect(wrong).toEqual([]);
    }
  };
  const texts = fc.oneof(
    segmentTexts.map((runs) => encodeUtf8(runs.join(''))),
    jumble.map((bytes) => concatBytes([encodeUtf8('%T'), bytes])),
  );
  fc.assert(fc.property(texts, fc.constantFrom('', 'XYZ', 'T%'), check), { numRuns: 1500 });
  expect(Math.min(verdicts.yes, verdicts.no)).toBeGreaterThan(1000);
});
