import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { reportError } from '../app/notices.ts';
import { setUnsent } from './saving.ts';
import { currentStatus } from './status.ts';
import { Store } from './store.ts';
import { readStored, writeStored } from './web-storage.ts';
import { restartStore, statusStore, worker } from './worker.ts';

const JOURNAL = 'unsent-settings';

/** Values, as JSON, that the worker has not yet stored. A reload carries them over in session storage. */
const unsentStore = new Store<Readonly<Record<string, string>>>(readStored('sessionStorage', JOURNAL) ?? {});
writeStored('sessionStorage', JOURNAL, undefined);
let isSending = false;
unsentStore.subscribe(() => setUnsent('settings', Object.keys(unsentStore.get()).length > 0));

// If storage is refused or full, the page has already said so.
addEventListener('pagehide', () => writeStored('sessionStorage', JOURNAL, unsentStore.get()));

/** Sends the values one at a time, so that a burst of typing costs only a few transactions. */
async function send(): Promise<void> {
  if (isSending) return;
  isSending = true;
  try {
    for (;;) {
      const [entry] = Object.entries(unsentStore.get());
      if (!entry) return;
      const [key, json] = entry;
      await worker.session.set(key, JSON.parse(json) ?? undefined);
      const { [key]: latest, ...others } = unsentStore.get();
      if (latest === json) unsentStore.set(others);
    }
  } catch (error) {
    reportError(error);
  } finally {
    isSending = false;
  }
}
restartStore.subscribe(() => setTimeout(send));
void send();

function jsonOf(key: string): string {
  return unsentStore.get()[key] ?? JSON.stringify(currentStatus().settings[key] ?? null);
}

function subscribe(listener: () => void): () => void {
  const stops = [unsentStore.subscribe(listener), statusStore.subscribe(listener)];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Sets a setting to plain JSON; undefined removes it. */
export function setSetting(key: string, value: unknown): void {
  unsentStore.set({ ...unsentStore.get(), [key]: JSON.stringify(value ?? null) });
  void send();
}

/** A stored value of the wrong shape, as from an edited backup, is passed over. */
function shaped<T>(value: unknown, fallback: T): T {
  if (value === null) return fallback;
  if (fallback === undefined || fallback === null) return value as T;
  if (typeof value !== typeof fallback || Array.isArray(value) !== Array.isArray(fallback)) return fallback;
  return (typeof value === 'object' && !Array.isArray(value) ? { ...fallback, ...value } : value) as T;
}

/**
 * State that survives a reload, goes into backups and is shared with other tabs. For small values of plain JSON.
 * An object gains the keys of `fallback` that it lacks. Give a constant `fallback`, so that the value is stable.
 */
export function useSetting<T>(key: string, fallback: T): [T, (value: T | undefined) => void] {
  const json = useSyncExternalStore(subscribe, () => jsonOf(key));
  const value = useMemo(() => shaped(JSON.parse(json), fallback), [json, fallback]);
  return [value, useCallback((next) => setSetting(key, next), [key])];
}
