import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildIndex } from '../index/build.ts';
import { DEFAULT_SEARCH } from '../index/database.ts';
import { findCitation } from '../index/hunt/citation.ts';
import { Collection } from '../index/hunt/collection.ts';
import { anyQuery, asciiDatabase, asciiQuery, segmentTexts, source } from '../index/testing/texts.ts';
import { finish } from '../pause.ts';
import { textOf } from '../text/clean.ts';
import { MISS } from './filter.ts';
import { markRow } from './marks.ts';
import { passagesIn } from './passages.ts';
import { firstResults, Results } from './results.ts';
import { referenceSpans } from './row.ts';
import { fileFilter, parseSearch } from './syntax.ts';
import { databaseOf, indexed, noPause } from './testing/collections.ts';

const library = await indexed({
  coast: databaseOf(
    '%L a;%A Karl Möller;%T The Salt Roads;%J Tide Letters;%D March 1975;%C London',
    '%L b;%A Ada Moller;%T Roads of Salt;%D 1980;%X About herring',
    String.raw`%L c;%A Bo M\(:uller;%A Cy Salt;%T U\s-2NIX\s0 time-sharing;%D 1969`,
  ),
  'the "far" coast': databaseOf(
    '%L d;%Q Harbour Board;%T Annual;programming report;%D in press',
    '%L e;%T 東京大学の潮;%D 1975',
  ),
});

async function resultsOf(collection, search) {
  const results = new Results(collection, search);
  await results.complete(noPause);
  return results;
}

const labelsOf = (hits) => hits.map(({ bytes }) => /%L (.)/.exec(textOf(bytes))[1]).join('');
const placesOf = (hits) => hits.map(({ file, start }) => `${file}:${start}`).sort();

describe('a search', () => {
  it.each([
    ['', 'abcde'],
    ['salt roa', 'ab'],
    ['salt roa ', ''],
    ['roa salt', ''],
    ['progra report', 'd'],
    ['u', 'c'],
    ['unix', 'c'],
    ['大学', 'e'],
    ['herring', ''],
    ['moller', 'ba'],
    ['möller', 'ab'],
    ['müller', 'c'],
    ['author:salt', 'c'],
    ['Author: salt', 'c'],
    ['author:harb', 'd'],
    ['author:moller', 'ba'],
    ['title:salt', 'ab'],
    ['title:report', 'd'],
    ['journal:tide', 'a'],
    ['%C:london', 'a'],
    ['%c:london', ''],
    ['%X:herring', 'b'],
    ['salt abstract:herr', 'b'],
    ['author:', 'abcde'],
    ['author: title:annual', 'd'],
    ['roads: salt', 'ab'],
    ['"salt roads"', 'a'],
    ['“salt roads”', 'a'],
    ['"salt ro', 'a'],
    ['"salt ro"', ''],
    ['"progra report"', ''],
    ['"annual programming"', 'd'],
    ['"roads tide"', ''],
    ['"unix time sharing"', 'c'],
    ['author:"ada moller"', 'b'],
    ['salt -roads', 'c'],
    ['salt -roa', 'cab'],
    ['salt -', 'cab'],
    ['-moller', 'cde'],
    ['salt -author:salt -"salt roads"', 'b'],
    ['time-sharing', 'c'],
    ['1970..1979', 'ae'],
    ['1979..1970', 'ae'],
    ['1975..', 'abe'],
    ['1975..19', 'abe'],
    ['..1975', 'ace'],
    ['>1975', 'b'],
    ['>=1975', 'abe'],
    ['<1975', 'c'],
    ['year:<=1969', 'c'],
    ['year:1975', 'ae'],
    ['-1970..1979', 'bcd'],
    ['file:coast', 'abc'],
    ['file:FAR', 'de'],
    ['-file:far', 'abc'],
    ['file:far file:coast 1975', 'ae'],
    ['file:nowhere', ''],
    [fileFilter('the "far" coast'), 'de'],
    ['salt sort:date', 'cab'],
    ['salt order:newest', 'bac'],
    ['sort:title file:coast', 'bac'],
    ['sort:-title file:coast', 'cab'],
    ['tide OR harbour', 'da'],
    ['salt 1975 OR 1969', 'ca'],
    ['title:annual OR author:salt OR >1979', 'dbc'],
    ['"salt roads" OR -salt', 'ade'],
    ['file:far OR karl', 'ade'],
    ['karl OR', 'a'],
    ['karl or ada', ''],
    ['OR karl', ''],
    ['author:="Moller, K."', 'a'],
    ['author:=moller', ''],
    ['journal:="tide letters"', 'a'],
    ['year:=1975', 'ae'],
    ['sort:title sort:author file:coast', 'bac'],
  ])('for %j finds %j', async (search, labels) => {
    expect(labelsOf((await resultsOf(library, search)).slice(0, Infinity))).toBe(labels);
  });

  it('knows the row of each record, in any order', async () => {
    for (const search of ['', 'moller', 'sort:title']) {
      const results = await resultsOf(library, search);
      const hits = results.slice(0, Infinity);
      expect(hits.map((hit) => results.rowOf(hit))).toEqual([...hits.keys()]);
      expect(results.rowOf({ file: 'coast', start: 1 })).toBeUndefined();
    }
  });

  it('gives its first rows without reading on, unless a better hit may follow', () => {
    const rows = [...Array(2000).fill('%L a;%A Möller'), '%L b;%A Moller'];
    const collection = new Collection([source('refs', databaseOf(...rows))]);
    const results = new Results(collection, 'author:möller');
    results.step();
    expect([results.isSettledTo(30), results.count < 1000]).toEqual([true, true]);
    expect(labelsOf(finish(firstResults(collection, 'author:moller', 2)))).toBe('ba');
  });

  it('takes a text whole, with a phrase across lines', async () => {
    const texts = await indexed(
      { a: '%X salt\nroads\n\ntide\n', b: 'roads salt\n' },
      { wholeFiles: true, keyCap: 1 },
    );
    const filesOf = async (search) => (await resultsOf(texts, search)).slice(0, 9).map(({ file }) => file);
    expect(await filesOf('salt tide')).toEqual(['a']);
    expect(await filesOf('"salt roads"')).toEqual(['a']);
    expect(await filesOf('salt -tide')).toEqual(['b']);
  });
});

