import { isNameField, isWrapperLine } from '../records/record.ts';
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

const BLANKS = /[ \t\n\f]*/y;

/**
 * The fields of a record that are not discarded. A macro or an annotation starts at its first visible character,
 * even lines later.
 */
function rawFields(record: string, { annotation, discard }: Settings): RawField[] {
  const fields: RawField[] = [];
  let at = record.startsWith('%') ? 0 : record.indexOf('\n%') + 1;
  while (at + 1 < record.length && record[at] === '%') {
    const isMacro = record[at + 1] === '%' && at + 2 < record.length;
    let start = at + (isMacro ? 2 : 1);
    const name = String.fromCodePoint(record.codePointAt(start) as number);
    start += name.length;
    const isKept = (!isMacro && name === annotation?.field) || !discard.includes(name);
    if (isKept && (isMacro || name === annotation?.field)) {
      BLANKS.lastIndex = start;
      start += BLANKS.exec(record)?.[0].length ?? 0;
    } else if (record[start] === ' ') start++;
    at = record.indexOf('\n%', start) + 1 || record.length;
    if (isKept)
      fields.push({ name, text: record.slice(start, record[at - 1] === '\n' ? at - 1 : at), isMacro });
  }
  return fields;
}

/** The values that some fields give each name; none is an empty list. */
function valuesOf(fields: readonly RawField[], settings: Settings): Map<string, string[]> {
  const annotation = settings.annotation?.field;
  const byName = new Map<string, string[]>();
  for (const { name, text, isMacro } of fields) {
    const earlier = byName.get(name);
    if (isMacro || name === annotation) {
      if (earlier) earlier.push(`${earlier.pop()}${text}\n`);
      else byName.set(name, [`${text}\n`]);
    } else {
      const value = oneLine(text);
      if (earlier && isNameField(name)) earlier.push(value);
      else if (value === '') byName.delete(name);
      else byName.set(name, [value]);
    }
  }
  for (const name of settings.abbreviate === '' ? [] : new Set(settings.abbreviate)) {
    const values = byName.get(name)?.map((value) => abbreviateName(value, settings.initialEndings));
    if (values) byName.set(name, values);
  }
  return byName;
}

/** A line without its last spaces and tabs. Other white space, such as a no-break space, is text. */
export function trimLine(line: string): string {
  let end = line.length;
  while (end > 0 && ' \t\f'.includes(line.charAt(end - 1))) end--;
  return line.slice(0, end);
}

function oneLine(text: string): string {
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
  /** In the order read, without those that are empty or discarded. */
  readonly fields: readonly RawField[];
  /** The values in force, abbreviated. A macro's or annotation's ends in a line end. */
  readonly values: Map<string, string[]>;
  /** Its place in its list, from 0. */
  number = 0;
  /** Its place among all the references of the run, from 0. */
  id = 0;
  label: Label = { text: '' };
  shortLabel: Label | undefined;
  sortKey: string | undefined;

  constructor(record: string, added: string, settings: Settings) {
    this.record = record || added;
    let fields = rawFields(this.record, settings);
    this.values = valuesOf(fields, settings);
    if (record !== '' && added !== '') {
      // An added field replaces the record's.
      const more = rawFields(added, settings);
      for (const [name, values] of valuesOf(more, settings)) this.values.set(name, values);
      fields = fields.concat(more);
    }
    this.fields = fields.filter(({ text }) => text.trim() !== '');
  }

  /** The last value of a field; empty if it has none. */
  last(name: string): string {
    return this.values.get(name)?.at(-1) ?? '';
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.get('A') ?? this.values.get('Q') ?? [];
  }
}
