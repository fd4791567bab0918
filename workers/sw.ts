// The service worker. It keeps each release in a cache of its own, for as long as a tab may be running it.

import { checksum } from '../src/core/index/files/checksum.ts';

declare const self: ServiceWorkerGlobalScope & {
  /** Filled in by the build. A file with no revision has a hash of its content in its name. */
  __WB_MANIFEST: { url: string; revision: string | null }[];
};

const FILES = self.__WB_MANIFEST;
const { scope } = self.registration;
const CACHE = `release ${checksum(new TextEncoder().encode(JSON.stringify(FILES)))} ${scope}`;
/** In the cache of a release that has been replaced: the ids of the tabs that were open then. */
const TABS = 'open-tabs.json';
const MATCHING = { ignoreSearch: true, ignoreVary: true };

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${url}: status ${response.status}`);
  // A copy, as a page cannot be answered with a response that was redirected.
  return new Response(response.body, response);
}

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  for (const { url, revision } of FILES) {
    const known = revision === null ? await caches.match(url, MATCHING) : undefined;
    await cache.put(url, known ?? (await download(url)));
  }
}

async function deleteUnusedReleases(): Promise<void> {
  const open = (await self.clients.matchAll({ includeUncontrolled: true })).map(({ id }) => id);
  for (const name of await caches.keys()) {
    // Another cache may be that of the next release.
    if (self.registration.installing || self.registration.waiting) return;
    if (name === CACHE || !name.endsWith(scope)) continue;
    const cache = await caches.open(name);
    const tabs: string[] = (await (await cache.match(TABS))?.json()) ?? open;
    if (tabs.some((id) => open.includes(id))) await cache.put(TABS, Response.json(tabs));
    else await caches.delete(name);
  }
}

async function activate(): Promise<void> {
  await (await caches.open(CACHE)).delete(TABS);
  await self.clients.claim();
  await deleteUnusedReleases();
}

async function answer(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/s, '').replace(/\/$/, '/index.html');
  const own = await caches.match(url, { ...MATCHING, cacheName: CACHE });
  return own ?? (await caches.match(url, MATCHING)) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('message', ({ data }) => data?.type === 'SKIP_WAITING' && self.skipWaiting());
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  event.respondWith(answer(request));
  if (request.mode === 'navigate') event.waitUntil(deleteUnusedReleases());
});
