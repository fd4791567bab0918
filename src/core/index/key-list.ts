import { concatBytes, LF } from '../text/bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../text/encoding.ts';
import type { DistinctKeys } from './inv.ts';
import { unpack } from './packing.ts';
import { ranges, type Steps } from './steps.ts';

const KEYS_PER_STEP = 16_384;

/** Distinct keys as a key list: a line each, in the order of `<` on strings. */
export function* writeKeyList({ packed, spelled }: DistinctKeys): Steps<Uint8Array> {
  const numbers = new Uint32Array(packed).sort();
  yield 1;
  const others = spelled.sort();
  const chunks: Uint8Array[] = [];
  let other = 0;
  for (const [from, to] of ranges(numbers.length, KEYS_PER_STEP)) {
    let lines = '';
    for (const number of numbers.subarray(from, to)) {
      const key = unpack(number);
      while (other < others.length && (others[other] as string) < key) lines += `${others[other++]}\n`;
      lines += `${key}\n`;
    }
    chunks.push(encodeUtf8(lines));
    yield 1;
  }
  if (other < others.length) chunks.push(encodeUtf8(`${others.slice(other).join('\n')}\n`));
  return concatBytes(chunks);
}

/** The distinct keys of an index, sorted, which the hash cannot give back. */
export class KeyList {
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The keys that start with `prefix`, in order; all of them for ''. */
  startingWith(prefix: string): string[] {
    const start = this.firstWhere((key) => key >= prefix);
    const end = this.firstWhere((key) => key >= prefix && !key.startsWith(prefix));
    return start < end ? decodeUtf8(this.bytes.subarray(start, end - 1)).split('\n') : [];
  }

  /** The byte offset of the first key that passes a test that all later keys pass. */
  private firstWhere(test: (key: string) => boolean): number {
    const { bytes } = this;
    let low = 0;
    let high = bytes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = middle === 0 ? 0 : bytes.lastIndexOf(LF, middle - 1) + 1;
      const end = Math.max(middle, bytes.indexOf(LF, middle));
      if (test(decodeUtf8(bytes.subarray(start, end)))) high = start;
      else low = end + 1;
    }
    return low;
  }
}
