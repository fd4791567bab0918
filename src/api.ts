// What a program may import from `refer-workbench`. Everything here keeps working in later releases.

import { loadTool } from './commands/registry.ts';
import {
  type Content,
  memoryFiles,
  runOn,
  type ToolOptions,
  type ToolResult,
} from './commands/run-in-memory.ts';
import { InputError } from './core/diagnostic.ts';
import { buildIndexAtOnce } from './core/index/build.ts';
import { Collection } from './core/index/hunt/collection.ts';
import { hunt } from './core/index/hunt/hunt.ts';
import { sourceOf } from './core/index/segments.ts';
import { type Field, parseFields, recordTexts } from './core/records/record.ts';
import { textOf } from './core/text/clean.ts';
import { encodeUtf8, toUtf8 } from './core/text/encoding.ts';

export { type Diagnostic, formatDiagnostic } from './core/diagnostic.ts';
export { plainText } from './core/text/spans.ts';
export type { Content, Field, ToolOptions, ToolResult };

function utf8(content: Content): Uint8Array {
  return typeof content === 'string' ? encodeUtf8(content) : toUtf8(content).bytes;
}

/** Nothing else in the module needs Node. */
async function readCatalogue(file: string): Promise<Uint8Array> {
  return (await import('./cli/catalogue.ts')).readCatalogue(file);
}

/** Runs any tool as the shell would, over files in memory: `run('refer', ['-p', 'refs'], { files, input })`. */
export async function run(
  tool: string,
  argv: readonly string[],
  options: ToolOptions = {},
): Promise<ToolResult> {
  const command = await loadTool(tool);
  if (!command) throw new InputError('unknown-tool', `there is no tool '${tool}'`);
  const files = memoryFiles(options.files);
  return { ...(await runOn(files, command, argv, options, readCatalogue)), files: files.contents() };
}

/** The records of a database, each as its fields in order. */
export function parseDatabase(content: Content): Field[][] {
  return Array.from(recordTexts(utf8(content)), parseFields);
}

/** What Lesk's `hunt -t` and `-o` gave a calling program. */
export interface Found {
  /** `name:start,length`, in bytes of UTF-8. */
  tag: string;
  text: string;
}

export interface Index {
  /** The bytes of `Index.ia`, `Index.ib` and `Index.ic`. */
  readonly files: { readonly ia: Uint8Array; readonly ib: Uint8Array; readonly ic: Uint8Array };
  /** The items that have every word of the query, or all but `mayLack` of them. */
  hunt(query: string, options?: { mayLack?: number }): Found[];
}

/** Runs mkey and inv over databases, given by name, for many searches. */
export function createIndex(databases: Readonly<Record<string, Content>>): Index {
  const sources = Object.entries(databases).map(([name, content]) => sourceOf(name, utf8(content)));
  const built = buildIndexAtOnce(sources);
  const indexed = { collection: new Collection(sources, built), changed: new Set<string>() };
  return {
    files: { ia: built.ia, ib: built.ib, ic: built.ic },
    hunt: (query, { mayLack } = {}) =>
      hunt(indexed, query, { mayLack }).map(({ tag, text }) => ({ tag, text: textOf(text) })),
  };
}
