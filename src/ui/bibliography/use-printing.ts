import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Formatted } from '../../core/format/bibliography.ts';
import { plural } from '../../core/text/plural.ts';
import { notify, reportError } from '../app/notices.ts';
import { worker } from '../bridge/worker.ts';
import type { View } from './use-view.ts';

/** A browser's own print command cannot wait for the worker, so a list of up to so many entries is kept ready. */
const MOST_KEPT_READY = 10_000;
/** Browsers take minutes to lay out more. */
const MOST_PRINTED = 50_000;
const ENTRIES_PER_CALL = 200;
const ENTRIES_PER_NOTICE = 2000;
/** The longer a list, the longer it must stay unchanged before it is made ready. In milliseconds for each entry. */
const LULL = 0.2;

export interface Printing {
  /** While the browser prints: every entry, or else why they are not there. */
  printed?: Formatted[] | string;
  print(): void;
}

/** Gives up, with nothing, once `goOn` says no. */
async function fetchAll(view: View, goOn: (done: number) => boolean): Promise<Formatted[] | undefined> {
  const entries: Formatted[] = [];
  for (let from = 0; from < view.count; from += ENTRIES_PER_CALL) {
    if (!goOn(from)) return undefined;
    entries.push(...(await worker.bibliography.entries(view.request, from, ENTRIES_PER_CALL)));
  }
  return goOn(view.count) ? entries : undefined;
}

function whyNotReady({ count }: View): string {
  const size = `This bibliography has ${plural(count, 'reference')}`;
  return count > MOST_PRINTED
    ? `${size}, and the limit for printing is ${MOST_PRINTED.toLocaleString('en-US')}. Choose a file or a search, or export it as roff.`
    : `${size}, which are not formatted yet. Use the Print button on the page, which waits for them.`;
}

/** Whether the browser is printing. The page is drawn again before it takes its picture. */
function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const follow = (now: boolean): void => flushSync(() => setPrinting(now));
    addEventListener('beforeprint', () => follow(true), { signal });
    addEventListener('afterprint', () => follow(false), { signal });
    // Safari has not always sent those two.
    matchMedia('print').addEventListener('change', ({ matches }) => follow(matches), { signal });
    return () => listening.abort();
  }, []);
  return isPrinting;
}

/** Has the whole list at hand for printing, whether by the button, by Ctrl+P or from the browser's menu. */
export function usePrinting(view: View | undefined): Printing {
  const [ready, setReady] = useState<{ view: View; entries: Formatted[] }>();
  const shown = useRef<View>(undefined);
  const isPreparing = useRef(false);
  const entries = view?.entries ?? (ready?.view === view ? ready?.entries : undefined);

  useEffect(() => {
    shown.current = view;
    const makeReady = async (): Promise<void> => {
      if (!view || view.entries || view.count > MOST_KEPT_READY) return setReady(undefined);
      // What fails here fails on the screen too, and is told there.
      const all = await fetchAll(view, () => shown.current === view).catch(() => undefined);
      if (all) setReady({ view, entries: all });
    };
    const timer = setTimeout(makeReady, Math.min(view?.count ?? 0, MOST_KEPT_READY) * LULL);
    return () => {
      clearTimeout(timer);
      shown.current = undefined;
    };
  }, [view]);

  const prepareAndPrint = async (wanted: View): Promise<void> => {
    const all = await fetchAll(wanted, (done) => {
      if (done % ENTRIES_PER_NOTICE === 0 && done > 0 && done < wanted.count) {
        notify(
          `Formatting for print: ${done.toLocaleString('en-US')} of ${plural(wanted.count, 'reference')}`,
        );
      }
      return shown.current === wanted;
    });
    if (!all) return notify('Not printed: the bibliography changed meanwhile');
    flushSync(() => setReady({ view: wanted, entries: all }));
    window.print();
  };
  const print = (): void => {
    if (!view || isPreparing.current) return;
    if (entries) window.print();
    else if (view.count > MOST_PRINTED) reportError(whyNotReady(view));
    else {
      isPreparing.current = true;
      prepareAndPrint(view)
        .catch(reportError)
        .finally(() => {
          isPreparing.current = false;
        });
    }
  };

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'p' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      event.preventDefault();
      print();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  const isPrinting = useIsPrinting();
  return { printed: isPrinting && view ? (entries ?? whyNotReady(view)) : undefined, print };
}
