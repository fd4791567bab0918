import { expect, test } from 'vitest';
import { Collection } from '../../core/index/collection.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { Draft, PLAIN_UTF8 } from '../draft.ts';
import { Shelf } from '../shelf.ts';
import { brokenCitations } from './broken.ts';
import { plainJob } from './job.ts';
import { withJob } from './saved-jobs.ts';

const MOLLER = '%A Ida Moller\n%T Salt Roads\n%D 1990\n';
const ACCENTED = '%A Jo Möller\n%T Buoys\n%D 1991\n';

function shelfOf(databases, base = new Shelf(new Map(), new Map())) {
  const draft = new Draft(base, new Map());
  for (const [name, text] of Object.entries(databases)) {
    draft.put(name, encodeUtf8(text), { kind: name === 'paper' ? 'document' : 'database', ...PLAIN_UTF8 });
  }
  return draft;
}

function outcomes(before, after, options = '') {
  const shelf = shelfOf({ ...before, paper: 'See\n.[\nmoller\n.]\n' });
  const collectionOf = (files) => new Collection(files.sources('database'));
  const jobs = withJob([], { ...plainJob('paper'), options }, [...shelf.files.values()]);
  const library = {
    shelf,
    setting: () => jobs,
    references: { collection: collectionOf(shelf), collectionOf },
  };
  return brokenCitations(library, shelfOf(after, shelf));
}

test.each([
  ['is deleted', { refs: MOLLER }, { refs: '' }, 'unresolved'],
  ['gains a rival', { refs: MOLLER }, { more: '%A Al Moller\n' }, 'ambiguous'],
  ['gives way to a wider match', { refs: `${MOLLER}\n${ACCENTED}` }, { refs: ACCENTED }, 'different'],
  ['gives way to a closer match', { refs: ACCENTED }, { more: MOLLER }, 'different'],
])('a citation breaks when its record %s', (_, before, after, outcome) => {
  expect(outcomes(before, after)).toEqual([{ document: 'paper', line: 2, query: 'moller', outcome }]);
});

test.each([
  ['is only corrected', { refs: MOLLER }, { refs: MOLLER.replace('1990', '1989') }, ''],
  ['loses its duplicate', { refs: MOLLER, more: `${MOLLER}%P 3\n` }, { refs: '' }, ''],
  ['gains a rival that the job does not search', { refs: MOLLER }, { more: MOLLER }, '-p refs'],
])('a citation holds when its record %s', (_, before, after, options) => {
  expect(outcomes(before, after, options)).toEqual([]);
});
