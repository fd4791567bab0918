import { useSyncExternalStore } from 'react';
import type { FileKind } from '../../library/state.ts';
import type { FileSummary, LibraryStatus } from '../../library/status.ts';
import { statusStore } from './worker.ts';

/** The library's status. Tabs are drawn only once there is one. */
export function currentStatus(): LibraryStatus {
  const status = statusStore.get();
  if (!status) throw new Error('the library is not open yet');
  return status;
}

export function fileNamed(name: string | undefined): FileSummary | undefined {
  return currentStatus().files.find((file) => file.name === name);
}

/** Follows one part of the status. `select` must give a string, number or boolean, or the same object each time. */
export function useStatus<T>(select: (status: LibraryStatus) => T): T {
  return useSyncExternalStore(statusStore.subscribe, () => select(currentStatus()));
}

/** The library's files, or those of some kinds. */
export function useFiles(...kinds: FileKind[]): FileSummary[] {
  const files = useStatus((status) => status.files);
  return kinds.length === 0 ? files : files.filter((file) => kinds.includes(file.kind));
}
