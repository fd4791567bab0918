export interface YearSpan {
  from: number;
  to: number;
  count: number;
}

const WIDTHS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

/** Counts by year, which must be in order, as spans of one width from the first to the last. Some may be empty. */
export function spansOf(years: readonly [number, number][], width: number): YearSpan[] {
  const startOf = (year = 0): number => Math.floor(year / width) * width;
  const first = startOf(years[0]?.[0]);
  const spans = Array.from({ length: (startOf(years.at(-1)?.[0]) - first) / width + 1 }, (_, at) => ({
    from: first + at * width,
    to: first + (at + 1) * width - 1,
    count: 0,
  }));
  for (const [year, count] of years) (spans[(startOf(year) - first) / width] as YearSpan).count += count;
  return spans;
}

/** The narrowest spans of a round width of which there are no more than `most`. */
export function barsOf(years: readonly [number, number][], most: number): YearSpan[] {
  const range = (years.at(-1)?.[0] ?? 0) - (years[0]?.[0] ?? 0);
  return spansOf(years, WIDTHS.find((width) => range / width < most - 1) ?? 2000);
}

/** The years that have any, or the decades or centuries if those are more than `most`. */
export function entriesOf(years: readonly [number, number][], most: number): YearSpan[] {
  const filled = (width: number): YearSpan[] => spansOf(years, width).filter(({ count }) => count > 0);
  return filled([1, 10].find((width) => filled(width).length <= most) ?? 100);
}
