// A file may be added alone and later with its folder, or the other way round. It is one file all the same.

/** `a/b/refs`, `b/refs` and `refs`. */
function endingsOf(name: string): string[] {
  return name.split('/').map((_, from, parts) => parts.slice(from).join('/'));
}

/**
 * The library's file that each new name stands for: the one whose path is the same but for folders in front. Where
 * there are several, on either side, `isSame` tells which have the same text, and only that settles it.
 */
export function counterparts(
  known: Iterable<string>,
  offered: readonly string[],
  isSame: (offered: string, known: string) => boolean,
): Map<string, string> {
  const [all, taken] = [new Set(known), new Set(offered)];
  const free = new Set([...all].filter((name) => !taken.has(name)));
  const fresh = new Set(offered.filter((name) => !all.has(name)));
  const pairs = [
    ...[...fresh].flatMap((name) =>
      endingsOf(name).flatMap((end) => (free.has(end) ? [[name, end] as const] : [])),
    ),
    ...[...free].flatMap((name) =>
      endingsOf(name).flatMap((end) => (fresh.has(end) ? [[end, name] as const] : [])),
    ),
  ];
  const counts = new Map<string, number>();
  for (const name of pairs.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const found = new Map<string, string>();
  for (const [name, other] of pairs) {
    const isOnly = counts.get(name) === 1 && counts.get(other) === 1;
    if (!found.has(name) && (isOnly || isSame(name, other)) && free.delete(other)) found.set(name, other);
  }
  return found;
}
