/** The notes of a work, for formats that have no field for all that they hold. */

import type { Styled } from '../../text/styled.ts';
import { joined } from '../../work/wording.ts';
import type { Work } from '../../work/work.ts';
import { printedNote } from '../../work/write.ts';

/** The printed note, with the version and the translators. */
export function noteOf(work: Work): Styled {
  return printedNote({ ...work, edition: '', genre: '' }).replaceAll('\u00a0', ' ');
}

/** The private note, with the user's own lines of `%Y` and the fields that refer gives no meaning. */
export function annotationOf({ annotation, extras }: Work): Styled {
  return joined([annotation, ...extras.map(({ label, value }) => joined([label, value], ': '))], '; ');
}
