import { expect, test } from 'vitest';
import { brokenCitations } from './broken.ts';
import { libraryOf, snapshotOf, viewOf } from './testing/library.ts';

const MOLLER = '%A Ida Moller\n%T Salt Roads\n%D 1990\n';
const ACCENTED = '%A Jo Möller\n%T Buoys\n%D 1991\n';

function outcomes(before, after, options = '') {
  const library = libraryOf({ ...before, paper: 'See\n.[\nmoller\n.]\n' }, options);
  return brokenCitations(library, viewOf(snapshotOf(after, library.snapshot)), library.savedJobs);
}

test.each([
  ['is deleted', { refs: MOLLER }, { refs: '' }, 'unresolved'],
  ['gains a second match', { refs: MOLLER }, { more: '%A Al Moller\n' }, 'ambiguous'],
  ['gives way to a wider match', { refs: `${MOLLER}\n${ACCENTED}` }, { refs: ACCENTED }, 'different'],
  ['gives way to a closer match', { refs: ACCENTED }, { more: MOLLER }, 'different'],
])('a citation breaks when its record %s', (_, before, after, outcome) => {
  expect(outcomes(before, after)).toEqual([{ document: 'paper', line: 2, query: 'moller', outcome }]);
});

test.each([
  ['is only corrected', { refs: MOLLER }, { refs: MOLLER.replace('1990', '1989') }, ''],
  ['loses its duplicate', { refs: MOLLER, more: `${MOLLER}%P 3\n` }, { refs: '' }, ''],
  ['gains a second match that the job does not search', { refs: MOLLER }, { more: MOLLER }, '-p refs'],
])('a citation holds when its record %s', (_, before, after, options) => {
  expect(outcomes(before, after, options)).toEqual([]);
});
