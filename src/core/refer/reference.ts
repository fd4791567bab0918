import { isWrapperLine } from '../records/record.ts';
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

/** The fields whose every value counts. Of any other, the last does. */
export function isNameList(name: string): boolean {
  return name === 'A' || name === 'E';
}

const FIELD_NAME = /%(%?)(.)/suy;
const BLANKS = /[ \t\n\f]*/y;

/**
 * The fields of a record that are not discarded. A macro or an annotation starts at its first visible character,
 * even lines later.
 */
function* rawFields(record: string, { annotation, discard }: Settings): Generator<RawField> {
  let at = record.startsWith('%') ? 0 : record.indexOf('\n%') + 1;
  for (;;) {
    FIELD_NAME.lastIndex = at;
    const [head, percent, name] = FIELD_NAME.exec(record) ?? [];
    if (head === undefined || name === undefined) return;
    const isMacro = percent !== '';
    let start = at + head.length;
    const isKept = (!isMacro && name === annotation?.field) || !discard.includes(name);
    if (isKept && (isMacro || name === annotation?.field)) {
      BLANKS.lastIndex = start;
      start += BLANKS.exec(record)?.[0].length ?? 0;
    } else if (record[start] === ' ') start++;
    at = record.indexOf('\n%', start) + 1 || record.length;
    if (isKept) yield { name, text: record.slice(start, record[at - 1] === '\n' ? at - 1 : at), isMacro };
  }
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
  readonly fields: RawField[] = [];
  /** The values in force, abbreviated. A macro's or annotation's ends in a line end. */
  readonly values = new Map<string, string[]>();
  /** Its place in its list, from 0. */
  number = 0;
  /** Its place among all the references of the run, from 0. */
  id = 0;
  label: Label = { text: '' };
  shortLabel: Label | undefined;
  sortKey: string | undefined;

  constructor(record: string, added: string, settings: Settings) {
    this.record = record || added;
    this.read(record, settings);
    if (added !== '') this.read(added, settings);
  }

  /** The last value of a field; empty if it has none. */
  last(name: string): string {
    return this.values.get(name)?.at(-1) ?? '';
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.get('A') ?? this.values.get('Q') ?? [];
  }

  /** A field of `text` replaces the field of an earlier text. */
  private read(text: string, settings: Settings): void {
    const annotation = settings.annotation?.field;
    const read = new Map<string, string[]>();
    for (const field of rawFields(text, settings)) {
      const { name } = field;
      const values = read.get(name) ?? [];
      if (field.isMacro || name === annotation) values.push(`${values.pop() ?? ''}${field.text}\n`);
      else {
        const value = oneLine(field.text);
        if (!isNameList(name)) values.length = 0;
        if (value !== '' || values.length > 0) values.push(value);
      }
      read.set(name, values);
      if (field.text.trim() !== '') this.fields.push(field);
    }
    const abbreviated = (value: string): string => abbreviateName(value, settings.initialEndings);
    for (const [name, values] of read) {
      if (values.length === 0) continue;
      this.values.set(name, settings.abbreviate.includes(name) ? values.map(abbreviated) : values);
    }
  }
}
