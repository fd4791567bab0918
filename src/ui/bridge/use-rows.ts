import { useCallback, useState } from 'react';
import { useQuery } from './use-query.ts';

const PAGE = 40;

export interface Rows<Row> {
  /** A row, if it has arrived. */
  at(index: number): Row | undefined;
  /** For `VirtualList`. */
  onRange(first: number, last: number): void;
  /** The rows are of an earlier list or range. */
  isStale: boolean;
  error?: Error;
}

/** Holds the rows on screen, and a margin, of a long list in the worker. They are fetched again when `list` changes. */
export function useRows<Row>(
  list: unknown,
  fetch: (from: number, count: number) => Promise<Row[]>,
): Rows<Row> {
  const [from, setFrom] = useState(0);
  const [to, setTo] = useState(PAGE);
  const { data, isStale, error } = useQuery(
    async () => ({ from, rows: await fetch(from, to - from) }),
    [list, from, to],
  );
  const onRange = useCallback((first: number, last: number) => {
    setFrom(Math.max(0, Math.floor(first / PAGE - 0.5) * PAGE));
    setTo(Math.ceil(last / PAGE + 0.5) * PAGE);
  }, []);
  return { at: (index) => data?.rows[index - data.from], onRange, isStale, error };
}
