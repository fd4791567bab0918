// Small algorithms on lists and maps.

/** The first number from `low` up to `high` that passes a test, which all later ones pass too; else `high`. */
export function firstWhere(low: number, high: number, test: (at: number) => boolean): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** How many items two lists, or texts, have alike at their start, and how many of the others at their end. */
export function sharedEnds<A, B>(
  a: ArrayLike<A>,
  b: ArrayLike<B>,
  areAlike: (a: A, b: B) => boolean = Object.is,
): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && areAlike(a[head] as A, b[head] as B)) head++;
  while (head + tail < most && areAlike(a[a.length - 1 - tail] as A, b[b.length - 1 - tail] as B)) tail++;
  return [head, tail];
}

/** One change that turns a text into another and leaves their common ends alone. */
export function changeBetween(old: string, text: string): { from: number; to: number; insert: string } {
  const [head, tail] = sharedEnds(old, text);
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

/** The longest series of items, in their order, whose ranks ascend. It is found by patience sorting. */
export function longestAscending<T>(items: Iterable<T>, rankOf: (item: T) => number): T[] {
  type Link = { item: T; before?: Link };
  // For each length, the end of a series that is so long and ends lowest.
  const ends: Link[] = [];
  for (const item of items) {
    const at = firstWhere(0, ends.length, (length) => rankOf((ends[length] as Link).item) >= rankOf(item));
    ends[at] = { item, before: ends[at - 1] };
  }
  const series: T[] = [];
  for (let link = ends.at(-1); link; link = link.before) series.push(link.item);
  return series.reverse();
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** What a map has for a key, which is made and put there if it has nothing. */
export function cached<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: NoInfer<Value>): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const made = make();
  map.set(key, made);
  return made;
}

/** The first `count` things, without asking for more. */
export function take<T>(things: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const thing of things) if (taken.push(thing) >= count) break;
  return taken;
}
