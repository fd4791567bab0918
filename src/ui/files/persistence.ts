let hasAsked = false;

/** Asks the browser never to evict the library, and gives its answer. Only the page thread may ask. */
export async function persist(): Promise<boolean> {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

/** Asks once a visit, when there is first something to keep. */
export function askToPersist(): void {
  if (!hasAsked) void persist();
  hasAsked = true;
}
