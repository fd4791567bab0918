import type { EntryJob } from '../commands/command.ts';
import type { BuildOptions, Helper } from '../core/index/build.ts';
import type { KeyedSegment } from '../core/index/mkey/mkey.ts';
import type { Entry, FormatOptions } from '../core/roffbib/source.ts';
import { sleep } from './sleep.ts';

/** A thread takes as long to start and warm up as this much text takes to index. */
const BYTES_PER_THREAD = 24_000_000;
/** More could not be fed, since the main thread takes in all that they find. */
const MOST_THREADS = 3;
/** In milliseconds. */
const LONGEST_SILENCE = 2000;

function startHelper(): Helper {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const worker = new Worker(new URL('./key-thread.js', import.meta.url), {
    // It keeps little, so a small heap saves touching fresh memory.
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  });
  const pending: { resolve(result: KeyedSegment): void; reject(error: Error): void }[] = [];
  let failure: Error | undefined;
  worker.on('message', (result: KeyedSegment) => {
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
      // Otherwise the whole file would be copied, of which the bytes are a view.
      const isShared = job.bytes.buffer instanceof SharedArrayBuffer;
      worker.postMessage(isShared ? job : { ...job, bytes: job.bytes.slice() });
    });
}

/** Starts as many threads as can help to index `bytes` of text. */
export function workFor(bytes: number): BuildOptions | undefined {
  const { availableParallelism } = process.getBuiltinModule('node:os');
  const length = Math.min(availableParallelism() - 1, MOST_THREADS, Math.floor(bytes / BYTES_PER_THREAD));
  return length > 0
    ? {
        helpers: Array.from({ length }, startHelper),
        pause: () => new Promise((resolve) => setImmediate(resolve)),
      }
    : undefined;
}

/** If the thread falls silent, for whatever reason, the one that asks is left to make the rest. */
export function entriesAhead(job: EntryJob): FormatOptions['readyEntry'] {
  if (process.getBuiltinModule('node:os').availableParallelism() < 2) return undefined;
  const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule('node:worker_threads');
  const { port1, port2: port } = new MessageChannel();
  const options = { workerData: { job, port }, transferList: [port] };
  new Worker(new URL('./entry-thread.js', import.meta.url), options).on('error', () => {}).unref();
  let [first, entries]: [number, Entry[]] = [0, []];
  let hasFailed = false;
  return (index) => {
    const deadline = Date.now() + LONGEST_SILENCE;
    while (!hasFailed && index >= first + entries.length) {
      const received = receiveMessageOnPort(port1);
      if (received) [first, entries] = [first + entries.length, received.message];
      else if (Date.now() < deadline) sleep(1);
      else hasFailed = true;
    }
    return entries[index - first];
  };
}
