import { textOf } from '../text/clean.ts';
import { type Reading, readWords } from './words.ts';

/** Escapes that are plainly complete, and so cannot reach past the space that follows them. */
const CLOSED_ESCAPE = /\\(?:[*f]?(?:\(..|\[[^\]]{0,40}\])|[*f][^([]|s[-+]?\d|[-&|^%e])/g;

// Decoding and folding a word takes as long as indexing ten plain records, and the same names come again and
// again. So short runs are remembered, by a hash of their bytes.
const MOST_REMEMBERED = 40_000;
const LONGEST_REMEMBERED = 40;
/** `bytes` has a character for each byte of the run. */
const remembered = new Map<number, { bytes: string; reading: Reading | null }>();

function decodeRun(run: Uint8Array): Reading | null {
  const text = textOf(run);
  return text.includes('\\') && text.replace(CLOSED_ESCAPE, '').includes('\\') ? null : readWords(text);
}

/** Reads bytes `start` to `end`, which have no space; null if an escape in them may go on past the end. */
export function readRun(bytes: Uint8Array, start: number, end: number): Reading | null {
  if (end - start > LONGEST_REMEMBERED) return decodeRun(bytes.subarray(start, end));
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 257) + (bytes[at] as number)) & 0x3fffffff;
  const known = remembered.get(hash);
  if (known?.bytes.length === end - start) {
    let at = start;
    while (at < end && known.bytes.charCodeAt(at - start) === bytes[at]) at++;
    if (at === end) return known.reading;
  }
  const run = bytes.subarray(start, end);
  const reading = decodeRun(run);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(hash, { bytes: Reflect.apply(String.fromCharCode, null, run), reading });
  return reading;
}
