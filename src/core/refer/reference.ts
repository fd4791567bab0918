import { isNameField, isWrapperLine } from '../records/record.ts';
import { codeOfName, FieldValues } from './field-values.ts';
import type { Label } from './label.ts';
import { abbreviateName } from './names.ts';
import type { Settings } from './settings.ts';

/** A field as refer reads it. Unlike `parseFields`, this keeps every space that GNU refer writes out. */
export interface RawField {
  name: string;
  /** What follows the name and one space, continuation lines included. */
  text: string;
  /** Written `%%`. */
  isMacro: boolean;
}

/** In UTF-16 units. */
const LONG_RECORD = 2000;
const BLANKS = /[ \t\n\f]*/y;

type Reading = Pick<Settings, 'annotation' | 'discard'>;

/**
 * The fields of a record that are not discarded. A macro or an annotation starts at its first visible character,
 * even lines later.
 */
function rawFields(record: string, { annotation, discard }: Reading): RawField[] {
  const fields: RawField[] = [];
  const { length } = record;
  let at = record.startsWith('%') ? 0 : record.indexOf('\n%') + 1;
  while (at + 1 < length && record[at] === '%') {
    const isMacro = record[at + 1] === '%' && at + 2 < length;
    let start = at + (isMacro ? 2 : 1);
    const name =
      record.charCodeAt(start) < 0x80
        ? record.charAt(start)
        : String.fromCodePoint(record.codePointAt(start) as number);
    start += name.length;
    const isAnnotation = name === annotation?.field;
    const isKept = (!isMacro && isAnnotation) || !discard.includes(name);
    if (isKept && (isMacro || isAnnotation)) {
      BLANKS.lastIndex = start;
      start += BLANKS.exec(record)?.[0].length ?? 0;
    } else if (record[start] === ' ') start++;
    at = record.indexOf('\n%', start) + 1 || length;
    const end = record[at - 1] === '\n' ? at - 1 : at;
    if (isKept) fields.push({ name, text: record.slice(start, end), isMacro });
  }
  return fields;
}

/** Macros and annotations run on, names add up, and any other value replaces the earlier ones. */
function addValue(values: FieldValues, { name, text, isMacro }: RawField, { annotation }: Reading): void {
  if (isMacro || name === annotation?.field) {
    values.extend(name, `${text}\n`);
    return;
  }
  const value = joinLines(text);
  const addsUp = isNameField(name) && values.has(name);
  if (!addsUp) values.delete(name);
  if (addsUp || value !== '') values.add(name, value);
}

function valuesOf(record: string, settings: Settings): FieldValues {
  const fields = rawFields(record, settings);
  // The values are the same in either order, but very many are added in linear time only in this one.
  if (record.length >= LONG_RECORD) fields.sort((a, b) => codeOfName(a.name) - codeOfName(b.name));
  const values = new FieldValues();
  for (const field of fields) addValue(values, field, settings);
  const { abbreviate, initialEndings } = settings;
  for (let at = 0; abbreviate !== '' && at < values.codes.length; at++) {
    if (!abbreviate.includes(values.nameAt(at))) continue;
    values.texts[at] = abbreviateName(values.texts[at] as string, initialEndings);
  }
  return values;
}

/** A line without its last spaces and tabs. Other white space, such as a no-break space, is text. */
export function trimLine(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) <= 0x20 && ' \t\f'.includes(line.charAt(end - 1))) end--;
  return end === line.length ? line : line.slice(0, end);
}

function joinLines(text: string): string {
  return text.includes('\n') ? text.split('\n').map(trimLine).join(' ') : trimLine(text);
}

/** A database record without the `.[` and `.]` lines that may wrap it. */
export function unwrapped(record: string): string {
  if (!record.includes('.[') && !record.includes('.]')) return record;
  const lines = record.split('\n').filter((line) => !isWrapperLine(line));
  return lines.join('\n');
}

/** A work to be written out: a record, with the fields that a citation adds. */
export class Reference {
  /** The record's text, or an inline citation's. */
  readonly record: string;
  /** The values in force, abbreviated. A macro's or annotation's ends in a line end. */
  readonly values: FieldValues;
  /** Its place in its list, from 0. */
  number = 0;
  /** Its place among all the references of the run, from 0. */
  id = 0;
  label: Label = { text: '' };
  shortLabel: Label | undefined;
  sortKey: string | undefined;
  /** Fields that a citation adds to the record's. */
  readonly added: string;
  /** The settings may have changed by the time that `fields` is asked for. */
  private readonly discard: Settings['discard'];
  private readonly annotation: Settings['annotation'];

  constructor(record: string, added: string, settings: Settings) {
    this.record = record || added;
    this.added = record && added;
    this.discard = settings.discard;
    this.annotation = settings.annotation;
    const values = valuesOf(this.record, settings);
    this.values = this.added === '' ? values : values.overriddenBy(valuesOf(added, settings));
  }

  /** In the order read, without those that are empty or discarded. */
  fields(): RawField[] {
    const reading = { discard: this.discard, annotation: this.annotation };
    const fields = rawFields(this.record, reading).concat(rawFields(this.added, reading));
    return fields.filter(({ text }) => text.trim() !== '');
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.all(this.values.has('A') ? 'A' : 'Q');
  }
}
