/** The language of the search box. */

export const ORDERS = [
  'author',
  'date',
  'newest',
  'title',
  'journal',
  '-author',
  '-title',
  '-journal',
] as const;
export type Order = (typeof ORDERS)[number];

/** Each order as keys of sortbib. */
export const SORT_KEYS: Readonly<Record<Order, string>> = {
  author: 'AD',
  date: 'DA',
  newest: 'DA',
  title: 'TD',
  journal: 'JD',
  '-author': 'AD',
  '-title': 'TD',
  '-journal': 'JD',
};

export function isReversed(order: Order): boolean {
  return order === 'newest' || order.startsWith('-');
}

export const FACETS = ['author', 'journal', 'keyword', 'group'] as const;
export type Facet = (typeof FACETS)[number];

/** Where a part of a search stands in its text, in UTF-16 units. */
interface Written {
  start: number;
  end: number;
  isNegated: boolean;
}

/** A word, or a phrase, that a record must have. */
export interface WordsClause extends Written {
  kind: 'words';
  text: string;
  /** Where `text` starts. */
  textStart: number;
  isPhrase: boolean;
  /** The names of the fields to look in, if not all that a citation searches. */
  fields?: string;
  /** It is still being typed, so its last word is a prefix. */
  isOpen: boolean;
}

/** One whole author, journal, keyword or group that a record must have. */
export interface ValueClause extends Written {
  kind: 'value';
  facet: Facet;
  value: string;
  /** Without `=`, it is the `name` of a group anywhere in the tree, or while it is typed the `start` of one. */
  reach: 'whole' | 'name' | 'start';
}

export type SimpleClause =
  | WordsClause
  | ValueClause
  | (Written & { kind: 'years'; from: number; to: number })
  | (Written & { kind: 'file'; name: string })
  | (Written & { kind: 'cited'; name: string });

/** Clauses with `OR` between them are one, of the kind `any`. */
export type Clause = SimpleClause | (Written & { kind: 'any'; clauses: SimpleClause[] });

/** What is typed in the search box. */
export interface Search {
  clauses: Clause[];
  order?: Order;
}

const FIELDS = new Map(
  Object.entries({
    author: 'AQ',
    editor: 'E',
    title: 'T',
    journal: 'J',
    book: 'B',
    publisher: 'I',
    keyword: 'K',
    label: 'L',
    abstract: 'X',
    year: 'D',
    date: 'D',
  }),
);
const PREFIX = `%[^\\s"]|${[...FIELDS.keys()].join('|')}|group|cited|file|sort|order`;
// A filter's value may follow a space, unless what follows is another filter. In quotes, "" is a quote.
const PART = new RegExp(
  `(-?)(?:(${PREFIX}):(=?)(?: +(?!-|(?:${PREFIX}):))?)?(?:["“„]((?:[^"“”]|"")*)(["“”]?)|(\\S*))`,
  'giu',
);
const RANGE = /^(?:(\d{0,4})\.\.(\d{0,4})|([<>])(=?)(\d{0,4}))$/;
/** No search is typed that is longer; a pasted page is cut here. In UTF-16 units. */
const LONGEST = 2000;

/** A bound that has not yet its four digits is no bound, so that a range narrows as it is typed. */
function yearsOf(text: string): { from: number; to: number } | undefined {
  const [isRange, low, high, sign, orEqual, bound] = RANGE.exec(text) ?? [];
  if (!isRange) return undefined;
  const year = (digits = '', otherwise = 0): number => (digits.length === 4 ? Number(digits) : otherwise);
  const step = orEqual ? 0 : 1;
  if (sign === '>') return { from: year(bound) + step, to: Infinity };
  if (sign === '<') return { from: 0, to: year(bound, Infinity) - step };
  const [from, to] = [year(low), year(high, Infinity)];
  return { from: Math.min(from, to), to: Math.max(from, to) };
}

