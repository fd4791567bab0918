import { expect, test } from 'vitest';
import { Query } from '../../core/index/words/query.ts';
import { withSearchCache } from './search-cache.ts';

test('a search is remembered with its limit, and only for one version', () => {
  let searches = 0;
  const database = {
    files: ['refs'],
    find(_query, _rule, limit) {
      searches++;
      return ['first', 'second'].slice(0, limit);
    },
  };
  const find = (version, limit) => withSearchCache(database, version).find(new Query('wu'), 'ascii', limit);
  const version = {};
  expect([find(version, 1), find(version), find(version)]).toEqual([
    ['first'],
    ['first', 'second'],
    ['first', 'second'],
  ]);
  expect(searches).toBe(2);
  expect([find({}).length, searches]).toEqual([2, 3]);
});
