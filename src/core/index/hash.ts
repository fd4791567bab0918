/** Lesk's hash of a key, which gives its place in the entry file. */

import { encodeUtf8 } from '../text/encoding.ts';

/** For the tables that are kept in memory: multiplying by it spreads a number over the high bits. */
export const SCATTER = 0x9e3779b1 | 0;

const step = (n: number, c: number): number => (n + Math.imul(c, n) + (c << (n & 3))) | 0;
/** The absolute value, in integer arithmetic. */
const codeFrom = (n: number, size: number): number => (((n ^ (n >> 31)) - (n >> 31)) >>> 0) % (size >>> 0);

/** The hash code, in a table of `size` codes, of the key that is the first `length` of `bytes`. */
export function codeOfBytes(bytes: Uint8Array, length: number, size: number): number {
  let n = 0;
  for (let i = 0; i < length; i++) n = step(n, bytes[i] as number);
  return codeFrom(n, size);
}

/** The hash code of a key in a table of `size` codes. Of an ASCII word, the first `length` characters may be taken. */
export function codeOf(key: string, size: number, length = key.length): number {
  let n = 0;
  for (let i = 0; i < length; i++) {
    const c = key.charCodeAt(i);
    if (c > 0x7f) return codeFrom(encodeUtf8(key).reduce(step, 0), size);
    n = step(n, c);
  }
  return codeFrom(n, size);
}

/** The first prime that is `least` or more. */
export function nextPrime(least: number): number {
  for (let n = Math.max(2, least); ; n++) {
    let divisor = 2;
    while (divisor * divisor <= n && n % divisor !== 0) divisor++;
    if (divisor * divisor > n) return n;
  }
}
