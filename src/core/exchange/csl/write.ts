/** Writes CSL-JSON. */

import type { Work } from '../../work/work.ts';
import { uniqueKeys } from '../entries/keys.ts';
import { entryFields } from '../entries/spellings.ts';
import { CSL } from './read.ts';
import { fromFieldValue } from './variables.ts';

/** A work as an item of CSL-JSON, with all that its record keeps of an item that it was imported from. */
export function cslItem(work: Work, id?: string): Record<string, unknown> {
  const variables = entryFields(CSL, work).map(({ name, value }) => [name, fromFieldValue(value)]);
  return { id, ...Object.fromEntries(variables), ...(id !== undefined && { id }) };
}

/** A JSON list, with one item to a line. */
export function* writeCsl(works: Iterable<Work>): Generator<string> {
  const keyOf = uniqueKeys();
  let before = '\n';
  yield '[';
  for (const work of works) {
    const item = cslItem(work);
    const id = keyOf(work, String(item.id ?? ''));
    if (id !== String(item.id)) item.id = id;
    yield `${before}  ${JSON.stringify(item)}`;
    before = ',\n';
  }
  yield '\n]\n';
}
