/** A `Work` as a refer record: the one place that decides which field each part goes to. */

import { guardValue } from '../records/guard.ts';
import { hasOnlyItalics, type Styled, toTroff, unstyled } from '../text/styled.ts';
import { DETAIL_LABELS, type Detail, type DetailLine, joinList, writeDetails } from './details.ts';
import { impliedKind, isItalicField, SHAPES } from './kinds.ts';
import { doiLink, isLink } from './links.ts';
import { nameToTroff, readNames, tiedName } from './name-fields.ts';
import { detailName, type Person } from './people.ts';
import { editionText, readNote, reportText, sentences } from './wording.ts';
import type { TextDetail, Work } from './work.ts';

type Fields = Record<string, Styled>;

/** The text of `%O`. */
export function printedNote(work: Work): Styled {
  const { translator } = work.people;
  if (!work.edition && !work.genre && !work.version && translator.length === 0) return work.note;
  return sentences([
    editionText(work.edition),
    SHAPES[work.kind] === 'other' ? work.genre : '',
    work.version.replace(/^(?=\d)/, 'Version '),
    translator.length > 0 ? `Translated by ${translator.map(tiedName).join(' and ')}` : '',
    work.note,
  ]);
}

/** In the order in which they are written. */
function fieldsOf(work: Work): Fields {
  const shape = SHAPES[work.kind];
  const isInBook = shape === 'in-book' || (shape !== 'in-periodical' && work.isInBook);
  const { keywords } = work;
  return {
    T: work.title,
    J: isInBook ? '' : work.container,
    B: isInBook ? work.container : '',
    S: work.series,
    R: shape === 'report' ? reportText(work.kind, work.genre, work.number) : '',
    V: work.volume,
    N: shape === 'report' ? '' : work.number,
    P: work.pages,
    I: work.publisher,
    C: work.place,
    D: work.date.text,
    O: printedNote(work),
    U: work.doi ? doiLink(work.doi) : (work.urls.find((url) => /^\S+$|^http/.test(url)) ?? ''),
    K: keywords.join(keywords.some((keyword) => keyword.includes(', ')) ? '; ' : ', '),
  };
}

/** refer keeps only one `%Q` and puts it first, so a body among other authors is a tied `%A`. */
function soleBody({ people: { author } }: Work): Person | undefined {
  return author.length === 1 && author[0]?.isBody ? author[0] : undefined;
}

/** Whether a name would be read back as it is from its troff text. */
function isClear(name: Person, troff: string): boolean {
  const people = readNames(troff);
  const read = people[0];
  return (
    people.length === 1 &&
    read?.family === name.family &&
    read.given === name.given &&
    read.isBody === name.isBody
  );
}

const DETAIL_ORDER: readonly string[] = Object.values(DETAIL_LABELS);

function detailLines(work: Work, fields: Fields, unclearNames: readonly string[]): DetailLine[] {
  const lines: DetailLine[] = [];
  const add = (detail: Detail, value = ''): void => {
    if (value) lines.push({ label: DETAIL_LABELS[detail], value });
  };
  if (work.kind !== 'other' && work.kind !== impliedKind((name) => fields[name])) add('kind', work.kind);
  for (const detail in work.details) add(detail as TextDetail, work.details[detail as TextDetail]);
  for (const url of work.urls) if (url !== fields.U) add('url', url);
  if (SHAPES[work.kind] !== 'report') add('genre', unstyled(work.genre));
  for (const name of unclearNames.length > 1 ? new Set(unclearNames) : unclearNames) add('name', name);
  add('otherKeys', joinList(work.otherKeys));
  add('groups', joinList(work.groups));
  for (const path of work.files) add('file', path);
  if (lines.length > 1) lines.sort((a, b) => DETAIL_ORDER.indexOf(a.label) - DETAIL_ORDER.indexOf(b.label));
  return work.extras.length > 0 ? lines.concat(work.extras) : lines;
}

/** A record that ends in a line end, and in which no text can act as a request. Empty if the work is. */
export function writeRecord(work: Work): string {
  const fields = fieldsOf(work);
  let record = '';
  const add = (name: string, troff: string): void => {
    if (troff) record += `%${name} ${guardValue(name, troff)}\n`;
  };
  const unclearNames: string[] = [];
  const spelled = (name: Person): string => {
    const troff = nameToTroff(name);
    if (!isClear(name, troff)) unclearNames.push(detailName(name));
    return troff;
  };
  const sole = soleBody(work);
  add('L', toTroff(work.key));
  if (sole) add('Q', toTroff(sole.family));
  else for (const name of work.people.author) add('A', spelled(name));
  for (const name of work.people.editor) add('E', spelled(name));
  // Translators stand in `%O`, and are read back from there like the others.
  for (const name of work.people.translator) spelled(name);
  const field = (name: string): string | undefined => fields[name];
  for (const name in fields) {
    const text = fields[name];
    if (text) add(name, toTroff(text, isItalicField(name, field)));
  }
  add('X', toTroff(work.abstract));
  const details = detailLines(work, fields, unclearNames);
  if (details.length > 0) add('Y', writeDetails(details));
  add('Z', toTroff(work.annotation));
  return record;
}

/** A record that `writeRecord` made, with more lines in its `%Y`. */
export function withDetailLines(record: string, lines: readonly DetailLine[]): string {
  if (lines.length === 0) return record;
  const troff = guardValue('Y', writeDetails(lines));
  const notes = record.startsWith('%Z ') ? 0 : record.indexOf('\n%Z ') + 1 || record.length;
  const label = record.startsWith('%Y ') || record.includes('\n%Y ') ? '' : '%Y ';
  return `${record.slice(0, notes)}${label}${troff}\n${record.slice(notes)}`;
}

/**
 * Whether `readWork` is sure to give a work back from its record, so that it need not be asked. Where several parts
 * share a field, as in `%O`, `%R` and `%K`, they may be told apart in another way.
 */
export function isReadBack(work: Work): boolean {
  const { kind, note } = work;
  if (SHAPES[kind] === 'report' || printedNote(work) !== note) return false;
  if (note && (isLink(note) || readNote(note, '').rest !== note)) return false;
  const fields = kind === 'other' && fieldsOf(work);
  return (
    (!fields || impliedKind((name) => fields[name]) === kind) &&
    !work.keywords.some((keyword) => keyword.includes(',')) &&
    [work.title, work.container, work.abstract, note].every(hasOnlyItalics)
  );
}
