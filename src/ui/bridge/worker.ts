import { proxy, wrap } from 'comlink';
import type { Dispatch, Services } from '../../library/api.ts';
import type { LibraryStatus } from '../../library/status.ts';
import { Store } from './store.ts';

/** The services as the page sees them: every method is asynchronous. */
type Calls<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};
type Api = { [Name in keyof Services]: Calls<Services[Name]> };

const MAX_QUICK_RESTARTS = 3;
const QUICK = 10_000;

/** Undefined until the library has opened. */
export const statusStore = new Store<LibraryStatus | undefined>(undefined);
/** How many workers have died. Whatever one held is gone, so what was asked of it must be asked again. */
export const restartStore = new Store(0);
/** The worker keeps dying, and is no longer restarted. */
export const brokenStore = new Store(false);

const waiting = new Set<(error: Error) => void>();
let deaths: number[] = [];
let dispatch: Dispatch;

function died(): void {
  for (const reject of waiting)
    reject(new Error('The worker stopped before it finished. It has been restarted; please try again.'));
  waiting.clear();
  deaths = [...deaths.filter((time) => time > Date.now() - QUICK), Date.now()];
  if (deaths.length > MAX_QUICK_RESTARTS) brokenStore.set(true);
  else {
    start();
    restartStore.set(restartStore.get() + 1);
  }
}

function takeStatus(status: LibraryStatus): void {
  const old = statusStore.get();
  // A list that is as it was stays the same object, so that nothing is drawn again for it.
  const kept = <T>(before: T | undefined, now: T): T =>
    before && JSON.stringify(before) === JSON.stringify(now) ? before : now;
  statusStore.set({
    ...status,
    files: kept(old?.files, status.files),
    folders: kept(old?.folders, status.folders),
  });
}

function start(): void {
  const worker = new Worker(new URL('../../../workers/library.ts', import.meta.url), { type: 'module' });
  const remote = wrap<{ dispatch: Dispatch; holdLock(): Promise<string | undefined> }>(worker);
  let isAlive = true;
  const replace = (): void => {
    if (!isAlive) return;
    isAlive = false;
    worker.terminate();
    died();
  };
  dispatch = (...args) => remote.dispatch(...args);
  // An ErrorEvent is an exception, which a worker outlives. A plain event means that it did not load.
  worker.addEventListener('error', (event) => event instanceof ErrorEvent || replace());
  // The status shares a port with the answers, so it is up to date by the time a change is answered.
  worker.addEventListener('message', ({ data }) => data.status && takeStatus(data.status));
  // No event tells of a worker that was killed. But it holds a lock for life, which then falls to us.
  void remote.holdLock().then((lock) => (lock ? navigator.locks.request(lock, replace) : undefined));
}

function call(service: string, method: string, args: unknown[]): Promise<unknown> {
  const sent = args.map((arg) => (typeof arg === 'function' ? proxy(arg) : arg));
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    dispatch(service, method, ...sent)
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  });
}

function byName<T>(make: (name: string) => T): object {
  return new Proxy({}, { get: (_, name: string) => make(name) });
}

start();

/** The one way to the worker: `worker.files.remove(name)`. An argument may be a function, to be called back. */
export const worker = byName((service) =>
  byName(
    (method) =>
      (...args: unknown[]) =>
        call(service, method, args),
  ),
) as Api;
