/** What records are browsed by. The counts and the search box's `author:=` read a record alike, so they agree. */

import { oneLine } from '../records/record.ts';
import { singleSpaced } from '../text/clean.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';
import { yearOf } from '../work/dates.ts';
import { detailValues, SUBGROUP } from '../work/details.ts';
import { splitKeywords } from '../work/keywords.ts';
import { readNames } from '../work/name-fields.ts';
import { isOthers, type Person } from '../work/people.ts';
import { FieldCursor, lastValueIn } from './field-cursor.ts';
import type { Facet } from './syntax.ts';

export const FACET_FIELDS: Readonly<Record<Facet, string>> = {
  author: 'AQ',
  journal: 'J',
  keyword: 'K',
  group: 'Y',
};

const DEEPEST = 50;

/** `Kernighan, B.`, which B. W. Kernighan and Brian Kernighan share. */
export function authorValue({ family, given }: Person): string {
  const initial = /\p{L}/u.exec(given)?.[0];
  return initial ? `${family}, ${initial.toUpperCase()}.` : family;
}

/** The paths of the groups that a group is in, and its own. A record is in them all. */
export function withParents(path: string): string[] {
  const names = path.split(SUBGROUP, DEEPEST);
  return names.map((_, at) => names.slice(0, at + 1).join(SUBGROUP));
}

/** The values, in plain text, that one field gives its facet. */
export function fieldValues(name: string, troff: string): string[] {
  if (name === 'Y') return /groups:/i.test(troff) ? detailValues(troff, 'groups').flatMap(withParents) : [];
  // The index ends a word at a line's end, even an escaped one.
  const line = oneLine(troff);
  if (name === 'A') return readNames(line).flatMap((person) => (isOthers(person) ? [] : authorValue(person)));
  const text = singleSpaced(plainText(line));
  return name === 'K' ? splitKeywords(text) : [text];
}

/** Values are the same if their keys are: case, accents, full stops and the shape of quotes do not count. */
export function valueKey(value: string): string {
  return fold(value)
    .replace(/[“”„]/g, '"')
    .replace(/[\s.]+/g, ' ')
    .trim();
}

/** The values of the record at bytes `start` to `end`. One may come twice. */
export function facetValues(facet: Facet, bytes: Uint8Array, start?: number, end?: number): string[] {
  const values: string[] = [];
  for (const field = new FieldCursor(bytes, start, end); field.next(FACET_FIELDS[facet]); ) {
    for (const value of fieldValues(field.name, field.value)) values.push(value);
  }
  return values;
}

export function yearIn(bytes: Uint8Array, start?: number, end?: number): number | undefined {
  return yearOf(plainText(lastValueIn('D', bytes, start, end)));
}
