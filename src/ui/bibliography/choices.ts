import type { SortKey } from '../../core/sortbib/keys.ts';
import type { BibliographyRequest, ExportForm } from '../../library/bibliography/request.ts';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { cslOfChoice, DEFAULT_KEYS, DEFAULT_STYLE, fileOfChoice } from '../../library/page/styles.ts';
import { fileOperand, shellLine } from '../../library/page/text.ts';

/** The tab's controls, as they are stored. A number is the text of its field, which may be empty or half typed. */
export interface Choices {
  /** `library`, `search`, or the id of a file. */
  source: string;
  keys: string;
  style: string;
  /** The id of the style's file, by which it is found after a change of name; empty for a built-in style. */
  styleId: string;
  /** The language of a CSL style; empty for its own. */
  locale: string;
  heading: string;
  annotations: boolean;
  firstNumber: string;
  spacing: string;
  lineLength: string;
  pageOffset: string;
  form: ExportForm;
}

export type Choose = (changes: Partial<Choices>) => void;

export const DEFAULT_CHOICES: Choices = {
  source: 'library',
  keys: DEFAULT_KEYS,
  style: DEFAULT_STYLE,
  styleId: '',
  locale: '',
  heading: '',
  annotations: false,
  firstNumber: '',
  spacing: '',
  lineLength: '',
  pageOffset: '',
  form: 'roff',
};

export const FORMS: Readonly<Record<ExportForm, { title: string; file: string }>> = {
  roff: { title: 'roff', file: 'bibliography.roff' },
  html: { title: 'HTML', file: 'bibliography.html' },
  text: { title: 'Text', file: 'bibliography.txt' },
};

/** Stored choices, with the default for any that an edited backup has spoiled. */
export function soundChoices(stored: Choices): Choices {
  const isSound = (name: keyof Choices): boolean =>
    name === 'form'
      ? Object.hasOwn(FORMS, stored.form)
      : typeof stored[name] === typeof DEFAULT_CHOICES[name];
  const names = (Object.keys(DEFAULT_CHOICES) as (keyof Choices)[]).filter(isSound);
  return { ...DEFAULT_CHOICES, ...Object.fromEntries(names.map((name) => [name, stored[name]])) };
}

/** The choices that set one of roffbib's registers, and what each accepts. */
export const REGISTERS = {
  firstNumber: { name: 'N', unit: '', min: 1, max: 1_000_000_000 },
  spacing: { name: 'V', unit: '', min: 1, max: 2 },
  lineLength: { name: 'L', unit: 'i', min: 2, max: 20 },
  pageOffset: { name: 'O', unit: 'i', min: 0, max: 5 },
} as const;

export type Register = keyof typeof REGISTERS;

/** Empty if the text is no number that the register accepts. */
export function registerFlag(register: Register, text: string): string {
  const { name, unit, min, max } = REGISTERS[register];
  const value = Number.parseFloat(text);
  const isSound = value >= min && value <= max && (unit !== '' || Number.isInteger(value));
  return isSound ? `-r${name}${Number(value.toFixed(3))}${unit}` : '';
}

/** A CSL style decides for itself on numbers and annotations. */
export function flagsOf(choices: Choices, isCsl = false): string[] {
  const { annotations, locale } = choices;
  const heading = choices.heading.trim();
  const registers = (Object.keys(REGISTERS) as Register[]).filter((name) => !isCsl || name !== 'firstNumber');
  return [
    ...(isCsl && locale ? ['--locale', locale] : []),
    ...(heading ? ['-H', heading] : []),
    annotations || isCsl ? '' : '-x',
    ...registers.map((name) => registerFlag(name, choices[name])),
  ].filter(Boolean);
}

function styleFlags(style: StyleChoice): string[] {
  const [csl, macros] = [cslOfChoice(style), fileOfChoice(style)];
  if (csl !== undefined) return ['--csl', csl];
  if (macros !== undefined) return ['-m', macros];
  return style === DEFAULT_STYLE ? [] : ['--style', style];
}

/** The pipeline that writes the same export. `input` is the files to read, or a command that prints the records. */
export function commandOf(request: BibliographyRequest, form: ExportForm, input: string[] | string): string {
  const { keys, style, flags } = request;
  const roffbib = ['roffbib', ...styleFlags(style), ...flags];
  if (form !== 'text') roffbib.push(`--${form}`);
  const sortbib = ['sortbib', ...(keys === DEFAULT_KEYS ? [] : [`-s${keys}`])];
  const stages = keys === '' ? [roffbib] : [sortbib, roffbib];
  if (typeof input === 'string') return [input, ...stages.map(shellLine)].join(' | ');
  stages[0]?.push(...input.map(fileOperand));
  return stages.map(shellLine).join(' | ');
}

const FIELD_NAMES: Readonly<Record<string, string>> = {
  A: 'author',
  B: 'book',
  C: 'city',
  D: 'date',
  E: 'editor',
  I: 'publisher',
  J: 'journal',
  K: 'keyword',
  L: 'label',
  N: 'number',
  P: 'page',
  Q: 'corporate author',
  R: 'report number',
  T: 'title',
  V: 'volume',
};

function describeKey({ field, count }: SortKey): string {
  const name = FIELD_NAMES[field] ?? `%${field} field`;
  if (count === 1) return 'AE'.includes(field) ? `first ${name}` : name;
  return Number.isFinite(count) ? `first ${count} ${name}s` : `all ${name}s`;
}

/** `By first author, then date.` */
export function describeKeys(keys: readonly SortKey[]): string {
  return keys.length > 0 ? `By ${keys.map(describeKey).join(', then ')}.` : 'Not sorted. Try AD, A+D or T.';
}
