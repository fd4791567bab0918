// Work that cannot pause runs in a worker of its own, which can change nothing, and so can be ended at any moment.

import { type Remote, transfer, wrap } from 'comlink';
import { type Diagnostic, InputError } from '../../core/diagnostic.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { Cancelled, yieldTurn } from '../tasks.ts';
import type { JOBS } from './jobs.ts';
import { differenceOf, NO_CONTENTS } from './library-copy.ts';

type Jobs = typeof JOBS;

/** The copy is sent in messages of about this many bytes, between which searches get a turn. */
const MESSAGE_SIZE = 2_000_000;
/** A copy of more text than this is worth freeing while it is not in use. In bytes. */
const LARGE_COPY = 20_000_000;
// In milliseconds.
const LEAST_STALE_LIMIT = 1000;
const WATCH_INTERVAL = 100;
const FAILURE = 'the worker that was doing this has stopped; try again, or reload the page';

/** A change has made the work's result useless. */
export class Superseded extends Cancelled {}

export interface RunOptions {
  /** It stops the work, and its reason is thrown at once. */
  signal?: AbortSignal;
  /** Long work ends in `Superseded` once this is true. */
  isStale?(): boolean;
}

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
    const post = (): Promise<void> =>
      this.call(
        'receive',
        transfer(
          message,
          Array.from(message.values(), ({ buffer }) => buffer),
        ),
      );
    for (const [id, bytes] of parts) {
      message.set(id, bytes.slice());
      size += bytes.length;
      if (size < MESSAGE_SIZE) continue;
      void post();
      [message, size] = [new Map(), 0];
      await yieldTurn();
    }
    await Promise.all([post(), this.call('follow', difference)]);
    this.sent = contents;
  }
}

/** Runs one piece of work at a time. The worker is kept between them, with its copy and its caches. */
export class JobWorker {
  private readonly idleTime: number;
  private connection?: Connection;
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  /**
   * How long stale work may run. Ending the worker loses the caches that make the next run quick, so this is what they
   * cost to fill. It doubles when work is ended, so that typing cannot keep a long first run from ever finishing.
   */
  private staleLimit = LEAST_STALE_LIMIT;

  /** A worker with a large copy is ended after `idleTime` without work, in milliseconds. */
  constructor(idleTime = 60_000) {
    this.idleTime = idleTime;
  }

  run<T>(work: (connection: Connection) => Promise<T>, options: RunOptions): Promise<T> {
    const { signal } = options;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', stop);
      this.queue = this.queue
        .then(() => this.start(work, options))
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', stop));
    });
  }

  /** Says that its caches will be of no more use, so that stale work is not waited for. */
  resetStaleLimit(): void {
    this.staleLimit = LEAST_STALE_LIMIT;
  }

  /** Frees the worker's memory, once it has done what it was asked. */
  release(): void {
    this.queue = this.queue.then(() => this.end());
  }

  private async start<T>(
    work: (connection: Connection) => Promise<T>,
    { signal, isStale }: RunOptions,
  ): Promise<T> {
    signal?.throwIfAborted();
    clearTimeout(this.timer);
    this.connection ??= new Connection();
    const { connection } = this;
    const [start, listening] = [performance.now(), new AbortController()];
    const spent = (): number => performance.now() - start;
    let watch: ReturnType<typeof setInterval> | undefined;
    const ended = new Promise<never>((_, reject) => {
      const end = (reason: unknown, staleLimit = LEAST_STALE_LIMIT): void => {
        this.end();
        this.staleLimit = staleLimit;
        reject(reason);
      };
      signal?.addEventListener('abort', () => end(signal.reason), listening);
      connection.worker.addEventListener(
        'error',
        () => end(new InputError('worker-failed', FAILURE)),
        listening,
      );
      watch = setInterval(() => {
        if (spent() > this.staleLimit && isStale?.()) end(new Superseded('superseded'), 2 * this.staleLimit);
      }, WATCH_INTERVAL);
    });
    try {
      const result = await Promise.race([work(connection), ended]);
      this.staleLimit = Math.max(this.staleLimit, spent());
      return result;
    } finally {
      listening.abort();
      clearInterval(watch);
      this.timer = setTimeout(() => connection.isLarge && this.end(), this.idleTime);
    }
  }

  private end(): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
  }
}
