import { decodeUtf8 } from './encoding.ts';

// What troff refuses as input, and the byte-order mark. SOH, BEL, BS and FF have uses in troff, and stay.
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are the subject
const STRAY = /[\0\v\x0e-\x1f\x80-\x9f\ufeff]/g;
/** Latin and Greek letters need none, nor do dashes and quotes. */
const NEEDS_CLEANING = /[^\t\n -~\xa0-\u02ff\u0370-\u0482\u1e00-\u20cf]/;
// `\p{M}` is slow to test, so a plain range goes before it.
const COMBINING = /[\u0300-\u{10ffff}](?<=\p{M})/u;
const DECOMPOSED = /(?=.[\u0300-\u{10ffff}])\P{M}\p{M}{1,30}/gsu;

/** Whether a byte is an ASCII control character that `cleanText` drops. */
export function isStrayControl(byte: number): boolean {
  return byte === 0 || byte === 0x0b || (byte >= 0x0e && byte < 0x20);
}

/** Text as if saved cleanly: LF line ends, composed accents, no byte-order mark or stray control character. */
export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  const clean = text.replace(/\r\n?/g, '\n').replace(STRAY, '');
  return COMBINING.test(clean) ? clean.replace(DECOMPOSED, (letter) => letter.normalize('NFC')) : clean;
}

/** The clean text of UTF-8 bytes. */
export function textOf(bytes: Uint8Array): string {
  return cleanText(decodeUtf8(bytes));
}

/** Text on one line, with single spaces and none at its ends. Most is so already, and a test is quicker than a search. */
export function singleSpaced(text: string): string {
  return (/[^\S ]| {2}/.test(text) ? text.replace(/\s+/g, ' ') : text).trim();
}
