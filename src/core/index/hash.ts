import { encodeUtf8 } from '../text/encoding.ts';
import { isAscii } from './words.ts';

/** The hash code of a key in a table of `size` codes. */
export function codeOf(key: string, size: number): number {
  const bytes = isAscii(key) ? undefined : encodeUtf8(key);
  let n = 0;
  for (let i = 0; i < (bytes ?? key).length; i++) {
    const c = bytes?.[i] ?? key.charCodeAt(i);
    n = (n + Math.imul(c, n) + (c << (n & 3))) | 0;
  }
  return Math.abs(n) % size;
}

/** The first prime that is `least` or more. */
export function nextPrime(least: number): number {
  for (let n = Math.max(2, least); ; n++) {
    let divisor = 2;
    while (divisor * divisor <= n && n % divisor !== 0) divisor++;
    if (divisor * divisor > n) return n;
  }
}
