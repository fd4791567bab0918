import type { Diagnostic } from '../core/diagnostic.ts';
import { concatBytes } from '../core/text/bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../core/text/encoding.ts';
import type { Command, Context } from './command.ts';
import { bytesInput, MemoryFiles } from './memory-files.ts';
import { runCommand } from './run.ts';

/** Text, or a file's bytes in any encoding that the tools detect. */
export type Content = string | Uint8Array;

export interface ToolOptions {
  files?: Readonly<Record<string, Content>>;
  /** Standard input. */
  input?: Content;
  env?: Readonly<Record<string, string>>;
}

export interface ToolResult {
  status: number;
  /** Standard output. */
  output: string;
  diagnostics: Diagnostic[];
  /** What else went to standard error, such as a summary. */
  said: string;
  /** All the files, as the tool left them. */
  files: Record<string, Uint8Array>;
}

function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? encodeUtf8(content) : content;
}

export function memoryFiles(contents: ToolOptions['files'] = {}): MemoryFiles {
  const files = new MemoryFiles();
  for (const [name, content] of Object.entries(contents)) files.write(name, bytesOf(content));
  return files;
}

/** Runs a tool on files in memory, which it may change, and gathers all that it says. */
export async function runOn(
  files: MemoryFiles,
  command: Command,
  argv: readonly string[],
  { input = '', env = {} }: ToolOptions,
  readCatalogue?: Context['readCatalogue'],
): Promise<Omit<ToolResult, 'files'>> {
  const output: Uint8Array[] = [];
  const diagnostics: Diagnostic[] = [];
  const said: string[] = [];
  const status = await runCommand(command, argv, {
    files,
    input: bytesInput(bytesOf(input)),
    env,
    readCatalogue,
    write: (data) => output.push(bytesOf(data)),
    say: (text) => said.push(text),
    report: (diagnostic) => diagnostics.push(diagnostic),
  });
  return { status, output: decodeUtf8(concatBytes(output)), diagnostics, said: said.join('') };
}
