// The standard streams are used synchronously: output is then complete at exit, and waits for a slow reader.

import { fstatSync, readSync, writeSync } from 'node:fs';
import type { Input } from '../commands/command.ts';
import { bytesInput } from '../commands/memory-files.ts';
import { InputError } from '../core/diagnostic.ts';
import { checkSize } from '../core/limits.ts';
import { once } from '../core/once.ts';
import { concatBytes, LF } from '../core/text/bytes.ts';
import { textOf } from '../core/text/clean.ts';
import { encodeUtf8 } from '../core/text/encoding.ts';
import { sleep } from './sleep.ts';

const BLOCK = 1 << 16;

/** Repeats a call that a non-blocking pipe or terminal turned away. */
function whenReady(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(2);
    }
  }
}

/** The reader has what it wanted, as with `| head`. The tool still runs to its end, so that its status is true. */
let isOutputClosed = false;

function writeAll(descriptor: number, bytes: Uint8Array): void {
  if (descriptor === 1 && isOutputClosed) return;
  try {
    for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(descriptor, bytes, at));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (descriptor === 2) return;
    if (code !== 'EPIPE') throw new InputError('unwritable-file', `cannot write the output: ${message}`);
    isOutputClosed = true;
  }
}

const pending = Buffer.alloc(BLOCK);
let used = 0;

export function flush(): void {
  const bytes = pending.subarray(0, used);
  used = 0;
  writeAll(1, bytes);
}

export function write(output: string | Uint8Array): void {
  // Text that is sure to fit, at three bytes for a UTF-16 unit, needs no array of its own.
  if (typeof output === 'string' && output.length * 3 <= BLOCK) {
    if (used + output.length * 3 > BLOCK) flush();
    used += pending.write(output, used);
    return;
  }
  const bytes = typeof output === 'string' ? encodeUtf8(output) : output;
  if (used + bytes.length > BLOCK) flush();
  if (bytes.length > BLOCK) writeAll(1, bytes);
  else {
    pending.set(bytes, used);
    used += bytes.length;
  }
}

export function say(text: string): void {
  flush();
  writeAll(2, encodeUtf8(text));
}

function readBlock(): Uint8Array {
  flush();
  const block = new Uint8Array(BLOCK);
  try {
    const length = whenReady(() => readSync(0, block));
    return length === BLOCK ? block : block.slice(0, length);
  } catch (error) {
    throw new InputError('unreadable-file', `cannot read: ${(error as Error).message}`, { file: '-' });
  }
}

/** Reads blocks until `enough` accepts one or the input ends. */
function readUntil(enough: (block: Uint8Array) => boolean): Uint8Array {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for (let block = readBlock(); block.length > 0; block = readBlock()) {
    blocks.push(block);
    size += block.length;
    checkSize('file', size, { file: '-' });
    if (enough(block)) break;
  }
  return concatBytes(blocks);
}

function terminalInput(): Input {
  return {
    interactive: true,
    all: async () => readUntil(() => false),
    async line(prompt = '') {
      say(prompt);
      if (isOutputClosed) return undefined;
      const line = readUntil((block) => block.at(-1) === LF);
      return line.length === 0 ? undefined : textOf(line).replace(/\n$/, '');
    },
  };
}

/** Answers each line as it arrives, so that a program can converse with a tool through pipes. */
function pipedInput(): Input {
  let lines = bytesInput(new Uint8Array());
  return {
    interactive: false,
    all: async () => concatBytes([await lines.all(), readUntil(() => false)]),
    hasLine: () => !isOutputClosed && lines.hasLine?.() === true,
    async line() {
      // Queries may never end, and nobody reads the answers.
      if (isOutputClosed) return undefined;
      const line = await lines.line();
      if (line !== undefined) return line;
      // Zeros mean UTF-16, which can only be decoded whole.
      lines = bytesInput(readUntil((block) => block.at(-1) === LF && !block.includes(0)));
      return lines.line();
    },
  };
}

/** Loading `node:tty` takes milliseconds, so it is not asked about a file or a pipe. */
export function isTerminal(descriptor: number): boolean {
  const mayBe = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  return mayBe && process.getBuiltinModule('node:tty').isatty(descriptor);
}

export const standardInput: () => Input = once(() => (isTerminal(0) ? terminalInput() : pipedInput()));
