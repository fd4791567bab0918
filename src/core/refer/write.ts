import type { Reference } from './reference.ts';
import type { Settings } from './settings.ts';

/** Gives what goes before the value of a field's string: the mark of a link, or nothing. */
export type Mark = (field: string) => string;

/** The first row that a reference has a field of gives its type. */
const TYPES: readonly (readonly [field: string, type: string])[] = [
  ['J', '1 journal-article'],
  ['B', '3 article-in-book'],
  ['G', '4 tech-report'],
  ['R', '4 tech-report'],
  ['I', '2 book'],
  ['M', '5 bell-tm'],
];

/** The arguments of `.][`. */
export function typeOf(reference: Reference): string {
  return TYPES.find(([field]) => reference.values.has(field))?.[1] ?? '0 other';
}

export function sortComment({ sortKey }: Reference): string {
  return sortKey === undefined ? '' : `.\\"${sortKey}\n`;
}

/** How many of a field's values are written last name first. */
export function reversedCount(name: string, { reverse }: Settings): number {
  return reverse.find(([field]) => field === name)?.[1] ?? 0;
}

/** The paragraph that follows a reference, if it has an annotation. */
export function annotationOf(reference: Reference, { annotation }: Settings): string {
  const values = annotation && reference.values.get(annotation.field);
  return values && annotation.macro ? `.${annotation.macro}\n${values.join('')}` : '';
}
