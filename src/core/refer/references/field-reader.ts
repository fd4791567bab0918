import { LF, PERCENT, SPACE } from '../../text/bytes.ts';
import type { Settings } from '../settings.ts';

/** A field as refer reads it. Unlike `parseFields`, this keeps every space that GNU refer writes out. */
export interface RawField {
  name: string;
  /** What follows the name and one space, continuation lines included. */
  text: string;
  /** Written `%%`. */
  isMacro: boolean;
}

export type Reading = Pick<Settings, 'annotation' | 'discard'>;

const BLANKS = /[ \t\n\f]*/y;

/**
 * Stands for one field after another of those that are not discarded. A macro or an annotation starts at its first
 * visible character, even lines later.
 */
export class FieldReader implements RawField {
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
    const { annotation, discard } = this.reading;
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
      if (!isKept) continue;
      this.name = name;
      this.text = record.slice(start, record.charCodeAt(this.at - 1) === LF ? this.at - 1 : this.at);
      this.isMacro = isMacro;
      return true;
    }
    return false;
  }
}

export function rawFields(record: string, reading: Reading): RawField[] {
  const fields: RawField[] = [];
  for (const field = new FieldReader(record, reading); field.next(); )
    fields.push({ name: field.name, text: field.text, isMacro: field.isMacro });
  return fields;
}
