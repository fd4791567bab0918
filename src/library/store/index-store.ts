import { type BuiltIndex, isIndexSound } from '../../core/index/files/manifest.ts';
import { type Connection, commit, ownBuffer } from './schema.ts';

/** Browsers refuse very large values. In bytes. */
const CHUNK = 4 * 1024 * 1024;
const PARTS = ['ia', 'ib', 'ic', 'keys'] as const;

export interface StoredIndex {
  index: BuiltIndex;
  /** Names the text and the settings that it was built from. */
  signature: string;
}

interface Header {
  signature: string;
  manifest: unknown;
  lengths: number[];
}

/** `Index.ib`, then `Index.ib#1` and so on. */
function chunkKey(base: string, part: string, offset: number): string {
  return `${base}.${part}${offset === 0 ? '' : `#${offset / CHUNK}`}`;
}

function offsets(length: number): number[] {
  return Array.from({ length: Math.max(1, Math.ceil(length / CHUNK)) }, (_, chunk) => chunk * CHUNK);
}

export async function saveIndex(
  connection: Connection,
  base: string,
  { index, signature }: StoredIndex,
): Promise<void> {
  const transaction = connection.transaction('index', 'readwrite');
  const { store } = transaction;
  await commit(transaction, async (send) => {
    send(store.delete(IDBKeyRange.bound(`${base}.`, `${base}/`)));
    for (const part of PARTS) {
      for (const at of offsets(index[part].length)) {
        // One at a time, so that searches get a turn and only one copy is in flight.
        await store.put(ownBuffer(index[part].subarray(at, at + CHUNK)), chunkKey(base, part, at));
      }
    }
    const header: Header = {
      signature,
      manifest: index.manifest,
      lengths: PARTS.map((part) => index[part].length),
    };
    send(store.put(header, `${base}.manifest`));
  });
}

/** Undefined if any of it is missing or damaged. */
export async function loadIndex(connection: Connection, base: string): Promise<StoredIndex | undefined> {
  try {
    const { store } = connection.transaction('index');
    const { signature, manifest, lengths } = (await store.get(`${base}.manifest`)) as Header;
    const reading = PARTS.map(async (part, position) => {
      const bytes = new Uint8Array(lengths[position] ?? 0);
      const chunks = offsets(bytes.length).map(async (at) => {
        bytes.set(new Uint8Array((await store.get(chunkKey(base, part, at))) as ArrayBuffer), at);
      });
      await Promise.all(chunks);
      return bytes;
    });
    const [ia, ib, ic, keys] = await Promise.all(reading);
    const index = { ia, ib, ic, keys, manifest };
    return isIndexSound(index) ? { index, signature } : undefined;
  } catch {
    return undefined;
  }
}
