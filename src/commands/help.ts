import type { Command } from './command.ts';
import type { OptionSpec } from './options.ts';

function synopsis({ flag, value, optional }: OptionSpec): string {
  if (value === undefined) return flag;
  return optional ? `${flag}[${value}]` : `${flag} ${value}`;
}

export function usageLine({ name, operands, options }: Command): string {
  return `usage: ${[name, options.length > 0 ? '[options]' : '', operands].filter(Boolean).join(' ')}\n`;
}

/** What `--help` prints. */
export function helpText(command: Command): string {
  const width = Math.max(0, ...command.options.map((option) => synopsis(option).length));
  const rows = command.options.map((option) => `  ${synopsis(option).padEnd(width)}  ${option.help}\n`);
  return `${usageLine(command)}${command.summary}\n${rows.length > 0 ? '\n' : ''}${rows.join('')}`;
}

/** A line for each tool, saying what it does. */
export function toolTable(tools: readonly (Command | undefined)[]): string {
  const width = Math.max(...tools.map((tool) => tool?.name.length ?? 0)) + 2;
  return tools.map((tool) => (tool ? `  ${tool.name.padEnd(width)}${tool.summary}\n` : '')).join('');
}
