/** A table written as names and values in turn. */
export function pairs(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(/([^ \n]+) ([^ \n]+)/g), ([, name = '', value = '']) => [name, value]),
  );
}

/** A table whose values may have several words: each row is a name and its value, and ends in a semicolon. */
export function phrases(text: string): Map<string, string> {
  return new Map(Array.from(text.matchAll(/(\w+) ([^;]+)/g), ([, name = '', value = '']) => [name, value]));
}

/** Turns a table from meanings to their names, which stand apart by spaces, the other way round. */
export function byName<Meaning extends string>(
  table: Partial<Record<Meaning, string>>,
): ReadonlyMap<string, Meaning> {
  const rows = Object.entries(table) as [Meaning, string][];
  return new Map(
    rows.flatMap(([meaning, names]) => names.split(' ').map((name) => [name, meaning] as const)),
  );
}
