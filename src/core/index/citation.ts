import { type Database, type Hit, MATCH_RULES, type MatchRule, type SearchSettings } from './database.ts';

export interface Found {
  /** The closest rule that found anything; undefined if none did. */
  rule: MatchRule | undefined;
  hits: Hit[];
}

function findOnce(
  databases: readonly Database[],
  query: string,
  rule: MatchRule,
  settings: SearchSettings,
  limit: number,
): Hit[] {
  const hits: Hit[] = [];
  const searched = databases.length > 1 ? new Set<string>() : undefined;
  for (const database of databases) {
    if (searched && database.files.every((file) => searched.has(file))) continue;
    for (const hit of database.find(query, rule, settings)) {
      if (!searched?.has(hit.file) && hits.push(hit) >= limit) return hits;
    }
    if (searched) for (const file of database.files) searched.add(file);
  }
  return hits;
}

/** The first `limit` records that a citation finds, by the closest rule that finds any. No file counts twice. */
export function findCitation(
  databases: readonly Database[],
  query: string,
  settings: SearchSettings,
  limit = Number.POSITIVE_INFINITY,
): Found {
  for (const rule of MATCH_RULES) {
    const hits = findOnce(databases, query, rule, settings, limit);
    if (hits.length > 0) return { rule, hits };
  }
  return { rule: undefined, hits: [] };
}
