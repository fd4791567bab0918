/** The entries of an export that others refer to by `crossref`. A child need not repeat what its parent says. */

import { plainText } from '../../text/spans.ts';
import type { SourceField } from '../entries/notation.ts';
import { detached } from '../entries/source.ts';

/** An entry's values, by their names. */
export type Parent = Partial<Record<string, string>>;

const keyIn = (record: string, line: RegExp): string =>
  plainText(line.exec(record)?.[1] ?? '')
    .trim()
    .toLowerCase();

export type ParentOf = (key: string) => Parent | undefined;

const RECORDS_PER_STEP = 500;

/**
 * Finds them among all the records of the export. `entryOf` gives a record's fields. It yields empty pieces of the
 * export meanwhile, at which the caller can pause.
 */
export function* parentsAmong(
  records: () => Iterable<string>,
  entryOf: (record: string) => SourceField[],
): Generator<'', ParentOf> {
  // As JSON, which takes a fraction of the memory; empty until it is found.
  const parents = new Map<string, string>();
  let count = 0;
  // BibTeX wants a parent below its children, so one pass usually finds them all.
  for (let pass = 0; pass === 0 || (pass === 1 && [...parents.values()].includes('')); pass++) {
    for (const record of records()) {
      if (++count % RECORDS_PER_STEP === 0) yield '';
      const own = keyIn(record, /^%L\s+(.*)/m);
      if (parents.get(own) === '')
        parents.set(
          own,
          JSON.stringify(Object.fromEntries(entryOf(record).map((it) => [it.name, it.value]))),
        );
      const key = record.includes('@parent') && keyIn(record, /BibTeX @parent: (.*)/);
      if (key && !parents.has(key)) parents.set(detached(key), '');
    }
  }
  return (key) => JSON.parse(parents.get(key.toLowerCase()) || 'null') ?? undefined;
}
