import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../pause.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { cellsOf } from './cells.ts';
import { countHits } from './counts.ts';
import { valueKey } from './facets.ts';
import { groupsIn, groupTree } from './groups.ts';
import { Results } from './results.ts';
import { valueFilter, yearsFilter } from './syntax.ts';
import { withoutTag, withTag } from './tags.ts';
import { Tally } from './tally.ts';
import { databaseOf, indexed, noPause } from './testing/collections.ts';

async function resultsOf(collection, search, cited?) {
  const results = new Results(collection, search, cited);
  await results.complete(noPause);
  return results;
}

const listed = ({ values }) => values.map(({ value, count }) => `${value} ${count}`);

describe('the counts', async () => {
  const library = await indexed({
    refs: databaseOf(
      '%A Ada M. Fenwick;%A A. Fenwick;%J Tide Letters;%K salt, Sea Level;%D May 1975;%Y Groups: Thesis > One',
      String.raw`%A Fenwick, Ada;%A K. M\(:oller;%A et al.;%J Tide letters.;%K sea level;%D 1975`,
      '%Q Harbour Board;%A Karl Möller;%K C++, C;%D 1980;%Y Groups: Thesis > One, Thesis > Two',
    ),
  });
  const cited = new Map([['paper.ms', new Map([['refs', new Set([0])]])]]);
  const countsOf = async (search, wanted?) =>
    finish(countHits(await resultsOf(library, search, cited), cited, wanted));

  it('take the spellings of a value together, and a record once', async () => {
    const { author, journal, keyword, groups, years, ...citations } = await countsOf('');
    expect(listed(author)).toEqual(['Fenwick, A. 2', 'Möller, K. 2', 'Harbour Board 1']);
    expect(listed(journal)).toEqual(['Tide Letters 2']);
    expect(listed(keyword)).toEqual(['Sea Level 2', 'C 1', 'C++ 1', 'salt 1']);
    expect(Object.fromEntries(groups)).toEqual({ thesis: 2, 'thesis > one': 2, 'thesis > two': 1 });
    expect(Object.fromEntries(years)).toEqual({ 1975: 2, 1980: 1 });
    expect(citations).toEqual({ cited: new Map([['paper.ms', 1]]), neverCited: 2 });
  });

  it('follow the search, and can be of some names only', async () => {
    expect(listed((await countsOf('cited:never fenwick')).author)).toEqual(['Fenwick, A. 1', 'Möller, K. 1']);
    expect(listed((await countsOf('', 'MOLL')).author)).toEqual(['Möller, K. 2']);
  });

  it.each([
    ['cited:paper.ms', 1],
    ['cited:PAP', 1],
    ['cited:other', 0],
    ['cited:any', 1],
    ['cited:never', 2],
    ['-cited:any', 2],
    ['group:thesis', 2],
    ['group:two', 1],
    ['group:tw', 1],
    ['group:tw ', 0],
    ['group:=two', 0],
    ['-group:thesis', 1],
    ['keyword:=c++', 1],
    ['keyword:=sea', 0],
  ])('%j finds %i', async (search, count) => {
    expect((await resultsOf(library, search, cited)).count).toBe(count);
  });

  const piece = fc.constantFrom(
    ...'Ada A. van de Jr. Möller Moller Łoś 東京 the OR C++ " “ . > - x 1975 Group'.split(' '),
    ...[', ', '; ', ' > ', ' ', ' ', ' ', '\n', '\\(:o', '\\fI', '\\ ', '\\e', '\\-'],
  );
  const field = fc
    .tuple(
      fc.constantFrom('%A ', '%A ', '%Q ', '%J ', '%K ', '%D ', '%Y Groups: '),
      fc.array(piece, { maxLength: 6 }),
    )
    .map(
      ([head, pieces]) =>
        `${head}${pieces
          .join('')
          .replace(/\s*\n\s*/g, '\n')
          .trim()}\n`,
    );
  const database = fc.array(fc.array(field, { minLength: 1, maxLength: 4 }), { maxLength: 8 });

  it('are what a click on each finds', () =>
    fc.assert(
      fc.asyncProperty(database, async (records) => {
        const text = records.map((fields) => fields.join('')).join('\n');
        const collection = await indexed({ refs: text });
        const counts = finish(countHits(await resultsOf(collection, ''), undefined));
        const entries = [
          ...['author', 'journal', 'keyword'].flatMap((facet) =>
            counts[facet].values.map(({ value, count }) => [valueFilter(facet, value), count]),
          ),
          ...groupTree([groupsIn(encodeUtf8(text))]).map(({ path }) => [
            valueFilter('group', path),
            counts.groups.get(valueKey(path)),
          ]),
          ...[...counts.years].map(([year, count]) => [yearsFilter(year, year), count]),
        ];
        for (const [filter, count] of entries)
          expect((await resultsOf(collection, filter)).count, filter).toBe(count);
      }),
    ));
});

