import { DEFAULT_SEARCH } from '../index/database.ts';
import type { Term } from '../index/words/term.ts';
import { splitWords, type Word } from '../index/words/words.ts';
import { parseFields } from '../records/record.ts';
import { fold } from '../text/fold.ts';
import { plainText } from '../text/spans.ts';
import { isRunAt, type Sought } from './filter.ts';
import type { RowSpan } from './row.ts';

export interface MarkedSpan extends RowSpan {
  /** It is what was searched for. */
  mark?: boolean;
}

/** Where a term was found in some text, in UTF-16 units. */
interface Match {
  start: number;
  end: number;
  term: Term;
}

/** In UTF-16 units. */
const [EXCERPT, LEAD_IN] = [200, 50];

function matchOf({ text, start, end }: Word, term: Term): Match {
  const within = term.reach === 'part' ? text.indexOf(term.word) : -1;
  if (within < 0) return { start, end, term };
  return { start: start + within, end: start + within + term.word.length, term };
}

/** The matches in printed text, in order. `fieldAt` names the field that a place belongs to. */
function matchesIn(text: string, sought: readonly Sought[], fieldAt: (at: number) => string): Match[] {
  if (sought.length === 0) return [];
  const words = splitWords(text);
  const folded = words.map((word) => fold(word.text));
  const matches: Match[] = [];
  for (const { query, fields, isPhrase } of sought) {
    const runs = isPhrase ? [query.terms.folded] : query.terms.folded.map((term) => [term]);
    const isSearched = (field: string): boolean =>
      fields ? field !== '' && fields.includes(field) : !field || !DEFAULT_SEARCH.ignore.includes(field);
    for (const [at, word] of words.entries()) {
      for (const run of runs) {
        if (!isRunAt(folded, at, run) || !isSearched(fieldAt(word.start))) continue;
        for (const [i, term] of run.entries()) matches.push(matchOf(words[at + i] as Word, term));
      }
    }
  }
  return matches.sort((a, b) => a.start - b.start);
}

function cutAt(spans: readonly RowSpan[], matches: readonly Match[]): MarkedSpan[] {
  const cut: MarkedSpan[] = [];
  let offset = 0;
  for (const span of spans) {
    let at = 0;
    const take = (end: number, mark: boolean): void => {
      const text = span.text.slice(at, Math.max(end - offset, 0));
      if (text) cut.push({ ...span, text, ...(mark && { mark }) });
      at += text.length;
    };
    for (const { start, end } of matches) {
      take(start, false);
      take(end, true);
    }
    take(Infinity, false);
    offset += span.text.length;
  }
  return cut;
}

/** Marks what was searched for in text that stands for one field. */
export function markSpans(spans: readonly RowSpan[], field: string, sought: readonly Sought[]): MarkedSpan[] {
  const printed = spans.map(({ text }) => text).join('');
  return cutAt(
    spans,
    matchesIn(printed, sought, () => field),
  );
}

/** A line's worth of printed text around its first match, marked. Empty if it has none. */
export function excerptOf(printed: string, sought: readonly Sought[], field = ''): MarkedSpan[] {
  const text = printed.replace(/\s+/g, ' ').trim();
  const matches = matchesIn(text, sought, () => field);
  const first = matches[0]?.start;
  if (first === undefined) return [];
  const earliest = Math.min(first - LEAD_IN, text.length - EXCERPT);
  const start = earliest <= 0 ? 0 : Math.min(text.indexOf(' ', earliest) + 1 || first, first);
  const space = text.lastIndexOf(' ', start + EXCERPT);
  const end = start + EXCERPT >= text.length || space < start + EXCERPT / 2 ? start + EXCERPT : space;
  const shown = matches
    .filter((match) => match.start < end)
    .map((match) => ({ ...match, start: match.start - start, end: match.end - start }));
  return [
    ...(start > 0 ? [{ text: '…' }] : []),
    ...cutAt([{ text: text.slice(start, end) }], shown),
    ...(end < text.length ? [{ text: '…' }] : []),
  ];
}

export interface MarkedRow {
  spans: MarkedSpan[];
  /** A field that has a word of the search, if the row itself does not show it. */
  aside?: { field: string; spans: MarkedSpan[] };
}

/** Marks what was searched for in the row of a record. */
export function markRow(spans: readonly RowSpan[], record: string, sought: readonly Sought[]): MarkedRow {
  const fieldAt = (place: number): string => {
    let end = 0;
    for (const { text, field = '' } of spans) {
      end += text.length;
      if (place < end) return field;
    }
    return '';
  };
  const printed = spans.map(({ text }) => text).join('');
  // The row's own words, such as "and", are not the record's.
  const matches = matchesIn(printed, sought, fieldAt).filter(({ start }) => fieldAt(start) !== '');
  const row = { spans: cutAt(spans, matches) };
  const shown = new Set(matches.map(({ term }) => term));
  if (sought.every(({ query }) => query.terms.folded.every((term) => shown.has(term)))) return row;
  for (const { name, value } of parseFields(record)) {
    const text = plainText(value);
    if (matchesIn(text, sought, () => name).every(({ term }) => shown.has(term))) continue;
    return { ...row, aside: { field: name, spans: excerptOf(text, sought, name) } };
  }
  return row;
}
