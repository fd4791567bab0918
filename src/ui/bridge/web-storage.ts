// JSON in local or session storage. A browser may refuse either, even to be named, or it may be full.

type Area = 'localStorage' | 'sessionStorage';

export function readStored<T = unknown>(area: Area, key: string): T | undefined {
  try {
    return JSON.parse(window[area].getItem(key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined removes the value. False if one cannot be stored. */
export function writeStored(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return value === undefined;
  }
}
