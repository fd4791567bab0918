import { citationOf, inlineCitationOf, uniqueQuery } from '../../core/search/cite.ts';
import type { Library } from '../library.ts';
import { locate, type RecordRef } from '../record-refs.ts';

/** How to cite a record of the library. */
export interface Citation {
  /** A `.[ ... .]` block. It holds a query, or the record itself if no query finds that alone. */
  text: string;
  isInline: boolean;
  /** The record itself, if GNU refer would not find it alone by the query. */
  forGnu?: string;
  /** Where there is a record that every query for this one finds too. */
  otherMatch?: { file: string; line: number };
}

export function citationFor(library: Library, record: RecordRef): Citation {
  const { snapshot, references } = library;
  const hit = locate(snapshot, record);
  const {
    query,
    isUnique,
    isPortable,
    otherMatch: other,
  } = uniqueQuery([references.collection.database()], hit);
  const inline = inlineCitationOf(record.text);
  if (isUnique) return { text: citationOf(query), isInline: false, forGnu: isPortable ? undefined : inline };
  const place = other && { file: other.file, line: snapshot.lineAt(other.file, other.start) };
  return { text: inline, isInline: true, otherMatch: place };
}
