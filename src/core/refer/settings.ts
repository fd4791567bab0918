import { DEFAULT_SEARCH, type SearchSettings } from '../index/database.ts';
import { harmless } from '../text/harmless.ts';
import type { Definitions } from '../text/strings.ts';
import type { Expression } from './labels/label-syntax.ts';
import type { Spelling } from './references/respell.ts';

export const DIALECTS = ['gnu', 'bsd', 'v7'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** What follows an initial, by what comes next. */
export interface InitialEndings {
  initial: string;
  lastName: string;
  other: string;
  hyphen: string;
}

/** Between the only two names; between earlier ones of more; before the last of more. */
export interface NameJoints {
  two: string;
  many: string;
  last: string;
}

export interface EtAl {
  text: string;
  /** It stands for at least this many authors, */
  minOmitted: number;
  /** of at least this many in all. */
  minTotal: number;
}

/** A field's name, and how many of its values are meant. */
export type FieldCount = readonly [name: string, count: number];

/** What flags and commands set. A string of fields holds their names, one character each. */
export interface Settings {
  dialect: Dialect;
  /** The documents are databases, to be written out whole (-B). */
  bibliographyOnly: boolean;
  readsCommands: boolean;
  /** `.R1`, `.R2` and `.lf` count even with more characters right after them. */
  compatible: boolean;
  soelim: boolean;
  /** The user's strings and macros. With them, as wherever we format, records are made harmless; GNU refer has none. */
  definitions: Definitions | undefined;
  /** Names and pages that GNU refer would misread are respelled first (--style). */
  spelling: Spelling | undefined;

  /** Opened before the first document (-p). */
  databases: readonly string[];
  defaultDatabase: boolean;
  search: SearchSettings;

  accumulate: boolean;
  /** The name `.` stands for the tentative label. */
  sort: readonly FieldCount[];
  /** The sort begins `A+`, which lets `@` shorten a list of authors. */
  sortsByAuthors: boolean;
  /** In lower case. */
  articles: readonly string[];

  label: Expression;
  shortLabel: Expression | undefined;
  dateLabel: Expression | undefined;
  etAl: EtAl | undefined;

  labelInText: boolean;
  brackets: { open: string; close: string; between: string };
  movePunctuation: boolean;
  sortAdjacentLabels: boolean;
  rangeDash: string | undefined;
  betweenSecondParts: string;

  labelInReference: boolean;
  discard: string;
  annotation: { field: string; macro: string } | undefined;
  abbreviate: string;
  initialEndings: InitialEndings;
  reverse: readonly FieldCount[];
  capitalize: string;
  joints: NameJoints;
}

export function defaultSettings(dialect: Dialect = 'gnu'): Settings {
  return {
    dialect,
    bibliographyOnly: false,
    readsCommands: true,
    compatible: false,
    soelim: false,
    definitions: undefined,
    spelling: undefined,
    databases: [],
    defaultDatabase: true,
    search: DEFAULT_SEARCH,
    accumulate: false,
    sort: [],
    sortsByAuthors: false,
    articles: ['the', 'a', 'an'],
    label: { kind: 'serial', format: '1' },
    shortLabel: undefined,
    dateLabel: undefined,
    etAl: { text: ' et al', minOmitted: 2, minTotal: 3 },
    labelInText: true,
    brackets: { open: '\\*([.', close: '\\*(.]', between: dialect === 'gnu' ? ', ' : ',\\|' },
    movePunctuation: false,
    sortAdjacentLabels: false,
    rangeDash: undefined,
    betweenSecondParts: ', ',
    labelInReference: true,
    discard: 'XYZ',
    annotation: undefined,
    abbreviate: '',
    initialEndings: { initial: '.', lastName: '. ', other: '. ', hyphen: '' },
    reverse: [],
    capitalize: '',
    joints: { two: ' and ', many: ', ', last: ', and ' },
  };
}

/** Text that was cut or turned round, made harmless again if records are: a cut can halve an escape, or bare a stop. */
export function rearranged(text: string, { definitions }: Settings): string {
  return definitions ? harmless(text, definitions) : text;
}

/** Reads a list such as `A2T`. A name without a number gets the count `usual`. */
export function fieldCounts(list: string, usual: number): FieldCount[] {
  return Array.from(list.matchAll(/(.)(\+|\d*)/gsu), ([, name = '', count]) => {
    return [name, count === '+' ? Number.POSITIVE_INFINITY : count ? Number(count) : usual];
  });
}

/** The settings that sort by `keys`, such as `A+D`. */
export function sorting(keys: string): Partial<Settings> {
  return { accumulate: true, sort: fieldCounts(keys, 1), sortsByAuthors: keys.startsWith('A+') };
}
