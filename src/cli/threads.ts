import type { WorkerOptions } from 'node:worker_threads';
import type { BuildOptions, Helper } from '../core/index/build.ts';
import type { KeyedSegment, KeyJob } from '../core/index/mkey/mkey.ts';
import type { ListThread } from '../core/roffbib/bibliography.ts';

/** A thread takes as long to start and warm up as this much text takes to index. */
const BYTES_PER_THREAD = 24_000_000;
/** More could not be fed, since the main thread takes in all that they find. */
const MOST_THREADS = 3;

function spareProcessors(): number {
  return process.getBuiltinModule('node:os').availableParallelism() - 1;
}

/** Starts a script that answers each job with one message, in order. */
function startThread<Job, Result>(script: string, options?: WorkerOptions): (job: Job) => Promise<Result> {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const worker = new Worker(new URL(script, import.meta.url), options);
  const pending: { resolve(result: Result): void; reject(error: Error): void }[] = [];
  let failure: Error | undefined;
  worker.on('message', (result: Result) => {
    pending.shift()?.resolve(result);
    if (pending.length === 0) worker.unref();
  });
  worker.on('error', (error: Error) => {
    failure = error;
    for (const { reject } of pending.splice(0)) reject(error);
  });
  // An idle thread must not keep the process alive.
  worker.unref();
  return (job) =>
    new Promise((resolve, reject) => {
      if (failure) throw failure;
      pending.push({ resolve, reject });
      worker.ref();
      worker.postMessage(job);
    });
}

function startHelper(): Helper {
  // It keeps little, so a small heap saves touching fresh memory.
  const options = { resourceLimits: { maxYoungGenerationSizeMb: 3 } };
  const ask = startThread<KeyJob, KeyedSegment>('./key-thread.js', options);
  // Unless they are shared, the whole file would be copied, of which the bytes are a view.
  return (job) =>
    ask(job.bytes.buffer instanceof SharedArrayBuffer ? job : { ...job, bytes: job.bytes.slice() });
}

/** Starts as many threads as can help to index `bytes` of text. */
export function workFor(bytes: number): BuildOptions | undefined {
  const length = Math.min(spareProcessors(), MOST_THREADS, Math.floor(bytes / BYTES_PER_THREAD));
  return length > 0
    ? {
        helpers: Array.from({ length }, startHelper),
        pause: () => new Promise((resolve) => setImmediate(resolve)),
      }
    : undefined;
}

export function startListThread(): ListThread | undefined {
  return spareProcessors() > 0 ? startThread('./list-thread.js') : undefined;
}
