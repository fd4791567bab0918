/** Putting a filter into the text of the search box, and taking it out. */

import type { Clause } from '../../core/search/syntax.ts';
import { parseSearch, valueKey, withoutClause, withPart } from '../../library/page/search.ts';

/** What a filter asks, however it is spelled. */
function meaningOf(clause: Clause | undefined): string | undefined {
  if (!clause || clause.isNegated) return undefined;
  if (clause.kind === 'value') return `${clause.facet} ${clause.reach} ${valueKey(clause.value)}`;
  if (clause.kind === 'years') return `years ${clause.from} ${clause.to}`;
  return clause.kind === 'cited' ? `cited ${clause.name}` : undefined;
}

/** The clause of a search that says what a filter does. */
export function clauseFor(search: string, filter: string): Clause | undefined {
  const meaning = meaningOf(parseSearch(filter).clauses[0]);
  return parseSearch(search).clauses.find((clause) => meaning && meaningOf(clause) === meaning);
}

/** The search without the filter, or else with it. Years take the place of the wider years that they are within. */
export function toggled(search: string, filter: string): string {
  const own = clauseFor(search, filter);
  if (own) return withoutClause(search, own);
  const [added] = parseSearch(filter).clauses;
  const isWider = (clause: Clause): boolean =>
    added?.kind === 'years' &&
    clause.kind === 'years' &&
    !clause.isNegated &&
    clause.from <= added.from &&
    clause.to >= added.to;
  return withPart(parseSearch(search).clauses.filter(isWider).reduceRight(withoutClause, search), filter);
}
