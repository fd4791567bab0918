// Evaluates a label expression.

import { InputError } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import type { FieldValues } from '../references/fields.ts';
import { abbreviateName, nameParts, reverseName } from '../references/names.ts';
import { changeCase, smallCaps, truncate } from '../references/tokens.ts';
import { rearranged, type Settings } from '../settings.ts';
import { yearParts } from './dates.ts';
import type { Expression, FunctionName, Operator, Suffix } from './label-syntax.ts';
import { formatSerial } from './serial.ts';

export interface Label {
  readonly text: string;
  /** In a two-part label, where the first part ends and where the second starts. */
  readonly split?: readonly [number, number];
}

/** What an expression is evaluated on. */
export interface Subject {
  /** Its values are read only if the expression has a field. */
  reference: { readonly values: FieldValues };
  /** The value of `@`. */
  authors(): string;
  /** Its place, from 1, among the references with its tentative label. Absent in a tentative evaluation. */
  serial?: number;
  /** Another reference has its tentative label, or may yet come. */
  shared?: boolean;
}

type Compound = Extract<Expression, { kind: 'separator' | 'suffixed' | 'chain' | 'choice' }>;
type Link = readonly [Operator, Expression];

export const NO_LABEL: Label = { text: '' };

const FUNCTIONS: Readonly<Record<FunctionName, (text: string, settings: Settings) => string>> = {
  l: (text) => changeCase(text, 'lower'),
  u: (text) => changeCase(text, 'upper'),
  c: smallCaps,
  r: reverseName,
  a: (text, settings) => abbreviateName(text, settings.initialEndings),
  y: (text) => yearParts(text).year,
  '+y': (text) => yearParts(text).before,
  '-y': (text) => yearParts(text).after,
  n: (text) => nameParts(text).last,
};

/** Repeated fields and functions could otherwise grow a label without end. */
function checked(label: Label): Label {
  if (label.text.length <= LIMITS.record) return label;
  throw new InputError('label-too-large', 'a label has grown past the limit for a whole record');
}

function concatenate(left: Label, right: Label): Label {
  const shift = left.text.length;
  const split = left.split ?? (right.split && ([right.split[0] + shift, right.split[1] + shift] as const));
  return { text: left.text + right.text, split };
}

/** The right side is evaluated only if it is needed. */
function combine(left: Label, [operator, right]: Link, subject: Subject, settings: Settings): Label {
  if (operator === '&' && left.text === '') return NO_LABEL;
  if ((operator === '|' && left.text !== '') || (operator === '~' && !left.text.endsWith('-'))) return left;
  const label = evaluate(right, subject, settings);
  if (operator === '&') return label;
  const start = operator === '~' ? { ...left, text: rearranged(left.text.slice(0, -1), settings) } : left;
  return concatenate(start, label);
}

function applySuffix(label: Label, suffix: Suffix, subject: Subject, settings: Settings): Label {
  if (suffix.kind === 'star') return subject.shared ? label : NO_LABEL;
  if (suffix.kind === 'truncate')
    return { text: rearranged(truncate(label.text, suffix.end, suffix.count), settings) };
  return { text: rearranged(FUNCTIONS[suffix.name](label.text, settings), settings) };
}

export function evaluate(expression: Expression, subject: Subject, settings: Settings): Label {
  switch (expression.kind) {
    case 'literal':
      return { text: expression.text };
    case 'field':
      return { text: subject.reference.values.all(expression.name)[expression.index] ?? '' };
    case 'authors':
      return { text: rearranged(subject.authors(), settings) };
    case 'serial':
      return subject.serial ? { text: formatSerial(subject.serial, expression.format) } : NO_LABEL;
    default:
      return evaluateParts(expression, subject, settings);
  }
}

function evaluateParts(expression: Compound, subject: Subject, settings: Settings): Label {
  if (expression.kind === 'choice') {
    const holds = evaluate(expression.test, subject, settings).text !== '';
    return evaluate(holds ? expression.yes : expression.no, subject, settings);
  }
  let label = evaluate(expression.kind === 'chain' ? expression.first : expression.inner, subject, settings);
  if (expression.kind === 'separator') return { text: label.text, split: [0, label.text.length] };
  if (expression.kind === 'suffixed')
    for (const suffix of expression.suffixes) label = checked(applySuffix(label, suffix, subject, settings));
  else for (const link of expression.rest) label = checked(combine(label, link, subject, settings));
  return label;
}

function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'separator' || expression.kind === 'suffixed') return [expression.inner];
  if (expression.kind === 'choice') return [expression.test, expression.yes, expression.no];
  return expression.kind === 'chain' ? [expression.first, ...expression.rest.map(([, part]) => part)] : [];
}

/** Whether an expression has an `@`. */
export function usesAuthors(expression: Expression): boolean {
  return expression.kind === 'authors' || partsOf(expression).some(usesAuthors);
}

/** Whether an expression's tentative value can differ from one reference to another. */
export function varies(expression: Expression): boolean {
  if (expression.kind === 'suffixed' && expression.suffixes.some(({ kind }) => kind === 'star')) return false;
  return expression.kind === 'field' || expression.kind === 'authors' || partsOf(expression).some(varies);
}
