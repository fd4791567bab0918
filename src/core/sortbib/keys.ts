import { InputError } from '../diagnostic.ts';

export interface SortKey {
  /** The letter after `%`. */
  readonly field: string;
  /** How many of the field's values count; infinite for `+`. */
  readonly count: number;
}

/** The senior author, then the date. */
export const DEFAULT_KEYS = 'AD';

const KEY = /([A-Za-z])(\+|\d+)?|([^\s,])/gu;
const MOST_KEYS = 52;

function refuse(cause: string): never {
  throw new InputError('bad-sort-keys', `${cause}; keys are field letters, as in AD, A+D or A2TD`);
}

/** Reads sortbib's KEYS. None at all leaves records in their order. Throws an `InputError`. */
export function parseSortKeys(text: string): SortKey[] {
  const keys = Array.from(text.matchAll(KEY), ([key, field, count = '1']) => {
    if (field === undefined) refuse(`'${key}' is not a sort key`);
    if (Number(count) === 0) refuse(`'${key}' counts no field`);
    return { field, count: count === '+' ? Number.POSITIVE_INFINITY : Number(count) };
  });
  if (keys.length > MOST_KEYS) refuse(`the limit is ${MOST_KEYS} sort keys`);
  return keys;
}
