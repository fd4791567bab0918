/** What a format that is both read and written says of itself, so that its entries can come back as they were. */

import type { Work } from '../../work/work.ts';
import type { Choices } from './choices.ts';

/** A field as its format has it. */
export interface SourceField {
  name: string;
  value: string;
}

/** Each field's values, by its name. A field has several only where it is repeated. */
export type Fields = Map<string, string[]>;

export function addField(fields: Fields, name: string, value: string): void {
  if (!fields.get(name)?.push(value)) fields.set(name, [value]);
}

/** Those that are not empty. */
export function fieldsByName(list: readonly SourceField[]): Fields {
  const fields: Fields = new Map();
  for (const { name, value } of list) if (value !== '') addField(fields, name, value);
  return fields;
}

/** The names that a field may have, its values, and how one is spelled under the name that is picked. Empty ones are not written. */
export type Row = [
  names: string,
  values: string | undefined | readonly (string | undefined)[],
  spell?: (value: string, name: string, choices: Choices) => string,
];

/** A format that is both read and written, in terms of its fields. */
export interface Notation {
  /** What its lines in `%Y` start with. */
  label: string;
  /** The names that a field can have. */
  fieldName: RegExp;
  /** The field for an entry's type, which is written even if the entry came without. */
  typeField: string;
  rowsOf(work: Work, choices: Choices): Row[];
  /** For the rows that name no way of their own. */
  spell?: Row[2];
  read(fields: readonly SourceField[]): Work;
  /** Whether a field can give a work any meaning. */
  isRead(name: string): boolean;
  /** Whether values that stand in place of the writer's plainly say what the work does, so that nothing need be read. */
  agrees?(name: string, values: readonly string[], work: Work): boolean;
  /** Whether two values differ in nothing but spacing, quoting and the spelling of characters. */
  isSame(name: string, one: string, other: string): boolean;
  /** The pieces of a value that the writer spells another way, and the writer's value with them put back. */
  pieces?: {
    find(name: string, value: string, written: string, choices: Choices): string;
    restore(name: string, pieces: string, written: string, choices: Choices): string;
  };
}

/** The entry that a draft was read from. */
export interface Origin {
  notation: Notation;
  fields: Fields;
  /** The names of the fields that it left empty. */
  empty: readonly string[];
  choices: readonly string[];
}

export function originOf(
  notation: Notation,
  list: readonly SourceField[],
  choices: readonly string[],
): Origin {
  const empty = list.filter(({ value }) => value === '').map(({ name }) => name);
  return { notation, fields: fieldsByName(list), empty, choices };
}
