import { isWrapperLine } from '../records/record.ts';
import type { Label } from './label.ts';
import { abbreviateName, trimSpaces } from './names.ts';
import type { Settings } from './settings.ts';

/** A field as refer reads it. Unlike `parseFields`, this keeps every space that GNU refer writes out. */
export interface RawField {
  name: string;
  /** What follows the name and one space, continuation lines included. */
  text: string;
  /** Written `%%`. */
  isMacro: boolean;
}

const FIELD = /^%(%?)([^%]) ?((?:.|\n(?!%)|[\u2028\u2029])*)/gmu;

/** The fields whose every value counts. Of any other, the last does. */
export function isNameList(name: string): boolean {
  return name === 'A' || name === 'E';
}

function rawFields(record: string): RawField[] {
  return Array.from(record.matchAll(FIELD), ([, percent, name = '', text = '']) => {
    return { name, text: text.endsWith('\n') ? text.slice(0, -1) : text, isMacro: percent !== '' };
  });
}

/** A database record without the `.[` and `.]` lines that may wrap it. */
export function unwrapped(record: string): string {
  if (!record.includes('.[') && !record.includes('.]')) return record;
  const lines = record.split('\n').filter((line) => !isWrapperLine(line));
  return lines.join('\n');
}

function fieldValue({ name, text, isMacro }: RawField, settings: Settings): string {
  if (isMacro || name === settings.annotation?.field) return text === '' ? '' : `${text}\n`;
  return text.includes('\n') ? trimSpaces(text.split('\n').map(trimSpaces).join(' ')) : trimSpaces(text);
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
    this.read(added, settings);
  }

  /** The last value of a field; empty if it has none. */
  last(name: string): string {
    return this.values.get(name)?.at(-1) ?? '';
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.get('A') ?? this.values.get('Q') ?? [];
  }

  private read(text: string, settings: Settings): void {
    const seen = new Set<string>();
    for (const field of rawFields(text)) {
      const { name } = field;
      if (settings.discard.includes(name) && name !== settings.annotation?.field) continue;
      let value = fieldValue(field, settings);
      if (value === '') continue;
      if (settings.abbreviate.includes(name)) value = abbreviateName(value, settings.initialEndings);
      if (seen.has(name) && isNameList(name)) this.values.get(name)?.push(value);
      else this.values.set(name, [value]);
      seen.add(name);
      this.fields.push(field);
    }
  }
}
