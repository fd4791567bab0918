// The workers that share the building of a large index.

import { transfer, wrap } from 'comlink';
import type { Helper } from '../core/index/build.ts';

/** Starts a worker that exposes `makeKeys`. */
export type StartWorker = () => Worker;

/** Below this, starting a worker costs more than it saves. In bytes. */
const WORTH_SHARING = 4_000_000;
const MOST_HELPERS = 4;
/** A job takes milliseconds, so a helper that is silent for this long has died. In milliseconds. */
const JOB_TIMEOUT = 10_000;

function helperIn(worker: Worker): Helper {
  const remote = wrap<Helper>(worker);
  return (job) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(reject, JOB_TIMEOUT);
      const bytes = job.bytes.slice();
      remote(transfer({ ...job, bytes }, [bytes.buffer]))
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
}

/** Runs `work` with as many helpers as its text calls for, and ends them afterwards to free their memory. */
export async function withIndexWorkers<T>(
  startWorker: StartWorker,
  bytes: number,
  work: (helpers: Helper[]) => Promise<T>,
): Promise<T> {
  const count = bytes < WORTH_SHARING ? 0 : Math.min(navigator.hardwareConcurrency - 1, MOST_HELPERS);
  const workers = Array.from({ length: count }, startWorker);
  try {
    return await work(workers.map(helperIn));
  } finally {
    for (const worker of workers) worker.terminate();
  }
}
