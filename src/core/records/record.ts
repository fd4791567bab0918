import { textOf } from '../text/clean.ts';
import { ItemCursor } from './scan.ts';

export interface Field {
  /** The character after `%`. */
  name: string;
  /** troff text, trimmed. Continuation lines are joined by LF. */
  value: string;
  /** Written `%%`: refer defines a macro, not a string. */
  isMacro: boolean;
  /** The lines it stands on, counted from 0 within the record; `endLine` is the first that it does not. */
  line: number;
  endLine: number;
}

/** A line `.[` or `.]`, which wraps a record in a database and is not its text. */
export function isWrapperLine(line: string): boolean {
  return /^\.[[\]][ \t]*$/.test(line);
}

/** The fields of a record's clean text, in their order. Text above the first field is a comment. */
export function parseFields(text: string): Field[] {
  const fields: Field[] = [];
  let field: Field | undefined;
  text.split('\n').forEach((line, number) => {
    if (line.startsWith('%') && line.length > 1) {
      const isMacro = line[1] === '%' && line.length > 2;
      const at = isMacro ? 2 : 1;
      const name = String.fromCodePoint(line.codePointAt(at) ?? 0);
      field = {
        name,
        value: line.slice(at + name.length).trim(),
        isMacro,
        line: number,
        endLine: number + 1,
      };
      fields.push(field);
    } else if (field && line.trim() !== '' && !isWrapperLine(line)) {
      field.value += (field.value && '\n') + line.trimEnd();
      field.endLine = number + 1;
    }
  });
  return fields;
}

/** Authors and editors: the fields that hold a name, and of which every value counts. */
export function isNameField(name: string): boolean {
  return name === 'A' || name === 'E';
}

/** Names, keywords, details and notes: the fields that hold a list, so that a new value replaces none. */
export function mayRepeat(name: string): boolean {
  return /^[AEKYZ]$/.test(name);
}

/** A value's lines joined by spaces. */
export function oneLine(value: string): string {
  return value.includes('\n')
    ? value
        .split('\n')
        .map((line) => line.trim())
        .join(' ')
    : value;
}

/** Every non-empty value of a field, each on one line. */
export function valuesOf(fields: readonly Field[], name: string): string[] {
  return fields.filter((f) => f.name === name && f.value).map((f) => oneLine(f.value));
}

/** The value of a single field, on one line. Of several, refer uses the last. Empty if there is none. */
export function lastValue(fields: readonly Field[], name: string): string {
  return valuesOf(fields, name).at(-1) ?? '';
}

/** The clean text of each record of a UTF-8 database. */
export function* recordTexts(bytes: Uint8Array): Generator<string> {
  for (const cursor = new ItemCursor(bytes); cursor.nextRecord(); ) {
    yield textOf(bytes.subarray(cursor.start, cursor.end));
  }
}