it('a tally of many keys gives the commonest', () => {
  const tally = new Tally();
  for (let record = 0; record < 50_000; record++) {
    for (const key of [`own ${record}`, `shared ${Math.clz32(record)}`]) tally.add(key, record);
  }
  const [first, second] = tally.commonest(2);
  expect([tally.size, first.count, first.record, second.count]).toEqual([50_017, 17_232, 32_768, 16_384]);
  expect([first.is('shared 16'), second.is('shared 16')]).toEqual([true, false]);
});

it('groups are listed in the order of JabRef’s tree, the empty ones too, then by name', () => {
  const tree = [
    'jabref-meta: grouping:',
    '0 AllEntriesGroup:;',
    ...['1 StaticGroup:Work', '2 StaticGroup:Unread', '2 StaticGroup:Done', '1 SearchGroup:Recent'].map(
      (node) => `${node}\\e;0\\e;;`,
    ),
  ].map((line, at) => `BibTeX @comment${at ? ', continued' : ''}: ${line}\n`);
  const text = `%T a\n%Y Groups: Work > Done, Part 10, Part 2 > b\n${tree.join('')}`;
  expect(groupTree([groupsIn(encodeUtf8(text))]).map(({ name, depth }) => `${depth} ${name}`)).toEqual([
    '0 Work',
    '1 Unread',
    '1 Done',
    '0 Part 2',
    '1 b',
    '0 Part 10',
  ]);
});

describe('a tag', () => {
  it.each([
    ['keyword', 'to read', '%T a\n', '%T a\n%K to read\n'],
    ['keyword', 'sea', '%K sea level\n%T a\n', '%K sea level, sea\n%T a\n'],
    ['keyword', 'c', '%K a\n%K b\n', '%K a\n%K b, c\n'],
    ['keyword', 'c', '%K Salt, Dead; b\n', '%K Salt, Dead; b; c\n'],
    ['keyword', 'c', '%K M\\(:oller, b\n', '%K M\\(:oller, b, c\n'],
    ['keyword', 'a\\fB', '%T a\n', '%T a\n%K a\\efB\n'],
    ['group', 'a, b', '%T a\n%Y ISBN: 1\n', '%T a\n%Y ISBN: 1\nGroups: a,, b\n'],
    ['group', 'A', '%T a\n%Y Groups: A > B\n', '%T a\n%Y Groups: A > B, A\n'],
  ])('the %s %j is put on %j and taken off', (facet, value, before, after) => {
    const tag = { facet, value };
    expect([withTag(before, tag), withTag(after, tag), withoutTag(after, tag)]).toEqual([
      after,
      after,
      before,
    ]);
  });

  it('with a comma stays one keyword', () => {
    const tag = { facet: 'keyword', value: 'Salt, Dead' };
    expect(withTag('%K a, b\n', tag)).toBe('%K a; b; Salt, Dead\n');
    for (const text of ['%K a, b\n', '%T a\n']) {
      const tagged = withTag(text, tag);
      expect(withTag(tagged, tag)).toBe(tagged);
      expect(withoutTag(tagged, tag)).not.toContain('Salt');
    }
  });

  it('that is all there is of a record stays', () => {
    expect(withoutTag('%K a\n', { facet: 'keyword', value: 'a' })).toBe('%K a\n');
  });
});

it.each([
  ['%A Ada Fenwick;%A Bo Marsh;%T Eels;%J Tides;%I Quay;%D May 1975', 'Fenwick and Marsh|Eels|1975|Tides'],
  ['%E Li Wu;%B Weirs;%I Quay;%D in press', 'Wu|Weirs|in press|Quay'],
  ['%Q Harbour Board', 'Harbour Board|||'],
])('%j has the cells %j', (record, cells) => {
  const texts = Object.values(cellsOf(databaseOf(record), [])).map((spans) =>
    spans.map(({ text }) => text).join(''),
  );
  expect(texts.join('|')).toBe(cells);
});
