import { Store, useStore } from '../bridge/store.ts';

export const TAB_NAMES = ['library', 'bibliography', 'document', 'index', 'console'] as const;
export type TabName = (typeof TAB_NAMES)[number];
export type Params = Readonly<Record<string, string | undefined>>;

/** The URL shows the current tab and its parameters: `#library?q=lesk`. The other tabs remember theirs. */
interface Route {
  tab: TabName;
  params: Partial<Record<TabName, Params>>;
}

const NONE: Params = {};

function fromUrl(params: Route['params']): Route {
  const [, name, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const tab = TAB_NAMES.find((known) => known === name) ?? 'library';
  return { tab, params: { ...params, [tab]: Object.fromEntries(new URLSearchParams(query)) } };
}

const routeStore = new Store(fromUrl({}));
addEventListener('popstate', () => routeStore.set(fromUrl(routeStore.get().params)));

function show(route: Route, method: 'pushState' | 'replaceState'): void {
  const given = Object.entries(route.params[route.tab] ?? NONE).filter(
    (entry): entry is [string, string] => !!entry[1],
  );
  const query = new URLSearchParams(given).toString();
  try {
    // After the `#`, so that no query is ever sent to the server that hosts the app.
    history[method](null, '', `#${route.tab}${query && `?${query}`}`);
  } catch {
    // Safari refuses a fast typist's hundredth change. The next one catches up.
  }
  routeStore.set(route);
}

function withParams(tab: TabName, changes: Params): Route['params'] {
  const { params } = routeStore.get();
  return { ...params, [tab]: { ...params[tab], ...changes } };
}

export function currentTab(): TabName {
  return routeStore.get().tab;
}

/** Goes to a tab, changing some of its parameters. */
export function navigate(tab: TabName, changes: Params = NONE): void {
  show({ tab, params: withParams(tab, changes) }, tab === currentTab() ? 'replaceState' : 'pushState');
}

/** Changes some of a tab's parameters without going there. An empty one is removed. */
export function setParams(tab: TabName, changes: Params): void {
  show({ tab: currentTab(), params: withParams(tab, changes) }, 'replaceState');
}

export function useTab(): TabName {
  return useStore(routeStore).tab;
}

export function useParams(tab: TabName): Params {
  return useStore(routeStore).params[tab] ?? NONE;
}
