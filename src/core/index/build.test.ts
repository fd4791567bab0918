import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../text/encoding.ts';
import { buildIndex, buildIndexAtOnce } from './build.ts';
import { isIndexSound } from './files/manifest.ts';
import { intsOf } from './files/postings.ts';
import { codeOf, nextPrime } from './hash.ts';
import { scanDatabase } from './hunt/scan-database.ts';
import { buffersOf, makeKeys } from './mkey/mkey.ts';
import { cutBetweenItems } from './segments.ts';
import { source } from './testing/texts.ts';
import { Query } from './words/query.ts';

const many = [source('a', ...Array.from({ length: 30 }, (_, n) => `%T Tide number${n} Чебышёв w${n}x\n\n`))];
const tick = () => new Promise((resolve) => setImmediate(resolve));
const moved = (message) => structuredClone(message, { transfer: buffersOf(message) });

test.each([
  ['kernig', 561],
  ['cherry', 295],
  ['1975', 245],
  ['unix', 117],
])('%s has code %i of 997', (key, code) => expect(codeOf(key, 997)).toBe(code));

test('table sizes are prime', () =>
  expect([0, 997, 998, 100_000].map(nextPrime)).toEqual([2, 997, 1009, 100_003]));

test('the three files are laid out as documented', () => {
  const { ia, ib, ic, manifest } = buildIndexAtOnce([source('f', '%T unix unix\n\n', '%T cherry unix\n')], {
    tableSize: 3,
  });
  expect([codeOf('unix', 3), codeOf('cherry', 3)]).toEqual([1, 2]);
  expect(decodeUtf8(ic)).toBe('f:0,14\nf:14,15\n');
  expect([...intsOf(ia)]).toEqual([3, 4, 0, 4, 16, 0, 2, 1]);
  expect([...intsOf(ib)]).toEqual([-1, 0, 7, -1, 7, -1]);
  expect(manifest.statistics).toEqual({ records: 2, keys: 4, distinctKeys: 2, codesUsed: 2, textBytes: 29 });
});

test('helpers, even one that fails, give the index that one thread gives', async () => {
  let helped = 0;
  const helper = async (job) => {
    await tick();
    helped++;
    return moved(makeKeys(structuredClone(job)));
  };
  const progress = [];
  const pause = (done, total) => tick(progress.push(done / total));
  const built = await buildIndex(
    many,
    {},
    { pause, helpers: [helper, () => Promise.reject(new Error('gone'))] },
  );
  expect(built).toEqual(buildIndexAtOnce(many));
  expect(helped).toBeGreaterThan(3);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

test('a pause that throws cancels the build', async () => {
  await expect(buildIndex(many, {}, { pause: () => Promise.reject(new Error('cancelled')) })).rejects.toThrow(
    'cancelled',
  );
});

test('an index is sound after storage, and not after a change to any part', () => {
  const built = buildIndexAtOnce(many);
  expect(isIndexSound({ ...built, manifest: JSON.parse(JSON.stringify(built.manifest)) })).toBe(true);
  for (const part of ['ia', 'ib', 'ic', 'keys']) {
    for (let at = 0; at < built[part].length; at += 7) {
      expect(isIndexSound({ ...built, [part]: built[part].with(at, built[part][at] ^ 0x80) })).toBe(false);
    }
    expect(isIndexSound({ ...built, [part]: undefined })).toBe(false);
  }
  for (const manifest of [null, 7, { version: 1 }, { ...built.manifest, segments: [] }]) {
    expect(isIndexSound({ ...built, manifest })).toBe(false);
  }
});

test.each(['\n', '\r\n', '\r'])('a large file with line ends %j is cut only between items', (end) => {
  const record = `%A Ada Fenwick${end}%T Salt roads${end}${end}`;
  const runs = cutBetweenItems(encodeUtf8(record.repeat(30_000)));
  expect(runs.length).toBeGreaterThan(2);
  expect(runs.map((run) => run.length / record.length).reduce((sum, count) => sum + Math.floor(count))).toBe(
    30_000,
  );
});

test('a database gives the same hits once it has indexed itself', () => {
  const database = scanDatabase('db', encodeUtf8(`${'%T Salt roads\n\n'.repeat(40_000)}%A Wu\n%X Tide\n`));
  const starts = Array.from({ length: 12 }, () =>
    database.find(new Query('wu tid', { truncate: 3, ignore: '' }), 'ascii').map(({ start }) => start),
  );
  expect(starts).toEqual(Array(12).fill([600_000]));
});
