/** A refer record as a `Work`. */

import { type Field, parseFields } from '../records/record.ts';
import { fromTroff, type Styled, unstyled } from '../text/styled.ts';
import { readDate } from './dates.ts';
import { type DetailLine, detailNamed, readDetails, splitList } from './details.ts';
import { splitKeywords } from './keywords.ts';
import { impliedKind, isItalicField, type Kind, kindNamed, SHAPES } from './kinds.ts';
import { doiOf, isLink } from './links.ts';
import { readNames, tiedName } from './name-fields.ts';
import { body, type Person, parseDetailName } from './people.ts';
import { joined, pageRange, readNote, sentences, splitReport } from './wording.ts';
import { emptyWork, type Work } from './work.ts';

const MAPPED = 'ABCDEGIJKLMNOPQRSTUVXYZ7#';
/** A request between the lines of a field, such as `.PP` in an abstract. Its arguments are text. */
const REQUEST = /\n[.'][A-Za-z]{1,2}(?= |$)/gm;

/** A field's text on one line. Ties are no-break spaces. */
function tiedLine(troff: string, isInItalics = false): Styled {
  return fromTroff(troff.replace(REQUEST, '\n'), isInItalics)
    .replace(/[ \t\n]{2,}|[\t\n]/g, ' ')
    .trim();
}

const lineOf = (troff: string, isInItalics = false): Styled =>
  tiedLine(troff, isInItalics).replace(/\s{2,}|[^\S ]/g, ' ');

/** Puts the lines of `%Y` in their places, and gives back what they say of the kind and of names. */
function addDetails(work: Work, lines: readonly DetailLine[]): { kind?: Kind; names: Map<string, Person> } {
  let kind: Kind | undefined;
  const names = new Map<string, Person>();
  for (const line of lines) {
    const { value } = line;
    const detail = detailNamed(line.label);
    if (detail === 'kind' && kindNamed(value)) kind ??= kindNamed(value);
    else if (detail === 'url') work.urls.push(value);
    else if (detail === 'file') work.files.push(value);
    else if (detail === 'genre') work.genre = value;
    else if (detail === 'name') names.set(tiedName(parseDetailName(value)), parseDetailName(value));
    else if (detail === 'groups' || detail === 'otherKeys')
      work[detail] = [...new Set([...work[detail], ...splitList(value)])];
    else if (detail && detail !== 'kind' && !work.details[detail]) work.details[detail] = value;
    else work.extras.push(line);
  }
  return { kind, names };
}

/** `known` has the people whom `%Y` spells out, by the text of their fields. */
function addPeople({ people }: Work, fields: readonly Field[], known: ReadonlyMap<string, Person>): void {
  for (const { name, value } of fields) {
    if (name === 'Q') people.author.push(body(unstyled(lineOf(value))));
    if (name !== 'A' && name !== 'E') continue;
    const spelled = known.size > 0 && known.get(unstyled(tiedLine(value)));
    for (const person of spelled ? [spelled] : readNames(value))
      people[person.role ?? (name === 'A' ? 'author' : 'editor')].push(person);
  }
}

/** What a record's clean text, or its fields, mean. */
export function readWork(record: string | readonly Field[]): Work {
  const fields = (typeof record === 'string' ? parseFields(record) : record).filter(
    ({ value }) => value !== '',
  );
  // Of a field that is repeated, refer uses the last.
  const values = new Map(fields.map(({ name, value }) => [name, value]));
  const troff = (name: string): string => values.get(name) ?? '';
  const all = (name: string): string[] => fields.flatMap((field) => (field.name === name ? field.value : []));
  const text = (name: string): Styled =>
    values.has(name) ? lineOf(troff(name), isItalicField(name, troff)) : '';
  const lines = (name: string): Styled[] => all(name).map((value) => lineOf(value));
  const plain = (name: string): string => unstyled(text(name));

  const work = emptyWork();
  const { kind = impliedKind(troff), names } = addDetails(work, all('Y').flatMap(readDetails));
  addPeople(work, fields, names);
  const shape = SHAPES[kind];
  const reportDoi = doiOf(plain('R'));
  const report = joined([reportDoi ? '' : text('R'), text('M'), text('G')], ', ');
  const { genre, number } = splitReport(shape === 'report' ? report : '');
  const other = all('O')
    .map((value) => tiedLine(value))
    .join(' ');
  const note = readNote(isLink(other) ? '' : other, work.genre);
  const containers = [text('J'), text('B')].filter(Boolean);
  const [container = '', otherContainer] = shape === 'in-book' ? containers.toReversed() : containers;
  const links = [...lines('U').map(unstyled), ...(isLink(other) ? [other] : []), ...work.urls];
  for (const { name, value } of fields) {
    if (MAPPED.includes(name)) continue;
    const line = unstyled(lineOf(value));
    if (isLink(line)) links.push(line);
    else work.extras.push({ label: '', value: `%${name} ${line}` });
  }
  const doi = links.map(doiOf).find(Boolean) ?? reportDoi ?? '';
  for (const name of note.translators)
    work.people.translator.push(...(names.has(name) ? [names.get(name) as Person] : readNames(name)));
  return Object.assign(work, {
    kind,
    key: plain('L'),
    title: text('T'),
    container,
    isInBook: !values.has('J') && values.has('B'),
    series: text('S'),
    volume: text('V'),
    number: joined([number, text('N')], ', '),
    genre: genre || work.genre,
    pages: pageRange(plain('P')),
    edition: plain('7') || note.edition,
    version: note.version,
    publisher: text('I'),
    place: text('C'),
    date: readDate(plain('D')),
    doi,
    urls: links.filter((link) => doiOf(link) !== doi),
    keywords: lines('K').flatMap((list) => splitKeywords(unstyled(list))),
    abstract: lines('X').join(' '),
    note: sentences([otherContainer, shape === 'report' ? '' : report, note.rest]),
    annotation: all('Z')
      .map((value) =>
        joined(
          value
            .replace(REQUEST, '\n')
            .split('\n')
            .map((line) => lineOf(line)),
          '\n',
        ),
      )
      .join('; '),
  } satisfies Partial<Work>);
}
