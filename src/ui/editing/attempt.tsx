import { type ReactElement, useRef, useState } from 'react';
import { isCancelled, sentence } from '../app/notices.ts';

export interface Attempt {
  /** Runs `work`, unless earlier work is still running. */
  run(work: () => Promise<unknown>): void;
  /** Why the last work failed. */
  error?: Error;
}

/** For what a dialog does. The page's own notices are out of reach behind it, so it shows a failure itself. */
export function useAttempt(): Attempt {
  const [error, setError] = useState<Error>();
  const isRunning = useRef(false);
  const run = async (work: () => Promise<unknown>): Promise<void> => {
    if (isRunning.current) return;
    isRunning.current = true;
    setError(undefined);
    await work().catch(setError);
    isRunning.current = false;
  };
  return { run, error };
}

export function Failure({ error }: { error?: Error }): ReactElement | null {
  if (!error || isCancelled(error)) return null;
  return (
    <p className="error editing-failure" role="alert">
      {sentence(error.message)}
    </p>
  );
}
