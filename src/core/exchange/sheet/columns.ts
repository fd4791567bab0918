/** Settles what each column of a sheet holds, and puts that in words for the report. */

import { headingKey, type Meaning, meaningOf } from './headings.ts';

export interface Column {
  /** As it is written; `Column 7` where there is none. */
  heading: string;
  /** Absent for a column that is kept as a detail, under its heading. */
  meaning?: Meaning;
  /** It has the authors once more, in a shorter form, and counts only where the fuller one is empty. */
  isSpare?: boolean;
}

/** The programs whose sheets are known by some of their headings. Each writes names surname first. */
const PROGRAMS = {
  Zotero: ['itemtype', 'abstractnote'],
  Scopus: ['sourcetitle', 'eid'],
  'Refer Workbench': ['printednote', 'detail'],
} as const;

export type Program = keyof typeof PROGRAMS;

/** What any number of columns may hold. */
const REPEATED = /^(?:moreAuthors|editor|translator|keywords|url|isbn|issn|annotation|file)$/;

const WORDS: Partial<Record<Meaning, string>> = {
  key: 'citation key',
  kind: 'kind of work',
  container: 'journal or book',
  serial: 'ISBN or ISSN',
  note: 'printed note',
  annotation: 'private notes',
};

export function programOf(headings: readonly string[]): Program | undefined {
  const keys = new Set(headings.map(headingKey));
  return (Object.keys(PROGRAMS) as Program[]).find((name) => PROGRAMS[name].every((key) => keys.has(key)));
}

export function columnAt(columns: readonly Column[], at: number): Column {
  return columns[at] ?? { heading: `Column ${at + 1}` };
}

export function columnsOf(headings: readonly string[]): Column[] {
  const claims = headings.map(meaningOf);
  const has = (meaning: Meaning): boolean => claims.some((claim) => claim?.meaning === meaning);
  return headings.map((written, at): Column => {
    const heading = written || columnAt([], at).heading;
    const { meaning, rank = 0 } = claims[at] ?? {};
    const key = headingKey(heading);
    const otherClaims = claims.flatMap((other, place) =>
      other && other.meaning === meaning ? { ...other, place } : [],
    );
    const isOutranked = otherClaims.some((other) => other.rank < rank);
    if (meaning === 'author') return { heading, meaning, isSpare: isOutranked };
    if (meaning === 'book' && !has('title')) return { heading, meaning: 'title' };
    // Beside Zotero's `Item Type`, this is the type of a thesis or a report.
    if (key === 'type' && isOutranked) return { heading, meaning: 'genre' };
    // Alone at the left, this only counts the rows; beside a column of authors, those name someone else.
    if ((key === 'number' && at === 0) || (/^(?:surname|givenName)$/.test(meaning ?? '') && has('author')))
      return { heading };
    const isFirst = !isOutranked && !otherClaims.some((other) => other.rank === rank && other.place < at);
    return isFirst || REPEATED.test(meaning ?? '') ? { heading, meaning } : { heading };
  });
}

/** How the columns with a meaning were read. The report lists the others among the details that were kept. */
export function columnsText(columns: readonly Column[]): string {
  const read = columns.flatMap(({ heading, meaning }) => {
    if (!meaning) return [];
    const words = WORDS[meaning] ?? meaning.replace(/[A-Z]/g, ' $&').toLowerCase();
    return headingKey(words) === headingKey(heading) ? heading : `${heading} as ${words}`;
  });
  return `columns read: ${read.join(', ')}`;
}
