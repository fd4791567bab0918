// How a sentence names a work that it cites: "as Fenwick and Marsh (2001) show".

import { toAsciiRoff } from '../../core/refer/output/ascii.ts';
import type { Naming } from '../../core/styles/csl/naming.ts';
import { toTroff, unstyled, withStyle } from '../../core/text/styled.ts';
import { isOthers, joinWords, type Person } from '../../core/work/people.ts';
import { readWork } from '../../core/work/read.ts';

/** As APA, MLA, Chicago and IEEE all have it. */
export const USUAL_NAMING: Naming = { and: 'and', etAl: 'et al.', etAlFrom: 3, kept: 1 };

function namesOf(people: readonly Person[], { and, etAl, etAlFrom, kept }: Naming): string {
  const surnames = people
    .filter((person) => !isOthers(person))
    .map(({ particle, family }) => joinWords(particle, family));
  if (surnames.length < people.length || (surnames.length >= etAlFrom && surnames.length > kept))
    return `${surnames.slice(0, kept).join(', ')} ${etAl}`;
  return [surnames.slice(0, -1).join(', '), surnames.at(-1)].filter(Boolean).join(` ${and} `);
}

/** The troff that names a record's authors, else its editors, else its title. It is ASCII if the record is. */
export function narrativeName(record: string, naming = USUAL_NAMING): string {
  const { people, title, container } = readWork(record);
  const named = people.author.length > 0 ? people.author : people.editor;
  const short = unstyled(title).replace(/: .*/, '');
  const titled = container ? `“${short}”` : withStyle('italic', short);
  const troff = toTroff(named.length > 0 ? namesOf(named, naming) : short && titled)
    .replaceAll('“', '\\(lq')
    .replaceAll('”', '\\(rq')
    // refer would move the stop of "et al." past the label.
    .replace(/[.,;:?!]$/, '$&\\&');
  return /[^\0-\x7f]/.test(record) ? troff : toAsciiRoff(troff);
}
