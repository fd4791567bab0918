/** The people in one cell of a sheet, however its maker parts them. */

import { unstyled } from '../../text/styled.ts';
import { splitNames } from '../../work/name-lists.ts';
import {
  body,
  isBodyName,
  type Person,
  parsePerson,
  surnameAndInitials,
  withStops,
} from '../../work/people.ts';
import { fromHtml } from '../entries/html.ts';
import type { Program } from './columns.ts';

const INITIALS = /(?:\p{Lu}|Y[au]|[CKPSTZ]h)\.(?:[ -]?\p{L}{1,2}\.)*/u.source;
/** As Scopus has written a name over the years: `Kim J.-Y.`, `Kim, J.-Y.`, `Dale Jr. H.`, `Dale H., Jr.` */
const INITIALS_LAST = new RegExp(`^([^,.]+?(?: [JS]r\\.)?),? (${INITIALS}(?:, \\S+)?)$`, 'u');
const BEFORE_NEXT_NAME = new RegExp(
  `(?<=\\.),? (?:&|and) |, (?!(?:${INITIALS}|[JS]r\\.|II|III|IV)(?:,|$| &| and))`,
  'u',
);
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

/** The names in a list of surnames with initials, among which a body or a single name may stand. */
function namesWithInitials(text: string): string[] | undefined {
  const names = text.split(BEFORE_NEXT_NAME);
  const usual = names.filter((name) => INITIALS_LAST.test(name) || surnameAndInitials(name));
  // `Dale, Hal B.` is one person.
  const isList =
    usual.length * 2 > names.length ||
    (usual.length * 2 === names.length && usual[0] === names[0] && isBodyName(text));
  return isList ? names.map((name) => name.replace(INITIALS_LAST, '$1, $2')) : undefined;
}

/** `surnameFirst` settles `García Márquez, Gabriel José`, which looks just like two people. */
export function peopleIn(cell: string, program: Program | undefined, surnameFirst: boolean): People {
  let isDoubtful = false;
  const split = (text: string): string[] => {
    // The others put a semicolon between any two people.
    if (program && program !== 'Scopus') return [text];
    const names = namesWithInitials(text);
    if (names) return names;
    const list = splitNames(text);
    if (!list) return [text];
    const mayBeOne = list.mayBeOne && text.split(',').length === 2;
    isDoubtful ||= mayBeOne ? !program : text.includes(',') && (list.mayBeOne || list.reading === 'unclear');
    return mayBeOne && (surnameFirst || program) ? [text] : list.names;
  };
  // Scopus once wrote editors with nothing between them: `Wu L.Dale H.`
  const spaced = program === 'Scopus' ? cell.replace(/(?<=\p{Lu}\.)(?=\p{Lu}\p{Ll}+[ -])/gu, '; ') : cell;
  const people = unstyled(fromHtml(spaced))
    .split(/[;；|\n]| \/ /)
    // Scopus puts its number for a person after the name, and PubMed a full stop after the list.
    .map((text) =>
      text
        .replace(/ \(\d{6,}\)|(?<= \p{Lu}{1,3}, .* \p{Lu}{1,3}|^[^,]+ \p{Lu}{2,3}|Group|\p{Ll}{7})\.$/gu, '')
        .trim(),
    )
    .filter((text) => text && !NOBODY.test(text))
    .flatMap(split)
    .map((name) => {
      const isBody = program === 'Zotero' && (!name.includes(',') || isBodyName(name));
      return isBody ? body(name) : withStops(parsePerson(name));
    });
  return { people, isDoubtful };
}
