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

function lineOf(troff: string, isInItalics = false): Styled {
  if (!/[\\\ufdd0-\ufdd9]|[^\S ]| {2}/.test(troff)) return troff.trim();
  return tiedLine(troff, isInItalics).replace(/\s{2,}|[^\S ]/g, ' ');
}

/** A record's fields that are not empty, by their letters. */
class FieldValues {
  private readonly values = new Map<string, string[]>();

  constructor(fields: readonly Field[]) {
    for (const { name, value } of fields)
      if (!this.values.get(name)?.push(value)) this.values.set(name, [value]);
  }

  /** Of a field that is repeated, refer uses the last. */
  readonly troff = (name: string): string => this.values.get(name)?.at(-1) ?? '';

  text(name: string): Styled {
    const troff = this.troff(name);
    return troff && lineOf(troff, troff.includes('\\') && isItalicField(name, this.troff));
  }

  plain(name: string): string {
    return unstyled(this.text(name));
  }

  /** What `read` makes of all of a field's values. */
  each<Item>(name: string, read: (troff: string) => Item[]): Item[] {
    const values = this.values.get(name);
    return values?.length === 1 ? read(values[0] ?? '') : (values?.flatMap(read) ?? []);
  }
}

function annotationOf(troff: string): Styled {
  const lines = troff.replace(REQUEST, '\n').split('\n');
  return joined(
    lines.map((line) => lineOf(line)),
    '\n',
  );
}

/** Sets the DOI and the links, from `links` and from fields that refer gives no meaning, whose other text is kept. */
function addLinks(work: Work, fields: readonly Field[], links: string[], reportDoi = ''): void {
  links.push(...work.urls);
  for (const { name, value } of fields) {
    if (MAPPED.includes(name)) continue;
    const line = unstyled(lineOf(value));
    if (isLink(line)) links.push(line);
    else work.extras.push({ label: '', value: `%${name} ${line}` });
  }
  const dois = links.map(doiOf);
  work.doi = dois.find(Boolean) ?? reportDoi;
  work.urls = links.filter((_, at) => dois[at] !== work.doi);
}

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
  const values = new FieldValues(fields);
  const work = emptyWork();
  const { kind = impliedKind(values.troff), names } = addDetails(work, values.each('Y', readDetails));
  addPeople(work, fields, names);
  const shape = SHAPES[kind];
  const reportDoi = doiOf(values.plain('R'));
  const report = joined([reportDoi ? '' : values.text('R'), values.text('M'), values.text('G')], ', ');
  const { genre, number } = splitReport(shape === 'report' ? report : '');
  const other = values.each('O', (troff) => [tiedLine(troff)]).join(' ');
  const note = readNote(isLink(other) ? '' : other, work.genre);
  const links = values.each('U', (troff) => [unstyled(lineOf(troff))]);
  if (isLink(other)) links.push(other);
  addLinks(work, fields, links, reportDoi);
  for (const name of note.translators)
    work.people.translator.push(...(names.has(name) ? [names.get(name) as Person] : readNames(name)));
  const usualContainer = values.text(shape === 'in-book' ? 'B' : 'J');
  const otherContainer = values.text(shape === 'in-book' ? 'J' : 'B');
  work.kind = kind;
  work.key = values.plain('L');
  work.title = values.text('T');
  work.container = usualContainer || otherContainer;
  work.isInBook = !values.troff('J') && values.troff('B') !== '';
  work.series = values.text('S');
  work.volume = values.text('V');
  work.number = joined([number, values.text('N')], ', ');
  work.genre = genre || work.genre;
  work.pages = pageRange(values.plain('P'));
  work.edition = values.plain('7') || note.edition;
  work.version = note.version;
  work.publisher = values.text('I');
  work.place = values.text('C');
  work.date = readDate(values.plain('D'));
  work.keywords = values.each('K', (troff) => splitKeywords(unstyled(lineOf(troff))));
  work.abstract = values.each('X', (troff) => [lineOf(troff)]).join(' ');
  work.note = sentences([usualContainer && otherContainer, shape === 'report' ? '' : report, note.rest]);
  work.annotation = values.each('Z', (troff) => [annotationOf(troff)]).join('; ');
  return work;
}
