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

/** As in BibTeX, the first database that has a key settles it. */
function findByKey(databases: readonly Database[], text: string): Hit[] | undefined {
  for (const database of databases) {
    const hits = database.withKey?.(text.trim());
    if (hits?.length) return hits;
  }
  return undefined;
}

/**
 * The first `limit` records that a citation finds: by its key, where a database has keys, or else by the closest rule
 * that finds any. No file counts twice.
 */
export function findCitation(
  databases: readonly Database[],
  text: string,
  settings: SearchSettings,
  limit = Number.POSITIVE_INFINITY,
): Found {
  const keyed = findByKey(databases, text);
  if (keyed) return { rule: MATCH_RULES[0], hits: keyed.slice(0, limit) };
  const query = new Query(text, settings);
  const only = databases.length === 1 ? databases[0] : undefined;
  for (let closeness = 0; closeness < MATCH_RULES.length; closeness++) {
    const rule = MATCH_RULES[closeness] as MatchRule;
    const hits = only?.find(query, rule, limit) ?? findInSeveral(databases, query, rule, limit);
    if (hits.length > 0) return { rule, hits };
  }
  return { rule: undefined, hits: [] };
}
