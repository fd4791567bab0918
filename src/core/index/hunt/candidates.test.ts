import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeOf } from '../hash.ts';
import { DEFAULT_KEYS, KeyRules } from '../mkey/keys.ts';
import { Query } from '../words/query.ts';
import { findCandidates } from './candidates.ts';

const TABLE_SIZE = 997;
const RULES = new KeyRules(DEFAULT_KEYS);

function candidates(tide, salt) {
  const lists = new Map([
    [codeOf('tide', TABLE_SIZE), Int32Array.from(tide)],
    [codeOf('salt', TABLE_SIZE), Int32Array.from(salt)],
  ]);
  const lengths = Int32Array.from({ length: TABLE_SIZE }, (_, code) => lists.get(code)?.length ?? 0);
  return [
    ...findCandidates(
      { lengths, list: (code) => lists.get(code) },
      RULES,
      new Query('tide salt'),
      'ascii',
    ).toArray(),
  ];
}

test.each([2, 63, 64, 65, 127, 128, 129, 200])(
  'each pointer of a list of %i is found, and none between',
  (length) => {
    const list = Array.from({ length }, (_, at) => 2 * at + 1);
    for (const pointer of list) expect(candidates([pointer, pointer + 1], list)).toEqual([pointer]);
    expect(candidates([0, 2 ** 31 - 2], list)).toEqual([]);
    expect(candidates(list, list)).toEqual(list);
  },
);

test('the candidates are the pointers that both lists have', () => {
  const ascending = (maxLength) =>
    fc
      .uniqueArray(fc.nat(1000), { minLength: 2, maxLength, size: 'max' })
      .map((numbers) => numbers.map((number) => number * 2_000_000).sort((a, b) => a - b));
  fc.assert(
    fc.property(ascending(100), ascending(600), (few, many) => {
      expect(candidates(few, many)).toEqual(few.filter((pointer) => many.includes(pointer)));
    }),
  );
});
