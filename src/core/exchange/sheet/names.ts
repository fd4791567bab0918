/** The people in one cell of a sheet, however its maker parts them. */

import { unstyled } from '../../text/styled.ts';
import { splitNames } from '../../work/name-lists.ts';
import { body, isBodyName, type Person, parsePerson, withStops } from '../../work/people.ts';
import { fromHtml } from '../entries/html.ts';
import type { Program } from './columns.ts';

/** As Scopus writes a name: `Kim J.-Y.`, `Ivanov Yu.A.`, `Dale Jr. H.`, `Dale H., Jr.` */
const INITIALS_LAST =
  /^([^,.]+?(?: [JS]r\.)?) ((?:\p{Lu}|Y[au]|[CKPSTZ]h)\.(?:[ -]?\p{L}{1,2}\.)*(?:, \S+)?)$/u;
const BEFORE_NEXT_NAME = /(?<=\.|\. (?:II|III|IV)|, (?:II|III|IV)), (?![JS]r\.|(?:II|III|IV)(?:,|$))/;
const NOBODY = /^(?:\[No author name available\]|\[Anonymous\]|n\/a|-+)$/i;

export interface People {
  people: Person[];
  /** Only commas part them, and could be read another way. */
  isDoubtful: boolean;
}

/** Whether more of some cells start with a surname and a comma than with a name in its natural order. */
export function isSurnameFirst(cells: readonly string[]): boolean {
  const count = (pattern: RegExp): number => cells.filter((cell) => pattern.test(cell)).length;
  return count(/^[^\s,]+, /) > count(/^[^\s,]+ [^,]+(?:$|,.*,)/);
}

/** `surnameFirst` settles `García Márquez, Gabriel José`, which looks just like two people. */
export function peopleIn(cell: string, program: Program | undefined, surnameFirst: boolean): People {
  let isDoubtful = false;
  const split = (text: string): string[] => {
    const scopus = text.split(BEFORE_NEXT_NAME);
    if (scopus.every((name) => INITIALS_LAST.test(name)))
      return scopus.map((name) => name.replace(INITIALS_LAST, '$1, $2'));
    const list = program && program !== 'Scopus' ? undefined : splitNames(text);
    if (!list) return [text];
    isDoubtful ||= (list.mayBeOne && !program) || list.reading === 'unclear';
    return list.mayBeOne && (surnameFirst || program) ? [text] : list.names;
  };
  const people = unstyled(fromHtml(cell))
    .split(/[;；|\n]| \/ /)
    // Scopus puts its number for a person after the name, and PubMed a full stop after the list.
    .map((text) =>
      text.replace(/ \(\d{6,}\)|(?<= \p{Lu}{1,3}, .* \p{Lu}{1,3}|^[^,]+ \p{Lu}{2,3})\.$/gu, '').trim(),
    )
    .filter((text) => text && !NOBODY.test(text))
    .flatMap(split)
    .map((name) => {
      const isBody = program === 'Zotero' && (!name.includes(',') || isBodyName(name));
      return isBody ? body(name) : withStops(parsePerson(name));
    });
  return { people, isDoubtful };
}
