// Runs a line of the Console in a job worker. What it writes goes to the library only by way of its host.

import { transfer } from 'comlink';
import type { Input } from '../../commands/command.ts';
import { runLine } from '../../commands/shell/execute.ts';
import { type Diagnostic, InputError } from '../../core/diagnostic.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { readCatalogue } from '../bibliography/catalogue.ts';
import { databasesOf, type LibraryView } from '../context.ts';
import { type Printed, Screen } from './screen.ts';
import { Workspace, type Write } from './workspace.ts';

/** The library's worker. After each call but `print`, the copy is up to date. */
export interface Host {
  print(printed: Printed[]): Promise<void>;
  /** Gives why it was refused, if it was. */
  save(writes: Write[]): Promise<Diagnostic | undefined>;
  /** Waits for the user to type a line; undefined at the end of the input. */
  ask(prompt: string): Promise<string | undefined>;
  updateIndex(): Promise<void>;
}

function keyboard(line: (prompt?: string) => Promise<string | undefined>): Input {
  const all = async (): Promise<Uint8Array> => {
    let text = '';
    for (let next = await line(); next !== undefined; next = await line()) text += `${next}\n`;
    return encodeUtf8(text);
  };
  return { interactive: true, line, all };
}

/** Writes wait for the end of the line, unless a tool asks the user, as addbib does, or reads the library's index. */
export async function runOnCopy(
  line: string,
  library: LibraryView,
  host: Host,
): Promise<{ status: number; writes: Write[] }> {
  const files = new Workspace(library);
  const screen = new Screen();
  const show = async (): Promise<void> => {
    const printed = screen.take();
    if (printed.length > 0) await host.print(printed);
  };
  const save = async (): Promise<void> => {
    const refusal = await host.save(files.takeWrites());
    if (refusal) throw new InputError(refusal.code, refusal.message, refusal);
  };
  const status = await runLine(line, {
    files,
    env: {},
    readCatalogue,
    get library() {
      return databasesOf(library, files.snapshot);
    },
    input: keyboard(async (prompt = '') => {
      await save();
      await show();
      return host.ask(prompt);
    }),
    print: (stream, bytes) => screen.print(stream, bytes),
    async prepare(tool) {
      await show();
      if (tool !== 'hunt' && !line.includes('Index')) return;
      await save();
      await host.updateIndex();
    },
  }).finally(show);
  const writes = files.takeWrites();
  const pieces = writes.flatMap((write) => (write.kind === 'replace' && write.content?.pieces) || []);
  return transfer(
    { status, writes },
    pieces.map(({ bytes }) => bytes.buffer),
  );
}
