// Reads a record into the values that refer labels, sorts and writes.

import { isNameField } from '../../records/record.ts';
import { LF, PERCENT, SPACE } from '../../text/bytes.ts';
import { harmless, harmlessLine, isLayoutLine } from '../../text/harmless.ts';
import type { Definitions } from '../../text/strings.ts';
import { rearranged, type Settings } from '../settings.ts';
import { abbreviateName } from './names.ts';

/** A field as refer reads it. Unlike `parseFields`, this keeps every space that GNU refer writes out. */
export interface RawField {
  name: string;
  /** What follows the name and one space, continuation lines included. */
  text: string;
  /** Written `%%`. */
  isMacro: boolean;
}

type Reading = Pick<Settings, 'annotation' | 'discard' | 'definitions'>;

const BLANKS = /[ \t\n\f]*/y;
/** `%0` to `%5` would overwrite the macros `[0` to `[5`, and `%.` the string that opens a label. */
const HARMLESS_NAME = /^(?![0-5.\\])[!-~]$/;

/**
 * Stands for one field after another of those that are not discarded. A macro or an annotation starts at its first
 * visible character, even lines later.
 */
class FieldReader implements RawField {
  name = '';
  text = '';
  isMacro = false;
  private readonly record: string;
  private readonly reading: Reading;
  private at: number;

  constructor(record: string, reading: Reading) {
    this.record = record;
    this.reading = reading;
    this.at = record.charCodeAt(0) === PERCENT ? 0 : record.indexOf('\n%') + 1 || record.length;
  }

  /** False after the last field. */
  next(): boolean {
    const { record } = this;
    const { annotation, discard, definitions } = this.reading;
    const { length } = record;
    while (this.at + 1 < length) {
      const isMacro = record.charCodeAt(this.at + 1) === PERCENT && this.at + 2 < length;
      let start = this.at + (isMacro ? 2 : 1);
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
      } else if (start < length && record.charCodeAt(start) === SPACE) start++;
      this.at = record.indexOf('\n%', start) + 1 || length;
      if (!isKept || (definitions && !HARMLESS_NAME.test(name))) continue;
      this.name = name;
      this.text = record.slice(start, record.charCodeAt(this.at - 1) === LF ? this.at - 1 : this.at);
      this.isMacro = isMacro;
      if (definitions) this.makeHarmless(isAnnotation, definitions);
      return true;
    }
    return false;
  }

  /** Only an annotation keeps its lines: the rest of a style's line would start a new one after a macro. */
  private makeHarmless(isAnnotation: boolean, definitions: Definitions): void {
    const line = (text: string): string => harmlessLine(text, definitions);
    if (isAnnotation) this.text = this.text.replace(/[^\n]+/g, line);
    else if (this.isMacro) {
      const lines = this.text.split('\n').map(line);
      this.text = lines.filter((text) => !isLayoutLine(text)).join(' ');
    }
    if (!isAnnotation) this.text = harmless(joinLines(this.text), definitions);
    this.isMacro = false;
  }
}

export function rawFields(record: string, reading: Reading): RawField[] {
  const fields: RawField[] = [];
  for (const field = new FieldReader(record, reading); field.next(); )
    fields.push({ name: field.name, text: field.text, isMacro: field.isMacro });
  return fields;
}

/**
 * A reference's values by the one-character names of their fields. A long list keeps thousands of these, and a
 * `Map` of arrays takes several times the memory of two flat lists. A change takes time in line with the number of
 * values that have later names, so very many are best added in the order of their names.
 */
export class FieldValues {
  /** For each value, the code point of its name. They ascend, and a name's values are in the order given. */
  readonly codes: number[] = [];
  readonly texts: string[] = [];
  /** A bit for each code, modulo 32, that was ever added. Most names that are asked for are not there. */
  private seen = 0;

  get isEmpty(): boolean {
    return this.codes.length === 0;
  }

  nameAt(place: number): string {
    const code = this.codes[place] as number;
    return code < 0x80 ? String.fromCharCode(code) : String.fromCodePoint(code);
  }

  has(name: string): boolean {
    const code = codeOfName(name);
    if (((this.seen >> code) & 1) === 0) return false;
    const end = this.after(code);
    return end > 0 && this.codes[end - 1] === code;
  }

  count(name: string): number {
    return this.after(codeOfName(name)) - this.after(codeOfName(name) - 1);
  }

  all(name: string): string[] {
    return this.texts.slice(this.after(codeOfName(name) - 1), this.after(codeOfName(name)));
  }

  /** Empty if there is none. */
  last(name: string): string {
    return this.has(name) ? (this.texts[this.after(codeOfName(name)) - 1] as string) : '';
  }

  /** Adds a value after those that the name has. */
  add(name: string, text: string): void {
    const { codes, texts } = this;
    const code = codeOfName(name);
    this.seen |= 1 << code;
    let at = codes.push(code) - 1;
    texts.push(text);
    for (; at > 0 && (codes[at - 1] as number) > code; at--) {
      codes[at] = codes[at - 1] as number;
      texts[at] = texts[at - 1] as string;
    }
    codes[at] = code;
    texts[at] = text;
  }

  /** Adds text to a name's last value, or as its first. */
  extend(name: string, text: string): void {
    if (this.has(name)) this.texts[this.after(codeOfName(name)) - 1] += text;
    else this.add(name, text);
  }

  delete(name: string): void {
    if (!this.has(name)) return;
    const first = this.after(codeOfName(name) - 1);
    const count = this.count(name);
    this.codes.splice(first, count);
    this.texts.splice(first, count);
  }

  /** These values, but with those of `other` for each name that it has. */
  overriddenBy(other: FieldValues): FieldValues {
    const merged = new FieldValues();
    for (const code of [...new Set(this.codes.concat(other.codes))].sort((a, b) => a - b)) {
      const name = String.fromCodePoint(code);
      for (const text of (other.has(name) ? other : this).all(name)) merged.add(name, text);
    }
    return merged;
  }

  /** The first place with a greater code. */
  private after(code: number): number {
    const { codes } = this;
    let low = 0;
    let high = codes.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((codes[middle] as number) > code) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** -1, which no field has, for the empty name. */
function codeOfName(name: string): number {
  return name.codePointAt(0) ?? -1;
}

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

export function valuesOf(record: string, settings: Settings): FieldValues {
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
    values.texts[at] = rearranged(abbreviateName(values.texts[at] as string, initialEndings), settings);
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
