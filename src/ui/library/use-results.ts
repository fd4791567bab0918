import { useCallback, useEffect, useState } from 'react';
import type { Question } from '../../library/search/question.ts';
import type { View } from '../../library/services/search.ts';
import { isCancelled, reportError } from '../app/notices.ts';
import { useStatus } from '../bridge/status.ts';
import { useStore } from '../bridge/store.ts';
import { restartStore, worker } from '../bridge/worker.ts';

/** Rows are fetched in blocks of this many. */
const BLOCK = 30;

/** The latest that is known of some question's results. */
export interface Shown extends View {
  question: Question;
  isTable: boolean;
  /** The rows to leave room for. While a list is counted again, it keeps its length, and so the user's place. */
  length: number;
}

function updated(shown: Shown | undefined, view: Omit<Shown, 'length'>): Shown {
  if (shown?.question !== view.question) return { ...view, length: view.count };
  if (shown.isSettled && !view.isSettled) return shown;
  return { ...view, length: view.isCounted ? view.count : Math.max(view.count, shown.length) };
}

/** Changes whenever the results of a question may. */
export function useVersion({ scope, text }: Question): string {
  const readsDocuments = scope === 'texts' || /cited:/i.test(text);
  return useStatus((status) => (readsDocuments ? status.version : status.databaseVersion));
}

/**
 * Follows the rows on screen of a question's results. Unlike `useQuery`, it asks at once, so that a keystroke
 * ends the work on the one before; and it asks again until the count is exact.
 */
export function useResults(
  question: Question,
  isTable: boolean,
): [Shown | undefined, (first: number, last: number) => void] {
  const [shown, setShown] = useState<Shown>();
  const [firstBlock, setFirstBlock] = useState(0);
  const [lastBlock, setLastBlock] = useState(0);
  const [version, restarts] = [useVersion(question), useStore(restartStore)];
  const [from, to] = [firstBlock * BLOCK, (lastBlock + 1) * BLOCK];
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change or a new worker calls for new results
  useEffect(() => {
    let isWanted = true;
    const follow = async (): Promise<void> => {
      for (let look = worker.search.look; isWanted; look = worker.search.lookAgain) {
        const view = await look(question, { from, to, isTable }).catch((error: unknown) => {
          if (!isCancelled(error)) throw error;
        });
        if (!view || !isWanted) continue;
        setShown((before) => updated(before, { ...view, question, isTable }));
        if (view.isCounted && view.isSettled) return;
      }
    };
    follow().catch((error: unknown) => isWanted && reportError(error));
    return () => {
      isWanted = false;
    };
  }, [question, from, to, isTable, version, restarts]);
  const onRange = useCallback((first: number, last: number) => {
    setFirstBlock(Math.max(0, Math.floor(first / BLOCK - 0.3)));
    setLastBlock(Math.floor(last / BLOCK + 0.3));
  }, []);
  return [shown, onRange];
}
