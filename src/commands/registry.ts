import type { Command } from './command.ts';

export const TOOL_NAMES: readonly string[] =
  'refer mkey inv hunt indxbib lookbib lkbib lookall addbib sortbib roffbib convert'.split(' ');

/** A tool's code is loaded when it is first run. */
export async function loadTool(name: string): Promise<Command | undefined> {
  if (!TOOL_NAMES.includes(name)) return undefined;
  const tool: Record<string, Command> = await import(`./tools/${name}.ts`);
  return tool[name];
}
