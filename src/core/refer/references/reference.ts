import { isNameField, isWrapperLine } from '../../records/record.ts';
import { type Label, NO_LABEL } from '../labels/label.ts';
import type { Settings } from '../settings.ts';
import { FieldReader, type RawField, type Reading, rawFields } from './field-reader.ts';
import { codeOfName, FieldValues } from './field-values.ts';
import { abbreviateName } from './names.ts';

/** In UTF-16 units. */
const LONG_RECORD = 2000;

/** Macros and annotations run on, names add up, and any other value replaces the earlier ones. */
function addValue(values: FieldValues, { name, text, isMacro }: RawField, { annotation }: Reading): void {
  if (isMacro || name === annotation?.field) {
    values.extend(name, `${text}\n`);
    return;
  }
  const value = joinLines(text);
  const isRepeated = values.has(name);
  const addsUp = isRepeated && isNameField(name);
  if (isRepeated && !addsUp) values.delete(name);
  if (addsUp || value !== '') values.add(name, value);
}

function valuesOf(record: string, settings: Settings): FieldValues {
  const values = new FieldValues();
  if (record.length < LONG_RECORD) {
    for (const field = new FieldReader(record, settings); field.next(); ) addValue(values, field, settings);
  } else {
    // The values are the same in either order, but very many are added in linear time only in this one.
    const fields = rawFields(record, settings).sort((a, b) => codeOfName(a.name) - codeOfName(b.name));
    for (const field of fields) addValue(values, field, settings);
  }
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
  /** Fields that a citation adds to the record's. */
  readonly added: string;
  /** Its place in its list, from 0. */
  number = 0;
  /** Its place among all the references of the run, from 0. */
  id = 0;
  /** Undefined under a label that does not vary, such as `%1`. */
  tentativeLabel: string | undefined;
  /** Its place, from 1, among those with its tentative label; 0 until that is known. */
  serial = 0;
  label = NO_LABEL;
  shortLabel: Label | undefined;
  sortKey: string | undefined;
  /** Its roff from `.]-` on, if that has been written ahead of its label. */
  body: string | undefined;
  /** A reference is written before the settings next change. */
  private readonly settings: Settings;
  private read: FieldValues | undefined;

  constructor(record: string, added: string, settings: Settings) {
    this.record = record || added;
    this.added = record && added;
    this.settings = settings;
  }

  /** The values in force, abbreviated. A macro's or annotation's ends in a line end. */
  get values(): FieldValues {
    if (this.read) return this.read;
    const own = valuesOf(this.record, this.settings);
    this.read = this.added === '' ? own : own.overriddenBy(valuesOf(this.added, this.settings));
    return this.read;
  }

  /** They take several times the memory of the record, and are read again if they are asked for. */
  dropValues(): void {
    this.read = undefined;
  }

  /** In the order read, without those that are empty or discarded. */
  fields(): RawField[] {
    const fields = rawFields(this.record, this.settings).concat(rawFields(this.added, this.settings));
    return fields.filter(({ text }) => text.trim() !== '');
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.all(this.values.has('A') ? 'A' : 'Q');
  }
}
