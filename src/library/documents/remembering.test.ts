import { expect, test } from 'vitest';
import { DEFAULT_SEARCH } from '../../core/index/database.ts';
import { remembering } from './remembering.ts';

test('only a search that ran to its end is remembered, and only for one version', () => {
  let searches = 0;
  const database = {
    files: ['refs'],
    find() {
      searches++;
      return ['first', 'second'];
    },
  };
  const find = (version) => remembering(database, version).find('wu', 'ascii', DEFAULT_SEARCH);
  const version = {};
  const [first] = find(version);
  expect([first, ...find(version), ...find(version)]).toEqual([
    'first',
    'first',
    'second',
    'first',
    'second',
  ]);
  expect(searches).toBe(2);
  expect([[...find({})].length, searches]).toEqual([2, 3]);
});
