import { expect, test } from 'vitest';
import { readWork } from '../read.ts';
import { agree, combineEdits, mergeRecords } from './merge.ts';

/** Lines are written with `|` for a line end. */
const lines = (text) => `${text.replaceAll('|', '\n')}\n`;

test('a merge takes the fuller values and both records’ keys', () => {
  const first = lines('# mine|%L one|%T  Tides|%D 2001|%K sea');
  const second = lines('%L two|%T Tides|%D May 2001|%P 3-9|%K Sea moon');
  expect(mergeRecords(first, second)).toBe(
    lines('# mine|%L one|%T  Tides|%D May 2001|%K sea moon two|%P 3-9|%Y Other keys: two'),
  );
  const sides = new Map(Object.entries({ L: 1, D: 0 }));
  expect(mergeRecords(first, second, sides)).toBe(
    lines('# mine|%L two|%T  Tides|%D 2001|%K sea moon one|%P 3-9|%Y Other keys: one'),
  );
  expect([agree(first, second), agree(first, second.replace('May ', ''))]).toEqual([false, true]);
});

test('a merge keeps the details of both', () => {
  const merged = mergeRecords(lines('%T X|%Y ISBN: 1|PMID: 2'), lines('%T X|%Y PMID: 2|ISSN: 3'));
  expect(merged).toBe(lines('%T X|%Y ISBN: 1|PMID: 2|ISSN: 3'));
});

test.each([
  ['%T New|%D 1', '%T Old|%D 2|%P 3', '%T New|%D 2|%P 3'],
  ['%T New|%D 1', '%T Other|%D 1', undefined],
  ['# a comment|%T Old|%D 1', '%T Old|%D 2', undefined],
])('the edits %s and %s combine into %s', (mine, theirs, both) => {
  expect(combineEdits(lines('%T Old|%D 1'), lines(mine), lines(theirs))).toBe(both && lines(both));
});

test('a merge keeps both notes and both links, and prefers a title without tags', () => {
  const first = lines('%T Tides. [Review] [31 refs]|%U 10.1234/a|%Z mine');
  expect(mergeRecords(first, lines('%T Tides: a study|%U http://sea.example/|%Z yours'))).toBe(
    lines('%T Tides: a study|%U 10.1234/a|%Z mine|yours|%Y URL: http://sea.example/'),
  );
  expect(mergeRecords(first, lines('%T Tides|%U https://doi.org/10.1234/A'))).not.toContain('%Y');
});

test('a merge gives no BibTeX field twice', () => {
  const [first, second] = [
    'BibTeX @type: conference|BibTeX owner: al',
    'BibTeX @type: misc|BibTeX owner: bo|BibTeX shelf: 2',
  ];
  expect(mergeRecords(lines(`%Y ${first}`), lines(`%Y ${second}`))).toBe(
    lines(`%Y ${first}|owner: bo|BibTeX shelf: 2`),
  );
});

test('every key of merged records is kept', () => {
  const merged = ['%L b|%T X|%Y Other keys: c, a', '%L d|%T X']
    .map(lines)
    .reduce((a, b) => mergeRecords(a, b), lines('%L a|%T X'));
  expect(readWork(merged)).toMatchObject({ key: 'a', otherKeys: ['c', 'b', 'd'] });
});
