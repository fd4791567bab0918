import { useEffect, useState } from 'react';
import type { Browsing } from '../../library/search/browsing.ts';
import type { Question } from '../../library/search/question.ts';
import { isCancelled, reportError } from '../app/notices.ts';
import { useStatus } from '../bridge/status.ts';
import { useStore } from '../bridge/store.ts';
import { restartStore, worker } from '../bridge/worker.ts';
import type { Shown } from './use-results.ts';

/** Counting waits for a pause in the typing, in milliseconds. */
const PAUSE = 150;

/** The counts for a question. They are asked for once its rows are shown, and the last ones stay meanwhile. */
export function useBrowsing(
  question: Question,
  shown: Shown | undefined,
  wanted: string,
): { browsing?: Browsing; isStale: boolean } {
  const [version, restarts] = [useStatus((status) => status.version), useStore(restartStore)];
  const key = JSON.stringify([question.text, question.file, wanted, version, restarts]);
  const [answer, setAnswer] = useState<{ browsing: Browsing; key: string }>();
  const isReady = shown?.question === question && shown.isCounted && shown.isSettled;
  useEffect(() => {
    if (!isReady) return;
    let state: 'waiting' | 'counting' | 'over' = 'waiting';
    const ask = async (): Promise<void> => {
      state = 'counting';
      // A change to the library or its index cancels the count, but not the question.
      while (state === 'counting') {
        const browsing = await worker.search.browse(question, wanted).catch((error: unknown) => {
          if (!isCancelled(error)) throw error;
        });
        if (!browsing || state !== 'counting') continue;
        setAnswer({ browsing, key });
        state = 'over';
      }
    };
    const timer = setTimeout(
      () => ask().catch((error: unknown) => state === 'counting' && reportError(error)),
      PAUSE,
    );
    return () => {
      clearTimeout(timer);
      if (state === 'counting') worker.search.stopBrowsing().catch(() => {});
      state = 'over';
    };
  }, [question, isReady, wanted, key]);
  return { browsing: answer?.browsing, isStale: answer?.key !== key };
}