/** The clause that a match of `PART` is, if it has something to look for. */
function clauseOf(match: RegExpExecArray, isLast: boolean): SimpleClause | undefined {
  const { 0: part, 1: minus, 2: prefix = '', 3: equals, 4: quoted, 5: closing, 6: bare, index } = match;
  const text = quoted ?? bare ?? '';
  const name = text.replaceAll('""', '"');
  const filter = prefix.toLowerCase();
  const fields = prefix.startsWith('%') ? prefix.slice(1) : FIELDS.get(filter);
  const written = { start: index, end: index + part.length, isNegated: minus === '-' };
  const isOpen = isLast && !closing && !minus && !/\s$/.test(text);
  if (text === '') return undefined;
  if (filter === 'file' || filter === 'cited') return { kind: filter, name, ...written };
  const facet = FACETS.find((each) => each === filter && (equals || each === 'group'));
  if (facet)
    return {
      kind: 'value',
      facet,
      value: name,
      reach: equals ? 'whole' : isOpen ? 'start' : 'name',
      ...written,
    };
  const range = equals && /^\d{4}$/.test(text) ? `${text}..${text}` : text;
  const years = quoted === undefined && (fields ?? 'D') === 'D' ? yearsOf(range) : undefined;
  if (years) return { kind: 'years', ...years, ...written };
  if (!/[\p{L}\p{N}]/u.test(text)) return undefined;
  const textStart = written.end - text.length - (closing?.length ?? 0);
  return { kind: 'words', text, textStart, isPhrase: quoted !== undefined, fields, isOpen, ...written };
}

/** The alternatives of a clause; itself if it has none. */
export function alternativesOf(clause: Clause): SimpleClause[] {
  return clause.kind === 'any' ? clause.clauses : [clause];
}

/** Any text is a search. A part with nothing to look for, such as a half-typed filter, is passed over. */
export function parseSearch(whole: string): Search {
  const source = whole.slice(0, LONGEST);
  const search: Search = { clauses: [] };
  let before: 'clause' | 'OR' | 'neither' = 'neither';
  for (const match of source.matchAll(PART)) {
    const { 0: part, 2: prefix = '', 4: quoted, 6: bare, index } = match;
    if (part === '') continue;
    if (part === 'OR' && before !== 'neither') before = 'OR';
    else if (/^(?:sort|order)$/i.test(prefix)) {
      const name = (quoted ?? bare ?? '').toLowerCase();
      search.order = ORDERS.find((order) => /\w/.test(name) && order.startsWith(name)) ?? search.order;
      before = 'neither';
    } else {
      const clause = clauseOf(match, index + part.length === source.length);
      if (!clause) continue;
      const other = before === 'OR' ? search.clauses.pop() : undefined;
      const clauses = other && [...alternativesOf(other), clause];
      search.clauses.push(
        clauses ? { kind: 'any', clauses, start: other.start, end: clause.end, isNegated: false } : clause,
      );
      before = 'clause';
    }
  }
  return search;
}

/** Whether it is a word such as a citation has. */
export function isPlain(clause: Clause): clause is WordsClause {
  return clause.kind === 'words' && !clause.isNegated && !clause.isPhrase && !clause.fields;
}

const inQuotes = (text: string): string => `"${text.replace(/["“”]/g, '""')}"`;

/** The part of a search that narrows it to one file. */
export function fileFilter(name: string): string {
  return `file:${inQuotes(name)}`;
}

/** The same for the records that a paper cites. */
export function citedFilter(paper: string): string {
  return `cited:${inQuotes(paper)}`;
}

export function valueFilter(facet: Facet, value: string): string {
  return `${facet}:=${inQuotes(value)}`;
}

export function yearsFilter(from: number, to: number): string {
  const digits = (year: number): string => String(year).padStart(4, '0');
  return from === to ? `year:=${digits(from)}` : `${digits(from)}..${digits(to)}`;
}

/** A search with one more part. It goes first, since the word at the end may be unfinished. */
export function withPart(search: string, part: string): string {
  return `${part} ${search.trimStart().replace(/^OR(?!\S)/, 'or')}`;
}

/** A search without one of its clauses. */
export function withoutClause(search: string, { start, end }: Clause): string {
  return search.slice(0, start) + search.slice(end).trimStart();
}
