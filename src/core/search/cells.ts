/** A record as a row of the table. */

import { lastValue, parseFields } from '../records/record.ts';
import { plainText } from '../text/spans.ts';
import { yearOf } from '../work/dates.ts';
import type { Sought } from './filter.ts';
import { type MarkedSpan, markSpans } from './marks.ts';
import { shortNames, VENUE_FIELDS, valueSpans } from './row.ts';

export type Cells = Record<'author' | 'title' | 'year' | 'venue', MarkedSpan[]>;

/** The cells of a record's clean text, with what was searched for marked. */
export function cellsOf(text: string, sought: readonly Sought[]): Cells {
  const fields = parseFields(text);
  const has = (name: string): boolean => lastValue(fields, name) !== '';
  const cell = (name = ''): MarkedSpan[] =>
    markSpans(valueSpans(name, lastValue(fields, name)), name, sought);
  const date = plainText(lastValue(fields, 'D'));
  const title = has('T') || !has('B') ? 'T' : 'B';
  return {
    author: markSpans([{ text: shortNames(fields) }], has('A') || !has('E') ? 'A' : 'E', sought),
    title: cell(title),
    year: markSpans([{ text: String(yearOf(date) ?? date) }], 'D', sought),
    venue: cell(VENUE_FIELDS.find((name) => name !== title && has(name))),
  };
}
