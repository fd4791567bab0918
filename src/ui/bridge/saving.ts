import type { LibraryStatus } from '../../library/status.ts';
import { reportError } from '../app/notices.ts';
import { replayJournal } from './journal.ts';
import { useStatus } from './status.ts';
import { Store, useStore } from './store.ts';
import { restartStore, statusStore } from './worker.ts';

const unsentStore = new Store<ReadonlySet<string>>(new Set());

/** Says whether some part of the page holds input that the worker has not stored yet. */
export function setUnsent(part: string, isUnsent: boolean): void {
  if (unsentStore.get().has(part) === isUnsent) return;
  const parts = new Set(unsentStore.get());
  if (isUnsent) parts.add(part);
  else parts.delete(part);
  unsentStore.set(parts);
}

/** `saved` only when nothing is outstanding, in the page or in the worker. */
export function useSaving(): LibraryStatus['saving'] {
  const saving = useStatus((status) => status.saving);
  return useStore(unsentStore).size > 0 && saving === 'saved' ? 'saving' : saving;
}

// Without this, the last page's typing would be missing from searches and backups until a document was opened.
void replayJournal();

// The status is still the dead worker's. The next one will show the stored library as saved.
restartStore.subscribe(() => {
  const status = statusStore.get();
  if (status?.trouble && status.saving !== 'saved')
    reportError('The worker stopped, and the changes that could not be stored are lost.');
});
