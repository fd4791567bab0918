import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DEFAULT_SEARCH } from '../index/database.ts';
import { findCitation } from '../index/hunt/citation.ts';
import { Collection } from '../index/hunt/collection.ts';
import { segmentTexts, source } from '../index/testing/texts.ts';
import { hasProgram } from '../testing/peers.ts';
import { citationOf, inlineCitationOf, uniqueQuery } from './cite.ts';
import { nearMatches } from './near.ts';
import { databaseOf, indexed } from './testing/collections.ts';

function queriesOf(...texts) {
  const database = new Collection([source('refs', ...texts)]).database();
  return [...database.records()].map((hit) => ({ hit, database, ...uniqueQuery([database], hit) }));
}

const crowd = Array.from({ length: 60 }, (_, n) => `%A Given${n} Family${n}x`).join(';');
const PORTABLE = [
  ['%A Ada Fenwick;%T The Use of Harbours;%D May 1975', 'Fenwick Harbours 1975'],
  ['%A Bo Marsh, Jr.;%T Navigation by Stars;%D 1980', 'Marsh Stars 1980'],
  ['%A Bo Marsh, Jr.;%T Navigation by Smell;%D 1980', 'Marsh Smell 1980'],
  ['%Q The Salt Board;%T Report;%N 17;%D 2001', 'Salt 17 2001'],
  ['%Q The Salt Board;%T Report;%N 18;%D 2001', 'Salt 18 2001'],
  ['%A Éric Šťastný;%T Marées basses;%D 1999', 'Šťastný basses 1999'],
  [String.raw`%A Jo Gr\(:unwald;%T \fIHerring\fP and eels;%D 2003`, String.raw`Gr\(:unwald eels 2003`],
  // To GNU refer, both surnames are "M" and "ller".
  ['%A Karl Möller;%T Tides;%J Estuary;%D 2005', 'Möller Estuary 2005'],
  ['%A Karl Müller;%T Tides;%J Delta;%D 2005', 'Müller Delta 2005'],
  ['%A Иван Морской;%T О приливах;%J Okean;%D 2010', 'Морской приливах Okean 2010'],
  ['%A Li Ng;%T Will It?;%J Lagoon;%D 2022', 'Ng Lagoon 2022'],
  [`${crowd};%T Beyond the hundredth key;%D 2023`, 'Family0x 2023'],
];
const portable = databaseOf(...PORTABLE.map(([record], n) => `${record};%Z ${n}`));

describe('the query for a record', () => {
  it('is a surname, a word and a year, or what more it takes', () => {
    expect(queriesOf(portable).map(({ query, isPortable }) => [query, isPortable])).toEqual(
      PORTABLE.map(([, query]) => [query, true]),
    );
  });

  it.skipIf(!hasProgram('refer')).each(['without', 'with'])(
    'finds it alone in GNU refer, %s an index',
    (index) => {
      const cwd = mkdtempSync(join(tmpdir(), 'cite-'));
      onTestFinished(() => rmSync(cwd, { recursive: true }));
      writeFileSync(join(cwd, 'refs'), portable);
      if (index === 'with') expect(spawnSync('indxbib', ['-o', 'refs', 'refs'], { cwd }).status).toBe(0);
      const citations = queriesOf(portable).map(({ query }) => `text\n${citationOf(query)}`);
      const input = `.R1\nno-discard\n.R2\n${citations.join('')}`;
      const { stdout, stderr } = spawnSync('refer', ['-p', 'refs'], { cwd, input, encoding: 'utf8' });
      expect(stderr).not.toContain('matches');
      expect(stdout.match(/(?<=\[Z )\d+/g).map(Number)).toEqual([...PORTABLE.keys()]);
    },
  );

  it('says when only our rules can tell two records apart', () => {
    const [first] = queriesOf(databaseOf('%A 林 海;%T 潮汐;%D 2001', '%A 王 山;%T 盐;%D 2001'));
    expect(first).toMatchObject({ query: '海 2001', isUnique: true, isPortable: false });
  });

  it('names another record that has all its words', () => {
    const [part, whole] = queriesOf(databaseOf('%A A Bay;%T Eels', '%A A Bay;%T Eels Revisited'));
    expect(part).toMatchObject({ isUnique: false, otherMatch: whole.hit });
    expect(whole).toMatchObject({ isUnique: true, query: 'Bay Revisited' });
    expect(queriesOf('%X only an abstract\n')).toMatchObject([{ isUnique: false, query: '' }]);
  });

  it('is called unique only if it is', () =>
    fc.assert(
      fc.property(segmentTexts, (texts) => {
        for (const { hit, database, query, isUnique } of queriesOf(...texts)) {
          const { hits } = findCitation([database], query, DEFAULT_SEARCH);
          expect(hits.length === 1 && hits[0].start === hit.start, query).toBe(isUnique);
        }
      }),
      { numRuns: 40 },
    ));

  it('gives way to an inline record without comments, wrappers or notes', () => {
    const record = databaseOf('# seen;.[;%A A Bay;%X long;abstract;%T Eels;and tides;.]');
    expect(inlineCitationOf(record)).toBe('.[\n%A A Bay\n%T Eels\nand tides\n.]\n');
  });
});

describe.each(['without', 'with'])('near matches, %s an index', async (index) => {
  const collection = await indexed({ refs: portable });
  const near = (query) =>
    nearMatches(
      { databases: [collection.database()], keys: index === 'with' ? collection.keys : undefined },
      query,
    );

  it.each([
    ['fenwik', 'fenwick'],
    ['efnwick', 'fenwick'],
    ['venwick', 'fenwick'],
    ['navigatoin', 'navigation'],
    ['Marsh strs', 'Marsh stars'],
    ['fenwik harbors', 'fenwick harbours'],
    ['stastni', 'šťastný'],
    ['qwertyuiop', undefined],
  ])('correct %s', (query, corrected) => expect(near(query).corrections[0]?.query).toBe(corrected));

  it('lack one word, those that find fewest first', () => {
    const { lacking } = near('marsh 1975');
    expect(lacking.map(({ word, query, hits }) => [word, query, hits.length])).toEqual([
      ['marsh', '1975', 1],
      ['1975', 'marsh', 2],
    ]);
  });
});
