// Six ASCII letters and digits fit in 32 bits as a number in base 37, with 0 for the end of a short word.
// The hot loops compare and look up such numbers in place of strings. Read unsigned, they sort as words do.

/** The characters that a key keeps of its word. */
export const KEY_LENGTH = 6;
export const RADIX = 37;

const ALPHABET = ' 0123456789abcdefghijklmnopqrstuvwxyz';

/** For each byte, its digit, whatever its case; 0 if it is no ASCII letter or digit. */
export const DIGITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte < 0x80 ? Math.max(0, ALPHABET.indexOf(String.fromCharCode(byte).toLowerCase())) : 0,
);

/** For each length, what fills a word of that length up to six digits; also how many keys start with it. */
export const PADDING = Int32Array.from({ length: KEY_LENGTH + 1 }, (_, n) => RADIX ** (KEY_LENGTH - n));

/** The first six characters of a lower-case word as a number; 0 unless they are ASCII letters and digits. */
export function pack(word: string): number {
  const length = Math.min(word.length, KEY_LENGTH);
  let packed = 0;
  for (let i = 0; i < length; i++) {
    const digit = DIGITS[word.charCodeAt(i)];
    if (!digit) return 0;
    packed = packed * RADIX + digit;
  }
  return Math.imul(packed, PADDING[length] as number);
}

/** The radix of two digits taken together. */
export const PAIR_RADIX = RADIX * RADIX;

/** For two digits: their characters in the two low bytes, and above those how many are not 0. */
const PAIR_SPELLINGS = Int32Array.from({ length: PAIR_RADIX }, (_, pair) => {
  const first = Math.floor(pair / RADIX);
  const second = pair % RADIX;
  return (
    ALPHABET.charCodeAt(first) |
    (ALPHABET.charCodeAt(second) << 8) |
    ((Math.sign(first) + Math.sign(second)) << 16)
  );
});

/** Writes the characters of key number `n` at `bytes[at]`, and gives their end. It always writes six bytes. */
export function spell(keys: Int32Array, n: number, bytes: Uint8Array, at: number): number {
  const key = keys[n] as number;
  const four = ((key >>> 0) / PAIR_RADIX) | 0;
  const two = (four / PAIR_RADIX) | 0;
  const a = PAIR_SPELLINGS[two] as number;
  const b = PAIR_SPELLINGS[four - two * PAIR_RADIX] as number;
  const c = PAIR_SPELLINGS[(key - Math.imul(four, PAIR_RADIX)) | 0] as number;
  bytes[at] = a;
  bytes[at + 1] = a >> 8;
  bytes[at + 2] = b;
  bytes[at + 3] = b >> 8;
  bytes[at + 4] = c;
  bytes[at + 5] = c >> 8;
  return at + (a >> 16) + (b >> 16) + (c >> 16);
}

const SPELLING = new Uint8Array(KEY_LENGTH);

/** Key number `n` as a string. */
export function unpack(keys: Int32Array, n: number): string {
  const length = spell(keys, n, SPELLING, 0);
  return (Reflect.apply(String.fromCharCode, undefined, SPELLING) as string).slice(0, length);
}
