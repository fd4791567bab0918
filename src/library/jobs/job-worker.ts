// Work that cannot pause runs in a worker of its own, which can change nothing, and so can be ended at any moment.

import { type Remote, wrap } from 'comlink';
import { type Diagnostic, InputError } from '../../core/diagnostic.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import type { JOBS } from './jobs.ts';
import { differenceOf, NO_CONTENTS } from './library-copy.ts';

type Jobs = typeof JOBS;

/** A message is copied without a pause, so it ends once it has this many bytes. */
const MESSAGE_SIZE = 2_000_000;
/** A copy of more text than this is worth freeing while it is not in use. In bytes. */
const LARGE_COPY = 20_000_000;

/** One life of a job worker. */
export class Connection {
  readonly worker = new Worker(new URL('../../../workers/job.ts', import.meta.url), { type: 'module' });
  private readonly remote: Remote<(...args: unknown[]) => unknown> = wrap(this.worker);
  private sent = NO_CONTENTS;

  get isLarge(): boolean {
    return (
      [...this.sent.snapshot.segments.values()].reduce((sum, { length }) => sum + length, 0) > LARGE_COPY
    );
  }

  async call<Name extends keyof Jobs>(
    name: Name,
    ...args: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    try {
      return (await this.remote(name, ...args)) as Awaited<ReturnType<Jobs[Name]>>;
    } catch (error) {
      if (error instanceof Error) throw error;
      const { code, message, ...place } = error as Diagnostic;
      throw new InputError(code, message, place);
    }
  }

  /** Makes the worker's copy that of the library as it is, or of a draft of it. */
  async send(library: Library, snapshot: FileSnapshot = library.snapshot): Promise<void> {
    // A draft may be changed further.
    const fixed =
      snapshot === library.snapshot ? snapshot : new FileSnapshot(new Map(snapshot.files), snapshot.segments);
    const contents = { snapshot: fixed, index: library.references.collection.index };
    if (fixed === this.sent.snapshot && contents.index === this.sent.index) return;
    const [parts, difference] = differenceOf(this.sent, contents);
    let [message, size] = [new Map<string, Uint8Array>(), 0];
    for (const [id, bytes] of parts) {
      message.set(id, bytes);
      size += bytes.length;
      if (size < MESSAGE_SIZE) continue;
      await this.call('receive', message);
      [message, size] = [new Map(), 0];
    }
    await Promise.all([this.call('receive', message), this.call('follow', difference)]);
    this.sent = contents;
  }
}

/** Runs one piece of work at a time. The worker is kept between them, with its copy and its caches. */
export class JobWorker {
  private readonly idleTime: number;
  private connection?: Connection;
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  /** A worker with a large copy is ended after `idleTime` without work, in milliseconds. */
  constructor(idleTime = 60_000) {
    this.idleTime = idleTime;
  }

  /** `signal` stops the work by ending the worker, and its reason is thrown at once. */
  run<T>(signal: AbortSignal, work: (connection: Connection) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      signal.addEventListener('abort', stop);
      this.queue = this.queue
        .then(() => this.start(signal, work))
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', stop));
    });
  }

  /** Frees the worker's memory, once it has done what it was asked. */
  release(): void {
    this.queue = this.queue.then(() => this.end());
  }

  private async start<T>(signal: AbortSignal, work: (connection: Connection) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    clearTimeout(this.timer);
    this.connection ??= new Connection();
    const { connection } = this;
    const watch = new AbortController();
    const ended = new Promise<never>((_, reject) => {
      const end = (reason: unknown): void => {
        this.end();
        reject(reason);
      };
      const failure = 'the worker that was doing this has stopped; try again, or reload the page';
      signal.addEventListener('abort', () => end(signal.reason), watch);
      connection.worker.addEventListener('error', () => end(new InputError('worker-failed', failure)), watch);
    });
    try {
      return await Promise.race([work(connection), ended]);
    } finally {
      watch.abort();
      this.timer = setTimeout(() => connection.isLarge && this.end(), this.idleTime);
    }
  }

  private end(): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
  }
}
