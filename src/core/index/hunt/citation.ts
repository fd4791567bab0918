import { type Database, type Hit, MATCH_RULES, type MatchRule, type SearchSettings } from '../database.ts';
import { Query } from '../words/query.ts';

export interface Found {
  /** The closest rule that found anything; undefined if none did. */
  rule: MatchRule | undefined;
  hits: Hit[];
}

function findInSeveral(databases: readonly Database[], query: Query, rule: MatchRule, limit: number): Hit[] {
  const hits: Hit[] = [];
  const searched = new Set<string>();
  for (const database of databases) {
    const repeated = database.files.filter((file) => searched.has(file)).length;
    if (repeated === database.files.length) continue;
    for (const hit of database.find(query, rule, repeated > 0 ? undefined : limit)) {
      if (!searched.has(hit.file) && hits.push(hit) >= limit) return hits;
    }
    for (const file of database.files) searched.add(file);
  }
  return hits;
}

/** The first `limit` records that a citation finds, by the closest rule that finds any. No file counts twice. */
export function findCitation(
  databases: readonly Database[],
  text: string,
  settings: SearchSettings,
  limit = Number.POSITIVE_INFINITY,
): Found {
  const query = new Query(text, settings);
  const only = databases.length === 1 ? databases[0] : undefined;
  for (let closeness = 0; closeness < MATCH_RULES.length; closeness++) {
    const rule = MATCH_RULES[closeness] as MatchRule;
    const hits = only?.find(query, rule, limit) ?? findInSeveral(databases, query, rule, limit);
    if (hits.length > 0) return { rule, hits };
  }
  return { rule: undefined, hits: [] };
}
