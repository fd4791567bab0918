/** What the library's papers cite. With no document, refer is not even loaded. */

import type { Cited } from '../../core/search/filter.ts';
import { alternativesOf, parseSearch } from '../../core/search/syntax.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import type { Papers } from './papers.ts';

/** Undefined with no document. */
export async function papersIn(library: Library, snapshot: FileSnapshot): Promise<Papers | undefined> {
  if (snapshot.ofKind('document').length === 0) return undefined;
  return (await import('../documents/all-papers.ts')).papersOf(library, snapshot);
}

/** What the papers cite, if a search asks. */
export async function citedFor(
  search: string,
  library: Library,
  snapshot: FileSnapshot,
): Promise<Cited | undefined> {
  const clauses = parseSearch(search).clauses.flatMap(alternativesOf);
  return clauses.some(({ kind }) => kind === 'cited')
    ? (await papersIn(library, snapshot))?.cited
    : undefined;
}
