/** How many hits of a search have each author, year, journal, keyword and group, and are cited in each paper. */

import type { Hit } from '../index/database.ts';
import type { Steps } from '../pause.ts';
import { plainText } from '../text/spans.ts';
import { yearOf } from '../work/dates.ts';
import { facetValues, fieldValues, valueKey } from './facets.ts';
import { FieldCursor } from './field-cursor.ts';
import type { Cited } from './filter.ts';
import type { Facet } from './syntax.ts';
import { Tally } from './tally.ts';

export interface Counted {
  value: string;
  count: number;
}

export interface Commonest {
  /** The commonest first, each as the first hit spells it. */
  values: Counted[];
  /** How many there are in all. */
  total: number;
}

type Listed = Exclude<Facet, 'group'>;

export interface Counts extends Record<Listed, Commonest> {
  /** By `valueKey`. A group has the records of those within it. */
  groups: Map<string, number>;
  years: Map<number, number>;
  cited: Map<string, number>;
  neverCited: number;
}

interface Hits {
  readonly count: number;
  at(index: number): Hit;
}

const MOST_VALUES = 200;
/** A longer value is a field gone wrong, and would not fit in the search box. In UTF-16 units. */
const LONGEST_VALUE = 300;
const HITS_PER_STEP = 128;

function increase<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function commonest(facet: Listed, tally: Tally, hits: Hits): Commonest {
  const { compare } = new Intl.Collator();
  const values = tally.commonest(MOST_VALUES).map(({ count, record, is }) => ({
    value: facetValues(facet, hits.at(record).bytes).find((value) => is(valueKey(value))) ?? '',
    count,
  }));
  return { values: values.sort((a, b) => b.count - a.count || compare(a.value, b.value)), total: tally.size };
}

/** With `wanted`, only the authors, journals and keywords that have that text are counted. */
export function* countHits(hits: Hits, citations: Cited | undefined, wanted = ''): Steps<Counts> {
  const [authors, journals, keywords] = [new Tally(), new Tally(), new Tally()];
  const tallies: Record<string, Tally> = { A: authors, Q: authors, J: journals, K: keywords };
  const [groups, years, cited] = [
    new Map<string, number>(),
    new Map<number, number>(),
    new Map<string, number>(),
  ];
  const papers = [...(citations ?? [])];
  const part = valueKey(wanted);
  let neverCited = 0;
  for (let number = 0, total = hits.count; number < total; number++) {
    const { file, start, bytes } = hits.at(number);
    let date = '';
    let own: string[] = [];
    for (const field = new FieldCursor(bytes); field.next('AQJKYD'); ) {
      const { name, value: troff } = field;
      if (name === 'D') date = troff || date;
      else if (name === 'Y') own = own.concat(fieldValues(name, troff));
      else {
        for (const value of fieldValues(name, troff)) {
          const key = value.length > LONGEST_VALUE ? '' : valueKey(value);
          if (key !== '' && key.includes(part)) tallies[name]?.add(key, number);
        }
      }
    }
    if (own.length > 0) for (const key of new Set(own.map(valueKey))) increase(groups, key);
    const year = yearOf(plainText(date));
    if (year !== undefined) increase(years, year);
    const citing = papers.filter(([, records]) => records.get(file)?.has(start));
    for (const [paper] of citing) increase(cited, paper);
    if (citing.length === 0) neverCited++;
    if (number % HITS_PER_STEP === 0) yield number / total;
  }
  const author = commonest('author', authors, hits);
  yield 1;
  const [journal, keyword] = [commonest('journal', journals, hits), commonest('keyword', keywords, hits)];
  return { author, journal, keyword, groups, years, cited, neverCited };
}
