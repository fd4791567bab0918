/** A refer record in the terms that the other formats share: the inverse of `compose.ts`. */
import { lastValue, parseFields, valuesOf } from '../../records/record.ts';
import { type SplitDate, splitDate } from '../dates.ts';
import { type Detail, parseDetailLine } from '../details.ts';
import { impliedKind, isItalicField, type Kind, kindNamed } from '../kinds.ts';
import { doiOf } from '../links.ts';
import { body, nameFromTroff, type Person } from '../people.ts';
import { fromTroff, type Styled, unstyled } from '../styled.ts';

/** Every text is on one line, and empty where the record has none. */
export interface Work {
  kind: Kind;
  key: string;
  authors: Person[];
  editors: Person[];
  title: Styled;
  /** The journal or the book. */
  container: Styled;
  series: Styled;
  volume: Styled;
  /** The issue, or a report's number. */
  number: Styled;
  genre: Styled;
  /** Ranges have a hyphen. */
  pages: string;
  edition: string;
  publisher: Styled;
  place: Styled;
  /** As written. */
  dateText: string;
  /** Absent where parts cannot say all that `dateText` does. */
  date?: SplitDate;
  doi: string;
  urls: string[];
  keywords: string[];
  abstract: Styled;
  note: Styled;
  /** Private notes, and the fields that no format has a place for. */
  annotation: Styled;
  details: Partial<Record<Detail, string>>;
}

const MAPPED = 'ABCDEGIJKLMNOPQRSTUVXYZ';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** `Technical Report 32` is a genre and a number; `PhD thesis` and `CSTR 69` are one each. */
function splitReport(report: Styled): { genre: Styled; number: Styled } {
  const [, genre, number] =
    /^(.{0,200}\b(?:report|thesis|paper|note|standard|patent)) (\S*\d.*)$/i.exec(report) ?? [];
  if (genre && number) return { genre, number };
  return /\p{L}{2} /u.test(report) && /\d/.test(report)
    ? { genre: '', number: report }
    : { genre: report, number: '' };
}

function splitEdition(other: Styled): { edition: string; note: Styled } {
  const [, edition = '', note = other] = /^([\p{L}\d]+) edition(?:\.? ?$|\. )(.*)/u.exec(other) ?? [];
  return { edition: edition.replace(/(?<=\d)(?:st|nd|rd|th)$/, ''), note };
}

export function workOf(recordText: string): Work {
  const fields = parseFields(recordText);
  const raw = (name: string): string => lastValue(fields, name);
  const read = (troff: string, name = ''): Styled => oneLine(fromTroff(troff, isItalicField(name, raw)));
  const all = (name: string): Styled[] =>
    fields
      .filter((field) => field.name === name)
      .map(({ value }) => read(value.replace(/\n[.'][A-Za-z]{1,2}(?= |$)/gm, '\n'), name))
      .filter(Boolean);
  const text = (name: string): Styled => all(name).at(-1) ?? '';
  const plain = (name: string): string => unstyled(text(name));

  const details: Work['details'] = {};
  const links = all('U').map(unstyled);
  const remarks = all('Z');
  for (const line of fields.flatMap(({ name, value }) => (name === 'Y' ? value.split('\n') : []))) {
    const [detail, value = ''] = parseDetailLine(unstyled(read(line))) ?? [];
    if (detail === 'url') links.push(value);
    else if (detail) details[detail] = value;
    else remarks.push(read(line));
  }
  for (const { name, value } of fields)
    if (!MAPPED.includes(name) && name !== '#' && value) remarks.push(`%${name} ${read(value)}`);

  const kind = details.kind ? kindNamed(details.kind) : impliedKind(raw);
  const report = [text('R'), text('M'), text('G')].filter(Boolean).join(', ');
  const { genre, number } = splitReport(kind.shape === 'report' ? report : '');
  const { edition, note } = splitEdition(all('O').join(' '));
  const [container = '', otherContainer] = (
    kind.shape === 'in-book' ? [text('B'), text('J')] : [text('J'), text('B')]
  ).filter(Boolean);
  const doi = links.map(doiOf).find(Boolean) ?? '';
  return {
    kind,
    key: plain('L'),
    authors: fields
      .flatMap(({ name, value }) => {
        if (name === 'Q' && value) return body(unstyled(read(value)));
        return name === 'A' && value ? nameFromTroff(value.replace(/\n\s*/g, ' ')) : [];
      })
      .filter(({ family }) => family),
    editors: valuesOf(fields, 'E')
      .map(nameFromTroff)
      .filter(({ family }) => family),
    title: text('T'),
    container,
    series: text('S'),
    volume: text('V'),
    number: [number, text('N')].filter(Boolean).join(', '),
    genre,
    pages: plain('P').replace(/ ?[-‐‑–—−]+ ?/g, '-'),
    edition,
    publisher: text('I'),
    place: text('C'),
    dateText: plain('D'),
    date: splitDate(plain('D')),
    doi,
    urls: links.filter((link) => doiOf(link) !== doi),
    keywords: all('K').flatMap((list) => unstyled(list).split(/[,;] /)),
    abstract: all('X').join(' '),
    note: [otherContainer, kind.shape === 'report' ? '' : report, note].filter(Boolean).join('. '),
    annotation: remarks.filter(Boolean).join('; '),
    details,
  };
}
