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

const POOL_BYTES = 1 << 16;
let pool = new ArrayBuffer(0);
let poolUsed = 0;

/** Making a buffer takes longer than reading a record into it, so small reads share one. */
function allocate(length: number): Uint8Array {
  if (poolUsed + length > pool.byteLength) {
    pool = new ArrayBuffer(Math.max(length, POOL_BYTES));
    poolUsed = 0;
  }
  poolUsed += length;
  return new Uint8Array(pool, poolUsed - length, length);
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
      const bytes = allocate(length);
      const count = readSync(descriptor, bytes, 0, length, start);
      return count === length ? bytes : bytes.subarray(0, count);
    },
  };
}
