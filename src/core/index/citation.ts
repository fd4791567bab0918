import { type Database, type Hit, MATCH_RULES, type MatchRule, type SearchSettings } from './database.ts';

export interface Found {
  /** The closest rule that found anything; undefined if none did. */
  rule: MatchRule | undefined;
  hits: Hit[];
}

function* findOnce(
  databases: readonly Database[],
  query: string,
  rule: MatchRule,
  settings: SearchSettings,
): Generator<Hit> {
  const searched = new Set<string>();
  for (const database of databases) {
    if (database.files.every((file) => searched.has(file))) continue;
    for (const hit of database.find(query, rule, settings)) if (!searched.has(hit.file)) yield hit;
    for (const file of database.files) searched.add(file);
  }
}

/** The first `limit` records that a citation finds, by the closest rule that finds any. No file counts twice. */
export function findCitation(
  databases: readonly Database[],
  query: string,
  settings: SearchSettings,
  limit = Number.POSITIVE_INFINITY,
): Found {
  for (const rule of MATCH_RULES) {
    const hits: Hit[] = [];
    for (const hit of findOnce(databases, query, rule, settings)) if (hits.push(hit) >= limit) break;
    if (hits.length > 0) return { rule, hits };
  }
  return { rule: undefined, hits: [] };
}
