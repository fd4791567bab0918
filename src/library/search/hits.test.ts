import { describe, expect, it } from 'vitest';
import { Collection } from '../../core/index/hunt/collection.ts';
import { finish } from '../../core/pause.ts';
import { databaseOf, indexed, noPause } from '../../core/search/testing/collections.ts';
import { textOf } from '../../core/text/clean.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { findRecord, recordAtLine, refOf } from '../record-refs.ts';
import { cut } from '../segments.ts';
import { selectedHits } from './hits.ts';
import { Listing } from './listing.ts';
import { searchOf } from './question.ts';
import { suggest } from './suggestions.ts';

/** One database, in segments of a few records. */
function snapshotOf(text) {
  const pieces = [...cut(encodeUtf8(text), { name: 'refs', isDatabase: true, size: 40 })];
  const file = { name: 'refs', kind: 'database', segments: pieces.map(({ info }) => info) };
  return new FileSnapshot(
    new Map([['refs', file]]),
    new Map(pieces.map(({ info, bytes }) => [info.id, bytes])),
  );
}

const collectionOf = (snapshot) => new Collection(snapshot.sources('database'));
const text = databaseOf(...[...'abcdefgh'].map((letter, n) => `%T ${letter};%D ${1990 - n}`));
const snapshot = snapshotOf(text);
const [a, b, c, , e, , , h] = [...collectionOf(snapshot).database().records()].map(refOf);

async function selected(selection, from = snapshot) {
  const hits = await selectedHits({ references: { collectionOf } }, selection, noPause, from);
  return [...hits].map(({ bytes }) => textOf(bytes)[3]).join('');
}

describe('a selection', () => {
  it.each([
    [{ records: [c, a, c] }, 'ca'],
    [{ file: 'refs' }, 'abcdefgh'],
    [{ query: '>1986', except: [b] }, 'acd'],
    [{ query: '', between: [e, b], except: [c], also: [h] }, 'bdeh'],
    [{ query: 'sort:date', between: [b, e] }, 'edcb'],
  ])('%# has its records, also when they have moved', async (selection, titles) => {
    expect(await selected(selection)).toBe(titles);
    expect(await selected(selection, snapshotOf(`# ${'pad '.repeat(30)}\n\n${text}`))).toBe(titles);
  });

  it('is refused if a record that bounds it has changed', async () => {
    const changed = snapshotOf(text.replace('%T b', '%T x'));
    await expect(selected({ query: '', except: [b] }, changed)).rejects.toThrow('changed or removed');
    await expect(selected({ query: '', between: [b, e] }, changed)).rejects.toThrow('changed or removed');
  });
});

describe('a record', () => {
  it('is found by its clean text, and of two alike the nearer', () => {
    const twice = snapshotOf('%A Mo\u0308ller\r\n\r\n%A Other\r\n\r\n%A Mo\u0308ller\r\n');
    const startNear = (start) => findRecord(twice, { file: 'refs', start, text: '%A Möller\n' }).start;
    expect([startNear(3), startNear(20)]).toEqual([0, 27]);
  });

  it('is found by any of its lines, in any segment', () => {
    const titles = Array.from({ length: 24 }, (_, n) => recordAtLine(snapshot, 'refs', n + 1));
    expect(titles.map((hit) => (hit ? textOf(hit.bytes)[3] : '.')).join('')).toBe('aabbbcccdddeeefffggghhh.');
  });
});

describe('a listing', () => {
  const large = snapshotOf('%T tide\n\n'.repeat(5000));

  it('counts a whole library without reading it', () => {
    const { count, isCounted, results } = new Listing('', collectionOf(large), large, () => true);
    expect([count, isCounted, results.count]).toEqual([5000, true, 0]);
  });

  it('stops when it has enough, and ends on the exact count', async () => {
    const listing = new Listing('-salt', collectionOf(large), large, () => true);
    await listing.advance(() => listing.results.isSettledTo(30));
    expect([listing.isCounted, listing.count < 1000]).toEqual([false, true]);
    await listing.advance(() => false);
    expect([listing.isCounted, listing.count]).toEqual([true, 5000]);
  });
});

it('lets a file typed in the box override the one chosen', () => {
  expect(searchOf({ text: 'salt', file: 'a b', order: 'date' })).toBe('file:"a b" sort:date salt');
  expect(searchOf({ text: 'file:c', file: 'a b' })).toBe('file:c');
});

it('suggests searches that keep the filters', async () => {
  const collection = await indexed({
    refs: databaseOf('%A Ada Fenwick;%T Tides;%D 1975', '%A Bo Marsh;%T Salt'),
  });
  const offered = (text) => finish(suggest({ text, scope: 'references' }, collection));
  expect(offered('author:fenwik 1970..1979 sort:date').corrections).toEqual([
    'author:fenwick 1970..1979 sort:date',
  ]);
  expect(offered('tides >1980 -salt').lacking).toMatchObject([
    { word: '>1980', text: 'tides -salt', count: 1 },
  ]);
});

it('corrects a word of a document', async () => {
  const collection = await indexed({ paper: '.PP\nA sluice gate.\n' }, { wholeFiles: true });
  expect(finish(suggest({ text: 'sluise', scope: 'texts' }, collection)).corrections).toEqual(['sluice']);
});
