/** Finds a record by its whole citation key, as the formats that have keys expect. Words would find `wu2001a` too. */

import { once } from '../../once.ts';
import { parseFields, valuesOf } from '../../records/record.ts';
import { textOf } from '../../text/clean.ts';
import { plainText } from '../../text/spans.ts';
import { detailValues } from '../../work/details.ts';
import type { Database, Hit } from '../database.ts';

interface Keyed {
  hit: Hit;
  key: string;
  /** It is among the record's other keys, and not its `%L`. */
  isOther: boolean;
}

/** By the key in lower case. */
export type CitationKeys = ReadonlyMap<string, readonly Keyed[]>;

export function citationKeys(database: Database): CitationKeys {
  const keys = new Map<string, Keyed[]>();
  const add = (hit: Hit, key: string, isOther: boolean): void => {
    const keyed = { hit, key, isOther };
    if (!keys.get(key.toLowerCase())?.push(keyed)) keys.set(key.toLowerCase(), [keyed]);
  };
  for (const hit of database.records()) {
    const fields = parseFields(textOf(hit.bytes));
    for (const label of valuesOf(fields, 'L')) add(hit, plainText(label).trim(), false);
    const details = fields.flatMap(({ name, value }) =>
      name === 'Y' && /other keys/i.test(value) ? value : [],
    );
    for (const key of detailValues(details.join('\n'), 'otherKeys')) add(hit, key, true);
  }
  return keys;
}

/** A record's own key goes before another's other key, and the same letter case before any. */
export function withKeys(
  database: Database,
  keys = once(() => citationKeys(database)),
): Database & Required<Pick<Database, 'withKey'>> {
  return {
    ...database,
    withKey(wanted) {
      const found = keys().get(wanted.toLowerCase()) ?? [];
      const distance = ({ key, isOther }: Keyed): number => (key === wanted ? 0 : 2) + Number(isOther);
      const least = found.reduce((best, keyed) => Math.min(best, distance(keyed)), 3);
      return found.filter((keyed) => distance(keyed) === least).map(({ hit }) => hit);
    },
  };
}
