import { useMemo, useState } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Formatted } from '../../core/roffbib/bibliography.ts';
import type { BibliographyRequest } from '../../library/bibliography/request.ts';
import type { Overview } from '../../library/services/bibliography.ts';
import { useStatus } from '../bridge/status.ts';
import { type Query, useQuery } from '../bridge/use-query.ts';
import { type Rows, useRows } from '../bridge/use-rows.ts';
import { worker } from '../bridge/worker.ts';

/** A list of no more entries is drawn whole, so that the browser can search and select all of it. */
const SHORT = 100;

export interface View extends Overview {
  request: BibliographyRequest;
  /** All of them, if the list is short. */
  entries?: Formatted[];
  /** The first screen, if the list is still being formatted. */
  first?: Formatted[];
}

interface Viewing extends Query<View> {
  /** The entries on screen, if the list is long. */
  rows: Rows<Formatted>;
  /** What is wrong in the opening and in the entries that are drawn, each thing once. */
  diagnostics: Diagnostic[];
  retry(): void;
}

async function fetchView(request: BibliographyRequest): Promise<View> {
  const overview = await worker.bibliography.overview(request);
  const entries = overview.count <= SHORT ? await worker.bibliography.entries(request, 0, SHORT) : undefined;
  return { ...overview, request, entries };
}

/** The first screen of a list that takes long, and otherwise the whole. */
async function fetchEarly(request: BibliographyRequest): Promise<View> {
  const screen = await worker.bibliography.firstScreen(request);
  return screen ? { ...screen, request } : fetchView(request);
}

/** Follows a bibliography as the library changes. */
export function useView(request: BibliographyRequest): Viewing {
  const [attempt, setAttempt] = useState(0);
  const [fetched, setFetched] = useState<Formatted[]>([]);
  const version = useStatus((status) => status.version);
  const early = useQuery(() => fetchEarly(request), [request, version, attempt]);
  const unfinished = early.data?.first && early.data;
  const late = useQuery(async () => unfinished && fetchView(unfinished.request), [unfinished]);
  const query = unfinished
    ? { ...(late.isStale ? early : late), isStale: early.isStale || late.isStale }
    : early;
  const view = query.data;
  const rows = useRows(view, async (from, count) => {
    const entries =
      view && !view.entries && !view.first
        ? await worker.bibliography.entries(view.request, from, count)
        : [];
    setFetched(entries);
    return entries;
  });
  const diagnostics = useMemo(() => {
    const all = view ? [view.opening, ...(view.entries ?? fetched)].flatMap((part) => part.diagnostics) : [];
    return [...new Map(all.map((found) => [JSON.stringify(found), found])).values()];
  }, [view, fetched]);
  return { ...query, rows, diagnostics, retry: () => setAttempt(attempt + 1) };
}
