import { isUtf8 } from 'node:buffer';
import type { Command, Context } from '../commands/command.ts';
import { toolTable } from '../commands/help.ts';
import { loadTool, TOOL_NAMES } from '../commands/registry.ts';
import { messageLine, runCommand } from '../commands/run.ts';
import { diagnosticOf } from '../core/diagnostic.ts';
import { VERSION } from '../core/version.ts';
import { disk } from './disk.ts';
import { editor } from './editor.ts';
import { flush, say, standardInput, write } from './stdio.ts';
import { startListThread, workFor } from './threads.ts';

async function load(name: string): Promise<Command | undefined> {
  return name === 'serve' ? (await import('./serve.ts')).serve : loadTool(name);
}

async function overview(): Promise<string> {
  const tools = await Promise.all(['serve', ...TOOL_NAMES].map(load));
  return `usage: refer-workbench TOOL [options] [file...]\n\n${toolTable(tools)}\nEach tool takes --help.\n`;
}

/** PWD is only as true as the program that started this one kept it, and Windows has none. */
function workingDirectory(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

async function main([name = '', ...argv]: string[]): Promise<number> {
  if (name === '--version' || name === '--help' || name === '-h' || name === 'help') {
    write(name === '--version' ? `refer-workbench ${VERSION}\n` : await overview());
    return 0;
  }
  const command = await load(name);
  if (!command) {
    say(`${name && `refer-workbench: error: unknown tool '${name}'\n`}${await overview()}`);
    return 2;
  }
  const context: Context = {
    files: disk,
    // Finding out whether a person is there takes milliseconds, and most runs never ask.
    get input() {
      return standardInput();
    },
    env: { ...process.env, PWD: workingDirectory() },
    readCatalogue: async (file) => (await import('./catalogue.ts')).readCatalogue(file),
    isUtf8,
    workFor,
    startListThread,
    get edit() {
      return editor();
    },
    write,
    say,
    report: (diagnostic) => say(messageLine(name, diagnostic)),
  };
  return runCommand(command, argv, context);
}

function finish(status: number): void {
  process.exitCode = status;
  flush();
  // Output is synchronous, so nothing is lost. Left to end by itself, Node would collect garbage and finish compiling.
  if (process.argv[2] !== 'serve') process.exit();
}

main(process.argv.slice(2))
  .then(finish)
  .catch((error: unknown) => {
    say(messageLine('refer-workbench', diagnosticOf(error)));
    process.exitCode = 1;
  });
