// Showing why work failed, in a dialog: the page's own notices are out of reach behind one.

import { type ReactElement, useRef, useState } from 'react';
import { isCancelled, sentence } from '../app/notices.ts';

/** Gives a way to run work, unless earlier work is still running, and why the last work failed. */
export function useAction(): { run(work: () => Promise<unknown>): void; error?: Error } {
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
    <p className="error failure" role="alert">
      {sentence(error.message)}
    </p>
  );
}
