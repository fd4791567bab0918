import { InputError } from '../core/diagnostic.ts';
import { nextLine } from '../core/records/scan.ts';
import { concatBytes } from '../core/text/bytes.ts';
import { textOf } from '../core/text/clean.ts';
import { toUtf8 } from '../core/text/encoding.ts';
import type { FileInfo, Files, Input } from './command.ts';

/** Standard input that is all there from the start, as from a file or an earlier tool. */
export function bytesInput(raw: Uint8Array): Input {
  let lines: Uint8Array | undefined;
  return {
    interactive: false,
    all: async () => lines ?? raw,
    hasLine: () => (lines ?? raw).length > 0,
    async line() {
      lines ??= toUtf8(raw).bytes;
      if (lines.length === 0) return undefined;
      const line = lines.subarray(0, nextLine(lines, 0));
      lines = lines.subarray(line.length);
      return textOf(line).replace(/\n$/, '');
    },
  };
}

/** Files that live in memory. A directory exists while some name starts with it. */
export class MemoryFiles implements Files {
  private readonly entries = new Map<string, { bytes: Uint8Array; modified: number }>();
  private clock = 0;

  read(name: string): Uint8Array {
    const entry = this.entries.get(name);
    if (!entry) throw new InputError('unreadable-file', 'no such file', { file: name });
    return entry.bytes;
  }

  info(name: string): FileInfo | undefined {
    const entry = this.entries.get(name);
    if (entry) return { size: entry.bytes.length, modified: entry.modified, isDirectory: false };
    return this.list(name).length > 0 ? { size: 0, modified: 0, isDirectory: true } : undefined;
  }

  write(name: string, bytes: Uint8Array): void {
    this.clock = Math.max(this.clock + 1, Date.now());
    this.entries.set(name, { bytes, modified: this.clock });
  }

  append(name: string, bytes: Uint8Array): void {
    this.write(name, this.entries.has(name) ? concatBytes([this.read(name), bytes]) : bytes);
  }

  remove(name: string): void {
    this.entries.delete(name);
  }

  list(directory: string): string[] {
    return namesWithin(directory, this.entries.keys());
  }

  contents(): Record<string, Uint8Array> {
    return Object.fromEntries(Array.from(this.entries, ([name, { bytes }]) => [name, bytes]));
  }
}

/** What a directory holds, given the paths of all files. */
export function namesWithin(directory: string, paths: Iterable<string>): string[] {
  const prefix = directory === '.' ? '' : directory.replace(/\/?$/, '/');
  const inside = [...paths].filter((path) => path.startsWith(prefix));
  return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, '')))].sort();
}
