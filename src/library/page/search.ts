// Shared with the page: the search box and the index's settings.

export { DEFAULT_SEARCH } from '../../core/index/database.ts';
export { COMMON_WORDS } from '../../core/index/mkey/common-words.ts';
export { valueKey } from '../../core/search/facets.ts';
export {
  alternativesOf,
  citedFilter,
  isPlain,
  ORDERS,
  parseSearch,
  SORT_KEYS,
  valueFilter,
  withoutClause,
  withPart,
  yearsFilter,
} from '../../core/search/syntax.ts';
export { LARGEST_SETTING, REFERENCES, TEXTS } from '../index-plans.ts';
export { placeKey } from '../record-refs.ts';
export { searchOf } from '../search/question.ts';
