/** What a record means. Every importer makes a `Work`, and every exporter, style and check reads one. */

import type { Styled } from '../text/styled.ts';
import { type WorkDate, workDate } from './dates.ts';
import type { Detail, DetailLine } from './details.ts';
import type { Kind } from './kinds.ts';
import type { Person } from './people.ts';

export type Role = 'author' | 'editor' | 'translator';

/** The details that are one piece of plain text, and have no other place in a `Work`. */
export type TextDetail = Exclude<Detail, 'kind' | 'url' | 'genre' | 'name' | 'otherKeys' | 'groups' | 'file'>;

/** Every text is on one line, and empty where the work has none. */
export interface Work {
  kind: Kind;
  /** The citation key, `%L`. */
  key: string;
  otherKeys: string[];
  /** A list that is cut short ends in `OTHERS`. */
  people: Record<Role, Person[]>;
  title: Styled;
  /** The journal, the book or the site that it is part of. */
  container: Styled;
  /** The container is a book, where the kind leaves that open. */
  isInBook: boolean;
  series: Styled;
  volume: Styled;
  /** The issue, the number in a series, or a report's number. */
  number: Styled;
  /** `PhD thesis`, `Working Paper`. */
  genre: Styled;
  /** Ranges have a hyphen. */
  pages: string;
  /** `2`, `Second`, `revised`. */
  edition: string;
  version: string;
  publisher: Styled;
  place: Styled;
  date: WorkDate;
  /** Bare: `10.1000/182`. */
  doi: string;
  /** Apart from the DOI's. */
  urls: string[];
  keywords: string[];
  groups: string[];
  /** The paths of attached files. */
  files: string[];
  abstract: Styled;
  /** A note to print with the reference. */
  note: Styled;
  /** A note for the library's owner. It alone may have several lines. */
  annotation: Styled;
  /** ISBN, PMID, language and so on. */
  details: Partial<Record<TextDetail, string>>;
  /** The other lines of `%Y`: the user's own, and what only the format that the work came from can hold. */
  extras: DetailLine[];
}

export function emptyWork(kind: Kind = 'other'): Work {
  return {
    kind,
    key: '',
    otherKeys: [],
    people: { author: [], editor: [], translator: [] },
    title: '',
    container: '',
    isInBook: false,
    series: '',
    volume: '',
    number: '',
    genre: '',
    pages: '',
    edition: '',
    version: '',
    publisher: '',
    place: '',
    date: workDate('', false),
    doi: '',
    urls: [],
    keywords: [],
    groups: [],
    files: [],
    abstract: '',
    note: '',
    annotation: '',
    details: {},
    extras: [],
  };
}
