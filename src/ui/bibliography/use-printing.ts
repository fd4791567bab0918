import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Formatted } from '../../core/roffbib/bibliography.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { notify, reportError } from '../app/notices.ts';
import type { Query } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { useListener } from '../components/hooks.ts';
import type { View } from './use-view.ts';

/** A browser's own print command cannot wait for the worker, so a list of up to so many entries is kept ready. */
const MOST_KEPT_READY = 10_000;
/** Browsers take minutes to lay out more. */
const MOST_PRINTED = 50_000;
const ENTRIES_PER_CALL = 200;
const ENTRIES_PER_NOTICE = 2000;
/** The longer a list, the longer it must stay unchanged before it is made ready. In milliseconds for each entry. */
const WAIT_PER_RECORD = 0.2;

/** There Ctrl+P moves the cursor up a line. */
const IS_APPLE = /Mac|iPad|iPhone/.test(navigator.userAgent);

export interface Printing {
  /** While the browser prints: every entry, or else why they are not there. */
  printed?: Formatted[] | string;
  print(): void;
}

function whyNotReady({ count }: View): string {
  const size = `This bibliography has ${plural(count, 'reference')}`;
  return count > MOST_PRINTED
    ? `${size}, and the limit for printing is ${numberText(MOST_PRINTED)}. Choose a file or a search, or export it as roff.`
    : `${size}, which are not formatted yet. Use the Print button on the page, which waits for them.`;
}

/** Whether the browser is printing. The page is drawn again before it takes its picture. */
function useIsPrinting(): boolean {
  const [isBetweenEvents, setBetweenEvents] = useState(false);
  // Some browsers only change the medium. Chromium does both, and changes the medium back and forth as it prints.
  const [isPaper, setPaper] = useState(false);
  useListener('beforeprint', () => flushSync(() => setBetweenEvents(true)));
  useListener('afterprint', () => setBetweenEvents(false));
  useEffect(() => {
    const medium = matchMedia('print');
    medium.onchange = ({ matches }) => flushSync(() => setPaper(matches));
    return () => {
      medium.onchange = null;
    };
  }, []);
  return isBetweenEvents || isPaper;
}

/** Every entry of a view, once they are at hand. They are fetched if that is cheap, or if they are `wanted`. */
function useAllEntries(view: View | undefined, isWanted: boolean): Formatted[] | undefined {
  const [ready, setReady] = useState<{ view: View; entries: Formatted[] }>();
  if (ready && ready.view !== view) setReady(undefined);
  const entries = view?.entries ?? ready?.entries;
  const isDue =
    view !== undefined &&
    !entries &&
    !view.first &&
    view.count <= (isWanted ? MOST_PRINTED : MOST_KEPT_READY);
  useEffect(() => {
    if (!isDue) return;
    let isCurrent = true;
    const fetchAll = async (): Promise<void> => {
      const all: Formatted[] = [];
      for (let from = 0; from < view.count && isCurrent; from += ENTRIES_PER_CALL) {
        if (isWanted && from > 0 && from % ENTRIES_PER_NOTICE === 0) {
          notify(`Formatting for print: ${Math.round((100 * from) / view.count)}%`);
        }
        all.push(...(await worker.bibliography.entries(view.request, from, ENTRIES_PER_CALL)));
      }
      if (isCurrent) setReady({ view, entries: all });
    };
    const tell = (error: unknown): unknown => isWanted && reportError(error);
    const timer = setTimeout(() => fetchAll().catch(tell), isWanted ? 0 : view.count * WAIT_PER_RECORD);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [view, isDue, isWanted]);
  return entries;
}

/** Prints the whole list, whether by the button, by Ctrl+P or from the browser's menu. */
export function usePrinting({ data: view, error, isStale }: Query<View>): Printing {
  const [isWanted, setWanted] = useState(false);
  const entries = useAllEntries(view, isWanted);
  const isPrinting = useIsPrinting();

  useEffect(() => {
    if (!isWanted || isStale) return;
    const isTooLong = view !== undefined && view.count > MOST_PRINTED;
    if (!entries && !isTooLong && !error) return;
    setWanted(false);
    if (isTooLong) reportError(whyNotReady(view));
    // Not from within the effect, where React could not draw the paper.
    else if (entries) setTimeout(() => window.print());
  }, [isWanted, isStale, entries, view, error]);

  useListener('keydown', (event) => {
    if (event.key !== 'p' || !(IS_APPLE ? event.metaKey : event.ctrlKey) || event.defaultPrevented) return;
    event.preventDefault();
    setWanted(true);
  });
  // Leaving the tab calls the printing off.
  useEffect(() => () => setWanted(false), []);

  return {
    printed: isPrinting && view ? (entries ?? whyNotReady(view)) : undefined,
    print: () => setWanted(true),
  };
}
