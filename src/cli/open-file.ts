import { fstatSync, openSync, readSync } from 'node:fs';
import type { OpenFile } from '../commands/command.ts';

/** Two changes within one tick of a file system's clock get the same time. In milliseconds. */
const TICKS = { fine: 20, coarse: 2000 };

function stampOf(descriptor: number): string | undefined {
  const { ino, size, mtimeMs, ctimeMs } = fstatSync(descriptor);
  const tick = ctimeMs % 1000 === 0 ? TICKS.coarse : TICKS.fine;
  // No program can set the time of the last change, as it can that of the last modification.
  return Date.now() - ctimeMs > tick ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
}

/** The file stays open until the process ends. */
export function openFile(name: string): OpenFile | undefined {
  let descriptor: number;
  try {
    descriptor = openSync(name, 'r');
  } catch {
    return undefined;
  }
  let last = { time: 0, stamp: undefined as string | undefined };
  return {
    // It is asked for before every query, and several of those fit in a millisecond.
    stamp() {
      if (last.time !== Date.now()) last = { time: Date.now(), stamp: stampOf(descriptor) };
      return last.stamp;
    },
    read(start, length) {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
    },
  };
}
