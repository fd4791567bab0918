export const ORDERS = ['author', 'date', 'newest', 'title'] as const;
export type Order = (typeof ORDERS)[number];

/** Each order as keys of sortbib. */
export const SORT_KEYS: Readonly<Record<Order, string>> = {
  author: 'AD',
  date: 'DA',
  newest: 'DA',
  title: 'TD',
};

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

export type Clause =
  | WordsClause
  | (Written & { kind: 'years'; from: number; to: number })
  | (Written & { kind: 'file'; name: string });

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
const PREFIX = `%[^\\s"]|${[...FIELDS.keys()].join('|')}|file|sort|order`;
// A filter's value may follow a space, unless what follows is another filter. In quotes, "" is a quote.
const PART = new RegExp(
  `(-?)(?:(${PREFIX}):(?: +(?!-|(?:${PREFIX}):))?)?(?:["“„]((?:[^"“”]|"")*)(["“”]?)|(\\S*))`,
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

/** Any text is a search. A part with nothing to look for, such as a half-typed filter, is passed over. */
export function parseSearch(whole: string): Search {
  const source = whole.slice(0, LONGEST);
  const search: Search = { clauses: [] };
  for (const { 0: part, 1: minus, 2: prefix = '', 3: quoted, 4: closing, 5: bare, index } of source.matchAll(
    PART,
  )) {
    const text = quoted ?? bare ?? '';
    const filter = prefix.toLowerCase();
    const fields = prefix.startsWith('%') ? prefix.slice(1) : FIELDS.get(filter);
    const written = { start: index, end: index + part.length, isNegated: minus === '-' };
    const years = quoted === undefined && (fields ?? 'D') === 'D' ? yearsOf(text) : undefined;
    if (text === '') continue;
    if (filter === 'sort' || filter === 'order') {
      search.order = ORDERS.find((order) => order.startsWith(text.toLowerCase())) ?? search.order;
    } else if (filter === 'file') {
      search.clauses.push({ kind: 'file', name: text.replaceAll('""', '"'), ...written });
    } else if (years) search.clauses.push({ kind: 'years', ...years, ...written });
    else if (/[\p{L}\p{N}]/u.test(text)) {
      search.clauses.push({
        kind: 'words',
        text,
        textStart: written.end - text.length - (closing?.length ?? 0),
        isPhrase: quoted !== undefined,
        fields,
        isOpen: written.end === source.length && !closing && !minus && !/\s$/.test(text),
        ...written,
      });
    }
  }
  return search;
}

/** Whether it is a word such as a citation has. */
export function isPlain(clause: Clause): clause is WordsClause {
  return clause.kind === 'words' && !clause.isNegated && !clause.isPhrase && !clause.fields;
}

/** The part of a search that narrows it to one file. */
export function fileFilter(name: string): string {
  return `file:"${name.replaceAll('"', '""')}"`;
}
