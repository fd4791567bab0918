import type { Command } from './command.ts';

/** A tool's code is loaded when it is first run. */
const TOOLS: Readonly<Record<string, () => Promise<Command>>> = {
  refer: async () => (await import('./tools/refer.ts')).refer,
  lookbib: async () => (await import('./tools/lookbib.ts')).lookbib,
  lkbib: async () => (await import('./tools/lkbib.ts')).lkbib,
  indxbib: async () => (await import('./tools/indxbib.ts')).indxbib,
  addbib: async () => (await import('./tools/addbib.ts')).addbib,
  sortbib: async () => (await import('./tools/sortbib.ts')).sortbib,
  roffbib: async () => (await import('./tools/roffbib.ts')).roffbib,
  convert: async () => (await import('./tools/convert.ts')).convert,
  check: async () => (await import('./tools/check.ts')).check,
  duplicates: async () => (await import('./tools/duplicates.ts')).duplicates,
  mkey: async () => (await import('./tools/mkey.ts')).mkey,
  inv: async () => (await import('./tools/inv.ts')).inv,
  hunt: async () => (await import('./tools/hunt.ts')).hunt,
  lookall: async () => (await import('./tools/lookall.ts')).lookall,
};

export const TOOL_NAMES: readonly string[] = Object.keys(TOOLS);

export async function loadTool(name: string): Promise<Command | undefined> {
  return Object.hasOwn(TOOLS, name) ? TOOLS[name]?.() : undefined;
}
