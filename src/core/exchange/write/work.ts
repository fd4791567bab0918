/** A refer record in the terms that the other formats share: the inverse of `compose.ts`. */

import { type Field, lastValue, parseFields } from '../../records/record.ts';
import { fromTroff, type Styled, unstyled } from '../../text/styled.ts';
import { doiOf, isLink } from '../../work/links.ts';
import { joined, pageRange, sentences, splitEdition, splitReport } from '../../work/wording.ts';
import { type SplitDate, splitDate } from '../dates.ts';
import { type Detail, parseDetailLine } from '../details.ts';
import { impliedKind, isItalicField, type Kind, kindNamed } from '../kinds.ts';
import { splitPeople } from '../name-lists.ts';
import { body, nameFromTroff, type Person } from '../people.ts';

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

const MAPPED = 'ABCDEGIJKLMNOPQRSTUVXYZ7#';
/** A request between the lines of a field, such as `.PP` in an abstract. Its arguments are text. */
const REQUEST = /\n[.'][A-Za-z]{1,2}(?= |$)/gm;

/** A record's fields as styled text, each on one line. */
class RecordText {
  readonly fields: readonly Field[];

  constructor(text: string) {
    this.fields = parseFields(text).filter(({ value }) => value !== '');
  }

  readonly troff = (name: string): string => lastValue(this.fields, name);

  all(name: string): Styled[] {
    const values = this.fields.filter((field) => field.name === name);
    const isInItalics = values.length > 0 && isItalicField(name, this.troff);
    return values.map(({ value }) => lineOf(value, isInItalics)).filter(Boolean);
  }

  /** Of several, refer uses the last. */
  last(name: string): Styled {
    return this.all(name).at(-1) ?? '';
  }

  people(names: string): Person[] {
    return this.fields
      .filter(({ name }) => names.includes(name))
      .flatMap(({ name, value }) =>
        name === 'Q'
          ? body(unstyled(lineOf(value)))
          : splitPeople(value.replace(/\s+/g, ' ')).map(nameFromTroff),
      )
      .filter(({ family }) => family !== '');
  }
}

function lineOf(troff: string, isInItalics = false): Styled {
  return fromTroff(troff.replace(REQUEST, '\n'), isInItalics).replace(/\s+/g, ' ').trim();
}

/** What stands in `%Y`, `%Z` and the fields that refer gives no meaning. */
function extrasOf(record: RecordText): { details: Work['details']; links: string[]; remarks: Styled[] } {
  const details: Work['details'] = {};
  const links: string[] = [];
  const remarks = record.all('Z');
  for (const { name, value } of record.fields) {
    if (name === 'Y') {
      for (const line of value.split('\n').map((troff) => lineOf(troff))) {
        const [detail, text = ''] = parseDetailLine(unstyled(line)) ?? [];
        if (detail === 'url') links.push(text);
        else if (detail && detail !== 'doi') details[detail] = text;
        else remarks.push(line);
      }
    } else if (!MAPPED.includes(name)) {
      const text = lineOf(value);
      if (isLink(text)) links.push(text);
      else remarks.push(`%${name} ${text}`);
    }
  }
  return { details, links, remarks };
}

export function workOf(recordText: string): Work {
  const record = new RecordText(recordText);
  const plain = (name: string): string => unstyled(record.last(name));
  const { details, links: otherLinks, remarks } = extrasOf(record);
  // Records pasted from EndNote have their DOI in %R.
  const reportDoi = doiOf(plain('R'));
  const troff = (name: string): string => (name === 'R' && reportDoi ? '' : record.troff(name));
  const kind = details.kind ? kindNamed(details.kind) : impliedKind(troff);
  const report = joined([reportDoi ? '' : record.last('R'), record.last('M'), record.last('G')], ', ');
  const { genre, number } = splitReport(kind.shape === 'report' ? report : '');
  const other = record.all('O').join(' ');
  const { edition, note } = splitEdition(isLink(other) ? '' : other);
  const containers = [record.last('J'), record.last('B')].filter(Boolean);
  const [container = '', otherContainer] = kind.shape === 'in-book' ? containers.toReversed() : containers;
  const links = [...record.all('U').map(unstyled), ...(isLink(other) ? [other] : []), ...otherLinks];
  const doi = links.map(doiOf).find(Boolean) ?? reportDoi ?? '';
  return {
    kind,
    key: plain('L'),
    authors: record.people('AQ'),
    editors: record.people('E'),
    title: record.last('T'),
    container,
    series: record.last('S'),
    volume: record.last('V'),
    number: joined([number, record.last('N')], ', '),
    genre,
    pages: pageRange(plain('P')),
    edition: plain('7') || edition,
    publisher: record.last('I'),
    place: record.last('C'),
    dateText: plain('D'),
    date: splitDate(plain('D')),
    doi,
    urls: links.filter((link) => doiOf(link) !== doi),
    keywords: record.all('K').flatMap((list) => unstyled(list).split(/[,;] /)),
    abstract: record.all('X').join(' '),
    note: sentences([otherContainer, kind.shape === 'report' ? '' : report, note]),
    annotation: joined(remarks, '; '),
    details,
  };
}
