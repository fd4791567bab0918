// The handles of linked folders, by the folder's name. They have a database of their own, so that the library's
// format is what it was without them.

import { type IDBPDatabase, openDB } from 'idb';
import { DATABASE_NAME } from '../store/schema.ts';

export interface StoredHandle {
  /** Tells it from an earlier directory of the same name. */
  id: string;
  handle: FileSystemDirectoryHandle;
}

const STORE = 'handles';

export class Handles {
  private opening?: Promise<IDBPDatabase>;
  /** What this tab has seen, which still serves if storage fails. */
  private readonly known = new Map<string, StoredHandle>();

  async get(folder: string): Promise<StoredHandle | undefined> {
    const stored: StoredHandle | undefined = await this.attempt((database) => database.get(STORE, folder));
    if (stored) this.known.set(folder, stored);
    return this.known.get(folder);
  }

  async set(folder: string, stored: StoredHandle): Promise<void> {
    this.known.set(folder, stored);
    await this.attempt((database) => database.put(STORE, stored, folder));
  }

  private async attempt<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T | undefined> {
    try {
      this.opening ??= openDB(`${DATABASE_NAME}-folders`, 1, {
        upgrade: (database) => void database.createObjectStore(STORE),
        blocking: (_from, _to, event) => (event.target as IDBDatabase).close(),
      });
      return await work(await this.opening);
    } catch {
      this.opening = undefined;
      return undefined;
    }
  }
}
