/** The notes of a work, for formats that have no field for all that they hold. */

import type { Styled } from '../../text/styled.ts';
import type { DetailLine } from '../../work/details.ts';
import { joined } from '../../work/wording.ts';
import type { Work } from '../../work/work.ts';
import { printedNote } from '../../work/write.ts';
import { FORMAT_NAMES } from '../formats.ts';

/** What the labels of the lines start with that only one format has a use for. */
const SOURCES = ['EndNote', 'CSL', 'Crossref', ...Object.values(FORMAT_NAMES)];
const isOfFormat = ({ label }: DetailLine): boolean =>
  SOURCES.some((source) => label.startsWith(source) && (label[source.length] ?? ' ') === ' ');

/** The printed note, with the version and the translators unless they have fields of their own. */
export function noteOf(work: Work, apart: { version?: boolean; translator?: boolean } = {}): Styled {
  const translator = apart.translator ? [] : work.people.translator;
  const version = apart.version ? '' : work.version;
  if (!version && translator.length === 0) return work.note;
  const people = { ...work.people, translator };
  return printedNote({ ...work, people, version, edition: '', genre: '' }).replaceAll('\u00a0', ' ');
}

/** The private note, with the user's own lines of `%Y` and the fields that refer gives no meaning. */
export function annotationOf({ annotation, extras, doi, details }: Work): Styled {
  const secondDoi = doi && details.doi && `DOI: ${details.doi}`;
  if (!secondDoi && extras.every(isOfFormat)) return annotation;
  const own = extras.filter((line) => !isOfFormat(line));
  return joined(
    [annotation, secondDoi, ...own.map(({ label, value }) => joined([label, value], ': '))],
    '; ',
  );
}
