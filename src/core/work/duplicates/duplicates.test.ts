import { expect, test } from 'vitest';
import { duplicateKeys, identityOf, likenessOf } from './identity.ts';
import { agree, combineEdits, mergeRecords } from './merge.ts';

/** Lines are written with `|` for a line end. */
const lines = (text) => `${text.replaceAll('|', '\n')}\n`;
const WORK = '%A Ada Möller|%T Tides of the North Sea|%D 2001';
const DOI = '%U https://doi.org/10.1234/ab(1)';

test.each([
  [
    'spelling',
    WORK,
    '%A M\\(:oller, A.|%A Bo Marsh|%T The tides of the \\fINorth-Sea\\fP.|%D May 2001',
    'title',
  ],
  ['a journal’s abbreviation', `${WORK}|%J Harb. N.|%P 3-9`, `${WORK}|%J Harbour Notes|%P 3`, 'title'],
  ['a DOI in any form', `%T Tides|${DOI}`, '%T Gezeiten|%O doi:10.1234/AB(1).', 'doi'],
  ['a DOI in a link', `%T Tides|${DOI}`, '%U https://example.org/doi/10.1234%2Fab%281%29/full', 'doi'],
  ['one chapter twice', `%T Tides|%B Sea|%P 5|${DOI}`, `%T 3. Tides|%B The Sea|%P 5-9|${DOI}`, 'doi'],
  ['another year', WORK, WORK.replace('2001', '2002'), undefined],
  ['another author', WORK, WORK.replace('Möller', 'Müller'), undefined],
  ['another language', '%A Bo|%T Learning C', '%A Bo|%T Learning C++', undefined],
  ['chapters with the book’s DOI', `%T Tides|%B Sea|${DOI}`, `%T Waves|%B Sea|${DOI}`, undefined],
  ['a chapter and its book', `%T Sea Tides|%B Sea|${DOI}`, `%T Sea|%I Quay|${DOI}`, undefined],
  ['chapters under the book’s title', `${WORK}|%I Quay|%P 1-20`, `${WORK}|%I Quay|%P 21-40`, undefined],
  ['numbered chapters', `${WORK}|%Y Chapter: 1`, `${WORK}|%Y Chapter: 2`, undefined],
  [
    'numbered chapters with one DOI',
    `${WORK}|${DOI}|%Y Chapter: 2`,
    `${WORK}|${DOI}|%Y Chapter: 7`,
    undefined,
  ],
  ['volumes', `${WORK}|%V 1`, `${WORK}|%V 2`, undefined],
  ['prefaces to two books', '%A Bo|%T Preface|%B Sea', '%A Bo|%T Preface|%B Salt', undefined],
  ['two DOIs', `${WORK}|${DOI}`, `${WORK}|%U 10.9999/x`, undefined],
  ['no titles', '%A Bo|%D 2001', '%A Bo|%D 2001', undefined],
])('%s', (_, first, second, likeness) => {
  const [a, b] = [identityOf(lines(first)), identityOf(lines(second))];
  expect([likenessOf(a, b), likenessOf(b, a)]).toEqual([likeness, likeness]);
  if (likeness) expect(duplicateKeys(a).some((key) => key && duplicateKeys(b).includes(key))).toBe(true);
});

test('a merge takes the fuller values and both records’ keys', () => {
  const first = lines('# mine|%L one|%T  Tides|%D 2001|%K sea');
  const second = lines('%L two|%T Tides|%D May 2001|%P 3-9|%K Sea moon');
  expect(mergeRecords(first, second)).toBe(
    lines('# mine|%L one|%T  Tides|%D May 2001|%K sea moon two|%P 3-9'),
  );
  const sides = new Map(Object.entries({ L: 1, D: 0 }));
  expect(mergeRecords(first, second, sides)).toBe(
    lines('# mine|%L two|%T  Tides|%D 2001|%K sea moon one|%P 3-9'),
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
