/** Puts off making something until it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Gives what was made for a key lately, or else makes it. No more than `most` results are kept. */
export function recentResults<Result>(most: number): (key: string, make: () => Result) => Result {
  const results = new Map<string, Result>();
  return (key, make) => {
    if (results.size >= most) results.clear();
    const result = results.get(key) ?? make();
    results.set(key, result);
    return result;
  };
}
