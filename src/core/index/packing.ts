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

const CHARACTERS = Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));

/** Writes the characters of key number `n` at `bytes[at]`, and gives their end. It may write up to six bytes. */
export function spell(keys: Int32Array, n: number, bytes: Uint8Array, at: number): number {
  let rest = (keys[n] as number) >>> 0;
  let end = at;
  for (let place = KEY_LENGTH - 1; place >= 0; place--) {
    const higher = (rest / RADIX) >>> 0;
    const digit = (rest - Math.imul(higher, RADIX)) & 0xff;
    bytes[at + place] = CHARACTERS[digit] as number;
    end += (digit + 0xff) >> 8;
    rest = higher;
  }
  return end;
}

export function unpack(packed: number): string {
  let word = '';
  for (let rest = packed >>> 0, length = 1; rest > 0; length++) {
    const weight = PADDING[length] as number;
    word += ALPHABET.charAt(Math.floor(rest / weight));
    rest %= weight;
  }
  return word;
}
