/** The kinds of work, and the kind that a record's fields suggest. */

import { detailValues } from './details.ts';

/** Where a work stands, which decides the field that its container goes to. */
export type Shape = 'in-periodical' | 'in-book' | 'book' | 'report' | 'other';

export const SHAPES = {
  other: 'other',
  article: 'in-periodical',
  'magazine article': 'in-periodical',
  'news article': 'in-periodical',
  book: 'book',
  chapter: 'in-book',
  'conference paper': 'in-book',
  entry: 'in-book',
  report: 'report',
  thesis: 'report',
  standard: 'report',
  patent: 'report',
  manual: 'other',
  pamphlet: 'other',
  preprint: 'other',
  manuscript: 'other',
  'web page': 'other',
  'blog post': 'other',
  dataset: 'other',
  software: 'other',
  talk: 'in-book',
  letter: 'other',
  case: 'in-periodical',
  statute: 'in-periodical',
  bill: 'other',
  hearing: 'other',
  film: 'other',
  recording: 'other',
  map: 'other',
  artwork: 'other',
} as const satisfies Record<string, Shape>;

export type Kind = keyof typeof SHAPES;

/** Gives the text of a record's field, by its letter; nothing if there is none. */
export type FieldText = (name: string) => string | undefined;

const MEETING = /\b(?:conf(?:\b|erence)|symp(?:\b|osium)|workshop|congress|colloq|meeting)/i;
/** Learned societies call their journals proceedings. */
const SOCIETY =
  /\b(?:soc|acad|inst|assoc|endow|roy|natl)|^\S+ (?:of )?(?:the )?(?:IEEE|IRE|IEE)\.?$|ACM on\b|\bsci(?:ences?)?\.?$/i;
const THESIS = /thesis|dissertation/i;

function isProceedings(journal: string): boolean {
  if (/\b(?:journal|yearbook|trans(?:\b|actions))/i.test(journal)) return false;
  return MEETING.test(journal) || (/\bproc(?:\b|eedings)/i.test(journal) && !SOCIETY.test(journal));
}

/** The kind that a record's fields suggest. */
export function impliedKind(field: FieldText): Kind {
  const [journal, book, note = ''] = [field('J'), field('B'), field('O')];
  // Records pasted from EndNote have their DOI in %R.
  const report = field('R')?.replace(/^(?:doi:|https?:\S*?)?10\.\d+\/\S+$/, '') || field('M') || field('G');
  if (journal) return isProceedings(journal) ? 'conference paper' : 'article';
  if (book) return /\b(?:proc|conf|sympos|workshop|congress)/i.test(book) ? 'conference paper' : 'chapter';
  if (report) return THESIS.test(report) ? 'thesis' : /\bpatent\b/i.test(report) ? 'patent' : 'report';
  if (/^(?:\S+ ){0,3}(?:thesis|dissertation)\b/i.test(note)) return 'thesis';
  if (field('I')) return 'book';
  if (/\barxiv[:.]|\bpreprint\b/i.test(`${note} ${field('U')}`)) return 'preprint';
  if (/^unpublished/i.test(note)) return 'manuscript';
  return /^(?!.*doi\.org)(?:http|www)/.test(field('U') || note) ? 'web page' : 'other';
}

/** The kind with this name, in any letter case. */
export function kindNamed(name: string): Kind | undefined {
  const lower = name.trim().toLowerCase();
  return Object.hasOwn(SHAPES, lower) ? (lower as Kind) : undefined;
}

/** A record's kind: what a `Kind:` line in its `%Y` says, or else what its fields suggest. */
export function kindOf(field: FieldText): Kind {
  return kindNamed(detailValues(field('Y') ?? '', 'kind')[0] ?? '') ?? impliedKind(field);
}

/** Whether macros set a field in italics: a journal, a book, and the title of what refer takes for a book. */
export function isItalicField(name: string, field: FieldText): boolean {
  if (name !== 'T') return name === 'J' || name === 'B';
  return Boolean(field('I')) && !['J', 'B', 'R', 'M', 'G'].some(field);
}
