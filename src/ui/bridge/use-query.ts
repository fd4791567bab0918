import { type DependencyList, useEffect, useRef, useState } from 'react';
import { isCancelled } from '../app/notices.ts';
import { useStore } from './store.ts';
import { restartStore } from './worker.ts';

export interface Query<T> {
  /** The latest answer. It stays while the next is awaited, so nothing flickers. */
  data?: T;
  error?: Error;
  /** The answer is to an earlier question. */
  isStale: boolean;
}

/**
 * Asks the worker again whenever `deps` change. One question is out at a time, and of those that come up
 * meanwhile only the last is asked, so typing never builds a queue.
 */
export function useQuery<T>(ask: () => Promise<T>, deps: DependencyList): Query<T> {
  const key = [...deps, useStore(restartStore)];
  const [answer, setAnswer] = useState<{ data?: T; error?: Error; key: DependencyList }>();
  const queue = useRef<{ isBusy: boolean; next?: () => void }>({ isBusy: false }).current;
  useEffect(() => {
    const run = (): void => {
      queue.isBusy = true;
      queue.next = undefined;
      ask()
        .then(
          (data) => setAnswer({ data, key }),
          (error: Error) => (queue.next && isCancelled(error)) || setAnswer({ error, key }),
        )
        .finally(() => {
          queue.isBusy = false;
          queue.next?.();
        });
    };
    if (queue.isBusy) queue.next = run;
    else run();
    return () => {
      queue.next = undefined;
    };
    // biome-ignore lint/correctness/useExhaustiveDependencies: the caller names what the question depends on
  }, key);
  const isStale = !answer || key.some((dep, at) => !Object.is(dep, answer.key[at]));
  return { data: answer?.data, error: answer?.error, isStale };
}
