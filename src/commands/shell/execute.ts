import { diagnosticOf } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import type { Command, Context, Input } from '../command.ts';
import { bytesInput } from '../memory-files.ts';
import { UsageError } from '../options.ts';
import { messageLine, runCommand } from '../run.ts';
import { findCommand, standIn } from './builtins.ts';
import { expand } from './glob.ts';
import { parseLine, type Redirection, type Stage } from './syntax.ts';

/** Where a line runs. */
export interface Terminal extends Pick<Context, 'files' | 'input' | 'env' | 'library' | 'readCatalogue'> {
  print(stream: 'output' | 'messages', bytes: Uint8Array): void;
  /** Awaited before each tool. It may throw, to stop the line. */
  prepare(tool: string): Promise<void>;
}

const NOT_FOUND = 127;
const NOWHERE = '/dev/null';

/** Output on its way to a pipe or a file. */
class Collector {
  private readonly parts: Uint8Array[] = [];
  private size = 0;

  add(bytes: Uint8Array): void {
    this.size += bytes.length;
    checkSize('file', this.size, {});
    this.parts.push(bytes);
  }

  bytes(): Uint8Array {
    return concatBytes(this.parts);
  }
}

interface Call {
  name: string;
  command: Command;
  stage: Stage;
}

function lastOf(stage: Stage, operators: RegExp): Redirection | undefined {
  return stage.redirections.findLast(({ operator }) => operators.test(operator));
}

/** Files are written once a tool has ended, so `sortbib refs > refs` is safe, as it is not in a real shell. */
function deliver(terminal: Terminal, { operator, file }: Redirection, bytes: Uint8Array): void {
  if (file === NOWHERE) return;
  if (operator.endsWith('>>')) terminal.files.append(file, bytes);
  else terminal.files.write(file, bytes);
}

async function runStage(
  { name, command, stage }: Call,
  input: Input,
  pipe: Collector | undefined,
  terminal: Terminal,
): Promise<number> {
  await terminal.prepare(name);
  const [from, to, messagesTo] = [/^<$/, /^>/, /^2/].map((operators) => lastOf(stage, operators));
  const output = to ? new Collector() : pipe;
  const messages = messagesTo && new Collector();
  const write = (data: string | Uint8Array): void => {
    const bytes = typeof data === 'string' ? encodeUtf8(data) : data;
    if (output) output.add(bytes);
    else terminal.print('output', bytes);
  };
  const say = (text: string): void => {
    if (stage.joinsErrors) write(text);
    else if (messages) messages.add(encodeUtf8(text));
    else terminal.print('messages', encodeUtf8(text));
  };
  const { files, env, library, readCatalogue } = terminal;
  const context: Context = {
    files,
    env,
    library,
    readCatalogue,
    input,
    write,
    say,
    report: (diagnostic) => say(messageLine(name, diagnostic)),
  };
  const argv = stage.words.slice(1).flatMap((word) => expand(word, files));
  try {
    const redirected = from && bytesInput(from.file === NOWHERE ? new Uint8Array() : files.read(from.file));
    const status = await runCommand(command, argumentsFor(name, argv), {
      ...context,
      input: redirected ?? input,
    });
    const bytes = to && output?.bytes();
    // A tool that failed and wrote nothing does not empty the file.
    if (to && bytes && (status === 0 || bytes.length > 0)) deliver(terminal, to, bytes);
    if (messagesTo && messages) deliver(terminal, messagesTo, messages.bytes());
    return status;
  } catch (error) {
    terminal.print('messages', encodeUtf8(messageLine(name, diagnosticOf(error))));
    return 1;
  }
}

function argumentsFor(name: string, argv: string[]): string[] {
  if (name === 'echo') return ['--', ...argv];
  if (name === 'head') return argv.map((word) => word.replace(/^-(?=\d+$)/, '-n'));
  return standIn(name) ? argv.filter((word) => !word.startsWith('-')) : argv;
}

async function runPipeline(stages: readonly Stage[], terminal: Terminal): Promise<number> {
  const calls: Call[] = [];
  for (const stage of stages) {
    // A line copied from a real shell works as it is.
    if (stage.words.length > 1 && stage.words[0]?.text === 'refer-workbench') stage.words.shift();
    const name = stage.words[0]?.text ?? '';
    const command = (await findCommand(name)) ?? standIn(name);
    if (!command) {
      terminal.print('messages', encodeUtf8(`${name}: no such command; 'help' lists them\n`));
      return NOT_FOUND;
    }
    calls.push({ name, command, stage });
  }
  let { input } = terminal;
  let status = 0;
  for (const [position, call] of calls.entries()) {
    const pipe = position < calls.length - 1 ? new Collector() : undefined;
    const failed = status;
    status = await runStage(call, input, pipe, terminal);
    const piped = pipe?.bytes();
    // Likewise, the rest of a pipeline is not run on the nothing that a failed tool gave it.
    if (status !== 0 && piped?.length === 0) return status;
    status ||= failed;
    if (piped) input = bytesInput(piped);
  }
  return status;
}

/** Runs a command line, and gives its exit status. A pipeline fails if any of its tools does. */
export async function runLine(line: string, terminal: Terminal): Promise<number> {
  let status = 0;
  try {
    // The papers print their examples after a prompt.
    for (const { after, stages } of parseLine(line.replace(/^\s*[$%] /, ''))) {
      if (after === ';' || (after === '&&') === (status === 0)) status = await runPipeline(stages, terminal);
    }
    return status;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.print('messages', encodeUtf8(`sh: error: ${error.message}\n`));
    return 2;
  }
}
