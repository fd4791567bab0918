import { type DBSchema, type IDBPDatabase, wrap } from 'idb';
import { type Base, FORMAT_VERSION, type Step, type StoredFile } from '../state.ts';

export const DATABASE_NAME = 'refer-workbench';

/** What says which state the other stores are in. */
export interface Head {
  revision: string;
  /** The ids of the steps. */
  undo: string[];
  redo: string[];
}

export interface Schema extends DBSchema {
  /** The head under `head`, the linked folders under `folders`, and each base under `base ID`. */
  head: { key: string; value: Head | Base | readonly string[] };
  files: { key: string; value: StoredFile };
  segments: { key: string; value: ArrayBuffer };
  steps: { key: string; value: Step };
  settings: { key: string; value: unknown };
  index: { key: string; value: unknown };
}

export type Connection = IDBPDatabase<Schema>;

export const STATE_STORES = ['head', 'files', 'segments', 'steps', 'settings'] as const;

/**
 * Opens the database. One of a newer format rejects with a `VersionError`, untouched. The connection ends if a
 * newer release takes the database over, or if the browser drops it, as when the site's data is cleared.
 */
export async function connect(
  onEnded: (cause: 'upgraded' | 'dropped') => void,
  factory: IDBFactory = indexedDB,
): Promise<Connection> {
  // Not idb's `openDB`, which knows only the default factory.
  const request = factory.open(DATABASE_NAME, FORMAT_VERSION);
  request.addEventListener('upgradeneeded', () => {
    for (const store of [...STATE_STORES, 'index']) request.result.createObjectStore(store);
  });
  const connection = (await wrap(request)) as unknown as Connection;
  connection.addEventListener('versionchange', ({ newVersion }) => {
    connection.close();
    onEnded(newVersion === null ? 'dropped' : 'upgraded');
  });
  connection.addEventListener('close', () => onEnded('dropped'));
  return connection;
}

/** Bytes as a buffer of their own, since IndexedDB would store all of a view's buffer. */
export function ownBuffer(bytes: Uint8Array): ArrayBuffer {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return (isWhole ? bytes : bytes.slice()).buffer as ArrayBuffer;
}

interface Transaction {
  readonly done: Promise<void>;
  abort(): void;
}

/** Waits for a transaction to commit. If `write` throws, none of what it wrote is kept. */
export async function commit(transaction: Transaction, write: (send: Send) => Promise<void>): Promise<void> {
  const { done } = transaction;
  // When a transaction fails, so does each of its requests. Its own error is the one that tells why.
  const send: Send = (request) => void request.catch(() => {});
  send(done);
  try {
    await write(send);
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has already failed.
    }
    throw error;
  }
  await done;
}

/** Hands over a request whose result is not needed. */
export type Send = (request: Promise<unknown>) => void;
