// Fetches the CSL catalogue from where the app came from, and keeps each file for use offline.

import { InputError } from '../../core/diagnostic.ts';

const CACHE = 'csl-catalogue';
/** How long the network may take over a file of which there is a copy. In milliseconds. */
const TIME_LIMIT = 3000;
/** How every file starts. A server may answer with a page of its own instead. */
const ZLIB_MARK = 0x78;

async function download(url: URL, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const response = await fetch(url, { signal });
    const bytes = new Uint8Array(await response.arrayBuffer());
    return response.ok && bytes[0] === ZLIB_MARK ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** A pack is named for its content, and never changes. The index may change with the worker's own name. */
export async function readCatalogue(file: string): Promise<Uint8Array> {
  const url = new URL(`../csl/${file}`, location.href);
  // A page that is not served securely has no caches, and a private window may refuse them.
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
  // Under its own address, the service worker would answer every later request with the copy.
  const key = `${url}.copy`;
  const copy = await cache?.match(key);
  const isCurrent = copy && (file !== 'index' || copy.headers.get('release') === location.href);
  const fresh = isCurrent ? undefined : await download(url, copy && AbortSignal.timeout(TIME_LIMIT));
  if (fresh)
    await cache?.put(key, new Response(fresh, { headers: { release: location.href } })).catch(() => {});
  const bytes = fresh ?? (copy && new Uint8Array(await copy.arrayBuffer()));
  if (bytes) return bytes;
  throw new InputError(
    'no-catalogue',
    'the style could not be fetched; it works offline only after it has been used once',
  );
}
