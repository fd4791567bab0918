/** The hash codes whose posting lists have from `least` to `most` postings. */
export interface Band {
  least: number;
  most: number;
  codes: number;
}

/** Counts lists by length, in bands that double: 0, 1, 2 to 3, 4 to 7, and so on to the longest. */
export function bandsOf(lengths: Int32Array): Band[] {
  const counts = new Int32Array(32);
  for (const length of lengths) (counts[32 - Math.clz32(length)] as number)++;
  const used = counts.subarray(0, counts.findLastIndex((count) => count > 0) + 1);
  return Array.from(used, (codes, bits) => ({
    least: Math.floor(2 ** (bits - 1)),
    most: 2 ** bits - 1,
    codes,
  }));
}
