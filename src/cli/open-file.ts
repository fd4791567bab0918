import { fstatSync, openSync, readSync } from 'node:fs';
import type { OpenFile } from '../commands/command.ts';
import { sleep } from './sleep.ts';

/** Two changes within one tick of a file system's clock get the same time. In milliseconds. */
const TICKS = { fine: 20, coarse: 2000 };

/** Each stays open until the process ends. */
class DiskFile implements OpenFile {
  readonly size: number;
  private readonly descriptor: number;

  constructor(descriptor: number) {
    this.descriptor = descriptor;
    this.size = fstatSync(descriptor).size;
  }

  stamp(longestWait = 0): string | undefined {
    const { ino, size, mtimeMs, ctimeMs } = fstatSync(this.descriptor);
    // No program can set the time of the last change, as it can that of the last modification.
    const wait = ctimeMs + (ctimeMs % 1000 === 0 ? TICKS.coarse : TICKS.fine) - Date.now();
    if (wait < 0) return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    if (wait >= longestWait) return undefined;
    sleep(wait + 1);
    return this.stamp();
  }

  read(target: ArrayBufferView, at: number, length: number, start: number): number {
    return readSync(this.descriptor, target as Uint8Array, at, length, start);
  }
}

export function openFile(name: string): OpenFile | undefined {
  try {
    return new DiskFile(openSync(name, 'r'));
  } catch {
    return undefined;
  }
}
