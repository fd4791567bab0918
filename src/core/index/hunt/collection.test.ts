import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../pause.ts';
import { ItemCursor } from '../../records/scan.ts';
import { concatBytes } from '../../text/bytes.ts';
import { buildIndexAtOnce } from '../build.ts';
import { DEFAULT_SEARCH, MATCH_RULES } from '../database.ts';
import { anyQuery, searchSettings, segmentTexts, source } from '../testing/texts.ts';
import { Query } from '../words/query.ts';
import { Collection } from './collection.ts';
import { traceQuery } from './trace.ts';

const indexSettings = fc.record(
  {
    tableSize: fc.constantFrom(1, 7, 997),
    ignore: fc.constantFrom('', 'XYZ', 'T'),
    shortest: fc.constantFrom(0, 3, 7),
    longest: fc.constantFrom(2, 4, 6),
    commonWords: fc.constantFrom([], ['tide', 'kernighan', 'Möller']),
    keyCap: fc.constantFrom(0, 2),
    listsKeys: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** Every record tried in turn, with no index and no prefilter. */
function plainScan(sources, accepts) {
  return sources.flatMap(({ name, segments }) => {
    const bytes = concatBytes(segments.map((segment) => segment.bytes));
    const found = [];
    for (const item = new ItemCursor(bytes); item.nextRecord(); ) {
      if (accepts(bytes.subarray(item.start, item.end))) found.push(`${name}:${item.start}`);
    }
    return found;
  });
}

function walk(collection, query) {
  return [...collection.candidates(query)].flatMap(({ file, segment, offset, items }) =>
    items
      .filter(({ start, end }) => query.closestRule(segment.bytes, start, end))
      .map(({ start }) => `${file}:${offset + start}`),
  );
}

test('an index never changes an answer, whatever its settings and however the files have changed', () => {
  let hits = 0;
  const queries = fc.array(fc.tuple(anyQuery, searchSettings), { minLength: 10, maxLength: 10 });
  const changes = fc.constantFrom('none', 'cut', 'all');
  const check = (old, added, settings, asked, change) => {
    const indexed = [source('a', ...old.slice(0, 2)), source('b', ...old.slice(2))];
    const index = buildIndexAtOnce(indexed, settings);
    const sources = {
      none: indexed,
      cut: [source('a', ...old.slice(1, 2)), source('renamed', ...old.slice(2, 4))],
      all: [source('renamed', ...old.slice(2), added[0]), source('a', ...old.slice(1, 2), old[0])],
    }[change];
    const collection = new Collection(sources, index);
    for (const [text, search] of asked) {
      for (const rule of MATCH_RULES) {
        const query = new Query(text, search);
        const find = (limit) =>
          collection
            .database()
            .find(query, rule, limit)
            .map((hit) => `${hit.file}:${hit.start}`);
        const found = find();
        if (found.length > 1) expect(find(found.length - 1)).toEqual(found.slice(0, -1));
        expect(found).toEqual(plainScan(sources, (bytes) => query.matches(rule, bytes)));
        hits += found.length;
      }
      const typed = new Query(text, { ...search, completeLast: true });
      expect(walk(collection, typed)).toEqual(plainScan(sources, (bytes) => typed.closestRule(bytes)));
    }
  };
  fc.assert(fc.property(segmentTexts, segmentTexts, indexSettings, queries, changes, check), {
    numRuns: 400,
  });
  expect(hits).toBeGreaterThan(1000);
});

test('intersecting long lists loses no hit', () => {
  const text = Array.from({ length: 3000 }, (_, n) => `%T two${n % 2} five${n % 5} odd${n % 97}\n\n`).join(
    '',
  );
  const files = [source('a', text)];
  const database = new Collection(files, buildIndexAtOnce(files)).database();
  const count = (query) => database.find(new Query(query), 'ascii').length;
  expect(['two0', 'two1 five3', 'odd0 five0 two0', 'two0 two1'].map(count)).toEqual([1500, 300, 4, 0]);
});

describe('a collection', () => {
  const [first, second, third] = [
    'Heading: tide\n\n%T Tide tables\n\n',
    '%T Salt roads\r\n\r\n',
    '%T Tidal salt\n',
  ];
  const index = buildIndexAtOnce([source('a', first, second), source('b', third)]);
  const steps = (collection, text, completeLast = false) =>
    [...collection.candidates(new Query(text, { ...DEFAULT_SEARCH, completeLast }))].map(
      ({ file, items, isScanned }) => `${file} ${isScanned ? 'scan' : 'index'} ${items.length}`,
    );
  const whole = new Collection([source('a', first, second), source('b', third)], index);

  test.each([
    ['roads', false, ['a index 1']],
    ['the roads', false, ['a index 1']],
    ['tid', true, ['a index 1', 'b index 1']],
    ['zzz', true, []],
    ['ro', true, ['a scan 0', 'a scan 1', 'b scan 0']],
    ['', false, ['a scan 1', 'a scan 1', 'b scan 1']],
  ])('walks %j (half-typed: %s)', (text, completeLast, expected) => {
    expect(steps(whole, text, completeLast)).toEqual(expected);
  });

  test('scans only the segment that an edit replaced', () => {
    const edited = new Collection([source('b', third), source('moved', '%T Salt\n\n', second)], index);
    expect(steps(edited, 'salt')).toEqual(['b index 1', 'moved scan 1', 'moved index 1']);
    expect([whole.unindexedBytes, edited.unindexedBytes]).toEqual([0, 9]);
  });

  test('gives the records of the named files, with their lines', () => {
    const database = whole.database(['a']);
    expect(database.files).toEqual(['a']);
    expect([...database.records()].map((hit) => database.lineOf(hit))).toEqual([3, 5]);
  });

  test('finds words beyond the cap in a whole file', () => {
    const files = [source('long', 'one two\n\n', 'three four\n'), source('short', 'four\n')];
    const collection = new Collection(files, buildIndexAtOnce(files, { wholeFiles: true, keyCap: 2 }));
    expect(walk(collection, new Query('one four'))).toEqual(['long:0']);
    expect(steps(collection, 'four')).toEqual(['long scan 1', 'short index 1']);
  });

  test('lists its keys in order', () => {
    const files = [source('a', '%T zebra Чебышёв abc東京 abcд abd abc\n')];
    const { keys } = new Collection(files, buildIndexAtOnce(files));
    expect(keys.startingWith('')).toEqual(['abc', 'abcд', 'abd', 'zebra', 'чебыше', '東京']);
    expect(keys.startingWith('abc')).toEqual(['abc', 'abcд']);
    expect(keys.startingWith('b')).toEqual([]);
  });

  test('traces a query', () => {
    const files = [source('a', '%A Kernighan of\n\n%A Kernigan of\n\n%A Cherry\n')];
    const collection = new Collection(files, buildIndexAtOnce(files, { tableSize: 997 }));
    expect(finish(traceQuery(collection, new Query('of kernighan')))).toMatchObject({
      words: [
        { word: 'of', keys: [] },
        { word: 'kernighan', keys: [{ key: 'kernig', code: 561, postings: 2 }] },
      ],
      candidates: 2,
      falseDrops: 1,
      hits: { ascii: 1, unicode: 0, folded: 0 },
      firstFalseDrops: [{ start: 17 }],
    });
  });
});