describe('the best hits come first', async () => {
  const shelf = await indexed({
    refs: databaseOf(
      '%L a;%A Ada Fenwick;%T Notes on the weirs;%J Salt;%D 1930',
      '%L b;%A Bo Marsh;%T Fenwick remembered, with a list of her works;%B Salt',
      '%L c;%A Ada Fenwick;%T Some uses of salt in the curing of eels;%I Quay',
      '%L d;%A Ada Fenwick;%T Salt roads;%J Brine',
      '%L e;%A Ada Fenwick;%T Salt: a history of the trade in the north;%B Tides',
      '%L f;%A Ada Fenwick;%T The Salt;%D 1933',
      '%L g;%A Cy Dale;%T Salting;%I Fenwick',
    ),
  });

  it.each([
    ['fenwick salt ', 'fedcab'],
    ['fenwick sal', 'fedcgab'],
    ['salt', 'fgedcab'],
    ['title:salt ', 'fedc'],
    ['fenwick ', 'acdefbg'],
    ['salt roads OR history ', 'de'],
    ['sort:journal -1930..1939', 'dgcbe'],
  ])('for %j: %j', async (search, labels) => {
    expect(labelsOf((await resultsOf(shelf, search)).slice(0, Infinity))).toBe(labels);
  });
});

describe('any search', () => {
  const prefix = fc.constantFrom(
    '',
    '',
    '',
    '-',
    'author:',
    'title:',
    '%X:',
    '%K:',
    '-title:',
    '"',
    'title:"',
  );
  const part = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.tuple(prefix, anyQuery, fc.constantFrom('', '', '"')).map((bits) => bits.join('')),
    },
    fc.constantFrom('1900..2000', '>1850', 'file:re', 'sort:title'),
  );
  const search = fc
    .tuple(fc.array(part, { maxLength: 3 }), fc.constantFrom(' ', ' ', ' OR '))
    .map(([parts, between]) => parts.join(between));

  it('finds through the index what trying every record finds', () =>
    fc.assert(
      fc.asyncProperty(segmentTexts, fc.array(search, { minLength: 12 }), async (texts, searches) => {
        const sources = [source('refs', ...texts)];
        const collection = new Collection(sources, await buildIndex(sources, {}, { pause: noPause }));
        for (const text of searches) {
          const results = await resultsOf(collection, text);
          const tried = [...collection.database(results.files).records()].filter(
            ({ bytes, file }) => results.filter.rank(bytes, 0, bytes.length, { file, offset: 0 }) !== MISS,
          );
          expect(placesOf(results.slice(0, Infinity)), text).toEqual(placesOf(tried));
        }
      }),
    ));

  it('of plain words finds what a citation of them finds', () =>
    fc.assert(
      fc.asyncProperty(asciiDatabase, asciiQuery, async (text, query) => {
        const collection = new Collection([source('refs', text)]);
        const { hits } = findCitation([collection.database()], query, DEFAULT_SEARCH);
        expect(placesOf((await resultsOf(collection, `${query} `)).slice(0, Infinity))).toEqual(
          placesOf(hits),
        );
      }),
    ));

  const noise = fc
    .array(
      fc.oneof(
        fc.constantFrom(
          ...'-"“”:%.<>= \\\n',
          '..',
          '""',
          '1975',
          'author:',
          'file:',
          'sort:',
          '%A:',
          'salt',
          ' OR ',
          'group:',
        ),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 14 },
    )
    .map((bits) => bits.join(''));

  it('is read into parts that stand in order, and is answered', () =>
    fc.assert(
      fc.asyncProperty(noise, async (text) => {
        let reached = 0;
        for (const clause of parseSearch(text).clauses) {
          expect(clause.start).toBeGreaterThanOrEqual(reached);
          if (clause.kind === 'words') expect(text.startsWith(clause.text, clause.textStart)).toBe(true);
          reached = clause.end;
        }
        const results = await resultsOf(library, text);
        for (const { bytes } of results.slice(0, Infinity)) {
          const spans = referenceSpans(textOf(bytes));
          const printed = (list) => list.map((span) => span.text).join('');
          expect(printed(markRow(spans, textOf(bytes), results.filter.sought).spans)).toBe(printed(spans));
          passagesIn(bytes, results.filter.sought, 3);
        }
      }),
      { numRuns: 600 },
    ));

  it.each(['"', '""', 'a ', '-', 'author: ', '\\['])('of a million %j is answered', async (unit) => {
    expect((await resultsOf(library, unit.repeat(1_000_000))).stage).toBe('done');
  });
});
