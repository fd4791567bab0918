/** One entry of any format, as its reader understood it and before it is made a `Work`. */

import type { Diagnostic, Severity } from '../../diagnostic.ts';
import { singleSpaced } from '../../text/clean.ts';
import { opening, type Styled, unstyled } from '../../text/styled.ts';
import type { Detail } from '../../work/details.ts';
import { type Kind, SHAPES, type Shape } from '../../work/kinds.ts';
import { splitNames } from '../../work/name-lists.ts';
import type { Person } from '../../work/people.ts';
import type { Role } from '../../work/work.ts';
import type { Origin } from './notation.ts';
import { byName } from './tables.ts';

/** What a field means, whatever a format calls it. */
export type Slot =
  | Exclude<Detail, 'kind' | 'name'>
  | 'key'
  | 'title'
  | 'subtitle'
  | 'journal'
  | 'book'
  /** A journal, a book or a series, by the kind of work. */
  | 'container'
  | 'series'
  | 'volume'
  | 'issue'
  /** An issue, or the number of a report. */
  | 'number'
  | 'pages'
  | 'lastPage'
  | 'articleNumber'
  | 'edition'
  | 'version'
  | 'publisher'
  | 'institution'
  | 'place'
  | 'date'
  | 'year'
  | 'month'
  | 'day'

  /** A link to use when there is no `url`. */
  | 'link'
  /** An ISBN or an ISSN. */
  | 'serial'
  | 'keywords'
  | 'abstract'
  /** A note to print with the reference. */
  | 'note'
  /** A note for the library's owner. */
  | 'annotation';

/** Slots that hold identifiers, in which nothing is markup. */
export const VERBATIM: ReadonlySet<Slot> = new Set<Slot>(['key', 'doi', 'url', 'link', 'otherKeys']);

/** A format's field names, from a table of what they mean. */
export const fieldTable = byName<Slot | Role>;

export function isRole(slot: Slot | Role): slot is Role {
  return slot === 'author' || slot === 'editor' || slot === 'translator';
}

interface Value {
  /** The format's own name for the field. */
  field: string;
  text: Styled;
}

/** What is never taken from it has no place but `%Y`. */
export class Draft {
  kind: Kind = 'other';
  readonly people: Record<Role, Person[]> = { author: [], editor: [], translator: [] };
  /** Where the entry starts. */
  readonly line: number;
  /** The entry, if its format is one that is written too. */
  origin: Origin | undefined;
  /** What the labels of its unplaced fields start with, where that is not its format's name. */
  label: string | undefined;
  /** What is doubtful in it. */
  readonly doubts: Diagnostic[] = [];
  private readonly values = new Map<Slot, Value[]>();
  private readonly taken: Styled[] = [];
  private readonly skipped: Value[] = [];

  constructor(line: number) {
    this.line = line;
  }

  get shape(): Shape {
    return SHAPES[this.kind];
  }

  add(slot: Slot, field: string, value: Styled): void {
    const text = slot === 'annotation' ? value.trim().replace(/\s*\n\s*/g, '\n') : singleSpaced(value);
    if (text === '' || (text >= opening('italic') && unstyled(text).trim() === '')) return;
    const values = this.values.get(slot);
    if (values) values.push({ field, text });
    else this.values.set(slot, [{ field, text }]);
  }

  addPerson(role: Role, person: Person): void {
    if (person.family) this.people[person.role ?? role].push(person);
  }

  /** Warns of names that only commas keep apart, which may have been parted wrongly. */
  checkNames(text: string): void {
    const list = /,.*,|^\p{Lu}\. .*, /u.test(text) ? splitNames(text) : undefined;
    if (!list || list.mayBeOne || (list.reading === 'unclear' && text.split(',').length < 4)) return;
    const reading = list.reading === 'unclear' ? 'one name' : `${list.names.length} names`;
    const message = `'${text.slice(0, 80)}' has only commas between its names, and was read as ${reading}`;
    if (/,/.test(text.replace(/,? et\.? al\.?$/, '')))
      this.doubts.push(problem('warning', this.line, 'comma-separated-names', message));
  }

  /** Notes a field that has no slot. */
  skip(field: string, text: string): void {
    this.skipped.push({ field, text });
  }

  peek(slot: Slot): Styled {
    return this.values.get(slot)?.[0]?.text ?? '';
  }

  /** The first value of the first of these slots that has one; empty if none has. */
  take(...slots: Slot[]): Styled {
    for (const slot of slots) {
      const value = this.values.get(slot)?.shift();
      if (!value) continue;
      this.taken.push(value.text);
      return value.text;
    }
    return '';
  }

  /** Every distinct value of a slot. */
  takeAll(slot: Slot): Styled[] {
    const values = this.values.get(slot);
    const texts: Styled[] = [];
    if (!values) return texts;
    for (const { text } of values.splice(0)) texts.push(text);
    return texts.length > 1 ? [...new Set(texts)] : texts;
  }

  /** The fields that were left behind, unless they only repeat one that was taken. */
  unplaced(): Value[] {
    const left = this.skipped.slice();
    for (const values of this.values.values())
      for (const value of values) if (!this.taken.includes(value.text)) left.push(value);
    return left;
  }
}

/** A problem in a file. With severity `error`, it stands for an entry that could not be read. */
export function problem(severity: Severity, line: number, code: string, message: string): Diagnostic {
  return { line, severity, code, message };
}

/** What a reader finds, in file order. */
export type Finding = Draft | Diagnostic;
