import { expect, test } from 'vitest';
import { finish } from '../../pause.ts';
import { SUMMED_BYTES } from '../files/manifest.ts';
import { Postings } from '../files/postings.ts';
import { makeFiles } from '../files/unmade-index.ts';
import { codeOf } from '../hash.ts';
import { pack } from '../words/packing.ts';
import { Inverter } from './inv.ts';

const TAG_BYTES = 3;
const TABLE_SIZE = 101;
const WORDS = Array.from({ length: 300 }, (_, n) => (n % 50 === 7 ? `ж${n}` : `w${n}`));
const [PACKED, CODES] = [WORDS.map(pack), WORDS.map((word) => codeOf(word, TABLE_SIZE))];

// Some keys of an item repeat, and some share a code.
test.each([
  ['few items', [3, 0, 1], 5],
  ['so many items in a part that the blocks are small', [70_000, 9], 3],
  ['more postings than a part of the file holds', Array(20).fill(3000), 24],
])('each list has its items once and in order: %s', (_, sizes, keysPerItem) => {
  const inverter = new Inverter();
  const expected = Array.from({ length: TABLE_SIZE }, () => []);
  let [pointer, seed] = [0, 1];
  for (const length of sizes) {
    const [keys, spelled] = [new Int32Array(length * keysPerItem), []];
    for (let at = 0; at < keys.length; pointer += ++at % keysPerItem === 0 ? TAG_BYTES : 0) {
      seed = (seed * 48271) % 2147483647;
      const word = seed % WORDS.length;
      keys[at] = PACKED[word];
      if (PACKED[word] === 0) spelled.push(WORDS[word]);
      if (expected[CODES[word]].at(-1) !== pointer) expected[CODES[word]].push(pointer);
    }
    const ends = (each) => Int32Array.from({ length }, (_, item) => (item + 1) * each);
    const tags = new Uint8Array(length * TAG_BYTES);
    inverter.add({ tags, tagEnds: ends(TAG_BYTES), keys, spelled, keyEnds: ends(keysPerItem) });
  }
  const unmade = finish(inverter.invert(TABLE_SIZE));
  const files = finish(makeFiles(unmade));
  const postings = new Postings(files);
  expect(expected.filter((list, code) => list.join() !== postings.list(code).join())).toEqual([]);

  const lastPart = new Uint8Array(unmade.ib.size % SUMMED_BYTES);
  finish(unmade.ib.make(lastPart, unmade.ib.size - lastPart.length));
  expect(Buffer.from(lastPart).equals(files.ib.subarray(-lastPart.length))).toBe(true);
  expect(lastPart.length < unmade.ib.size).toBe(sizes.length === 20);
});
