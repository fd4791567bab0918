import type { Reference } from '../references/reference.ts';
import type { Settings } from '../settings.ts';

/** Gives what goes before the value of a field's string: the mark of a link, or nothing. */
export type Mark = (field: string) => string;
export const NO_MARK: Mark = () => '';

/** The first row that a reference has a field of gives its type. */
const TYPES: readonly { field: string; type: string }[] = [
  { field: 'J', type: '1 journal-article' },
  { field: 'B', type: '3 article-in-book' },
  { field: 'G', type: '4 tech-report' },
  { field: 'R', type: '4 tech-report' },
  { field: 'I', type: '2 book' },
  { field: 'M', type: '5 bell-tm' },
];

/** The arguments of `.][`. */
export function typeOf(reference: Reference): string {
  return TYPES.find(({ field }) => reference.values.has(field))?.type ?? '0 other';
}

/** troff would drop a first space or quote, and GNU refer guards a backslash too. */
export function guardOf(value: string): string {
  const first = value.charAt(0);
  return first === ' ' || first === '"' || first === '\\' ? '"' : '';
}

/** What comes before a reference's body: its sort key in a comment, and its label. */
export function writeHead({ sortKey, label }: Reference, { labelInReference, dialect }: Settings): string {
  const comment = sortKey === undefined ? '' : `.\\"${sortKey}\n`;
  if (!labelInReference) return comment;
  return `${comment}.ds [F ${dialect === 'gnu' ? guardOf(label.text) : ''}${label.text}\n`;
}

/** How many of a field's values are written last name first. */
export function reversedCount(name: string, { reverse }: Settings): number {
  return reverse.find(([field]) => field === name)?.[1] ?? 0;
}

/** The paragraph that follows a reference, if it has an annotation. */
export function annotationOf(reference: Reference, { annotation }: Settings): string {
  if (!annotation?.macro || !reference.values.has(annotation.field)) return '';
  return `.${annotation.macro}\n${reference.values.all(annotation.field).join('')}`;
}
