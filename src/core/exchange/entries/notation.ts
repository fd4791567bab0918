/** What a format that is both read and written says of itself, so that its entries can come back as they were. */

import type { Work } from '../../work/work.ts';

/** A field as its format has it. */
export interface SourceField {
  name: string;
  value: string;
}

/** The choices that an entry made where its format offers several. Those that a writer acts on are noted. */
export class Habits {
  readonly used = new Set<string>();
  private readonly known: ReadonlySet<string>;

  constructor(known: Iterable<string> = []) {
    this.known = new Set(known);
  }

  has(habit: string): boolean {
    if (this.known.has(habit)) this.used.add(habit);
    return this.known.has(habit);
  }

  /** Of the names that a field may have, apart by spaces, the entry's own; or else the first. */
  pick(names: string): string {
    if (!names.includes(' ')) return names;
    const [usual = '', ...others] = names.split(' ');
    return (!this.known.has(usual) && others.find((name) => this.has(name))) || usual;
  }
}

/** The names that a field may have, and its values. Empty ones are not written. */
export type Row = [names: string, values: string | undefined | readonly (string | undefined)[]];

/** A format that is both read and written, in terms of its fields. */
export interface Notation {
  /** What its lines in `%Y` start with. */
  label: string;
  /** The names that a field can have. */
  fieldName: RegExp;
  /** The field for an entry's type, which is written even if the entry came without. */
  typeField: string;
  rowsOf(work: Work, habits: Habits): Row[];
  read(fields: readonly SourceField[]): Work;
  /** Whether a field can give a work any meaning. */
  isRead(name: string): boolean;
  /** Whether two values differ in nothing but spacing, quoting and the spelling of characters. */
  isSame(name: string, one: string, other: string): boolean;
  /** The pieces of a value that the writer spells another way, and the writer's value with them put back. */
  pieces?: {
    find(name: string, value: string, habits: Habits): string;
    restore(name: string, pieces: string, written: string, habits: Habits): string;
  };
}

/** The entry that a draft was read from. Each field's name is a habit too. */
export interface Origin {
  notation: Notation;
  fields: readonly SourceField[];
  habits: readonly string[];
}
