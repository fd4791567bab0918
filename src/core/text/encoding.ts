/**
 * Files are held as UTF-8 and otherwise untouched, so that `fromUtf8` gives back the user's own bytes.
 * Byte-order marks, line ends and the like are dropped only when text is read out (`clean.ts`).
 */

import { InputError } from '../diagnostic.ts';

const DOUBLE_BYTE = ['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'] as const;
const isDoubleByte = (encoding: Encoding): boolean => DOUBLE_BYTE.some((name) => name === encoding);

export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'iso-8859-2',
  'iso-8859-15',
  'koi8-r',
  'macintosh',
  ...DOUBLE_BYTE,
] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface Transcoded {
  bytes: Uint8Array;
  encoding: Encoding;
  /** Nothing in the file settled the encoding, so the user should be told. */
  guessed: boolean;
}

const encoder = new TextEncoder();
const lenientUtf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const SNIFF_BYTES = 4096;

// Some Node versions decode this code page as Latin-1, so its row 0x80-0x9F is spelled out.
const WINDOWS_1252_C1 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function codePage(encoding: Encoding): string {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  if (encoding !== 'windows-1252') return new TextDecoder(encoding).decode(all);
  const latin1 = String.fromCharCode(...all);
  return latin1.slice(0, 0x80) + WINDOWS_1252_C1 + latin1.slice(0xa0);
}
const WINDOWS_1252 = codePage('windows-1252');

export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(text);
}

/** The length of the well-formed UTF-8 sequence that starts at `at` with a non-ASCII byte, or 0. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  const second = bytes[at + 1] ?? 0;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (second < low || second > high) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 2; i < length; i++) if (((bytes[at + i] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}

/** Decodes UTF-8. A byte that is not UTF-8 is read as Windows-1252, never replaced or dropped. */
export function decodeUtf8(bytes: Uint8Array): string {
  const text = lenientUtf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const parts: string[] = [];
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at] ?? 0;
    const length = byte < 0x80 ? 1 : sequenceLength(bytes, at);
    if (length === 0) {
      parts.push(lenientUtf8.decode(bytes.subarray(from, at)), WINDOWS_1252.charAt(byte));
      from = at + 1;
    }
    at += length || 1;
  }
  return parts.join('') + lenientUtf8.decode(bytes.subarray(from));
}

/** Counts well-formed non-ASCII sequences and stray bytes, passing over ASCII 16 bytes at a time. */
function surveyUtf8(bytes: Uint8Array): { good: number; stray: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastBlock = bytes.length - 16;
  let good = 0;
  let stray = 0;
  for (let at = 0; at < bytes.length; ) {
    for (; at <= lastBlock; at += 16) {
      const first = view.getInt32(at, true) | view.getInt32(at + 4, true);
      if (((first | view.getInt32(at + 8, true) | view.getInt32(at + 12, true)) & 0x80808080) !== 0) break;
    }
    while (at < bytes.length && (bytes[at] as number) < 0x80) at++;
    if (at === bytes.length) break;
    const length = sequenceLength(bytes, at);
    if (length) good++;
    else stray++;
    at += length || 1;
  }
  return { good, stray };
}

function detectEncoding(raw: Uint8Array): Omit<Transcoded, 'bytes'> {
  if (raw[0] === 0xff && raw[1] === 0xfe) return { encoding: 'utf-16le', guessed: false };
  if (raw[0] === 0xfe && raw[1] === 0xff) return { encoding: 'utf-16be', guessed: false };
  const head = raw.subarray(0, SNIFF_BYTES);
  const zeroShare = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length / (head.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.3 && even < 0.02) return { encoding: 'utf-16le', guessed: true };
  if (even > 0.3 && odd < 0.02) return { encoding: 'utf-16be', guessed: true };
  const { good, stray } = surveyUtf8(raw);
  // A legacy code page almost never forms UTF-8 by chance, so a mixture is UTF-8 with pasted-in bytes.
  return { encoding: stray > good * 20 ? 'windows-1252' : 'utf-8', guessed: stray > 0 };
}

function codePageToUtf8(raw: Uint8Array, encoding: Encoding): Uint8Array {
  const table = Array.from(codePage(encoding), encodeUtf8);
  const out = new Uint8Array(raw.reduce((size, byte) => size + (table[byte]?.length ?? 0), 0));
  let at = 0;
  for (let i = 0; i < raw.length; i++) {
    const byte = raw[i] ?? 0;
    if (byte < 0x80) out[at++] = byte;
    else for (const part of table[byte] ?? []) out[at++] = part;
  }
  return out;
}

function doubleByteToUtf8(raw: Uint8Array, encoding: Encoding): Uint8Array {
  try {
    return encodeUtf8(new TextDecoder(encoding, { fatal: true }).decode(raw));
  } catch {
    throw new InputError('wrong-encoding', `it cannot be read as ${encoding}`);
  }
}

/** For each UTF-16 unit that a legacy encoding has, its byte, or its two bytes as one number. */
function codesOf(encoding: Encoding): Map<number, number> {
  if (!isDoubleByte(encoding))
    return new Map(Array.from(codePage(encoding), (char, byte) => [char.charCodeAt(0), byte]));
  const decoder = new TextDecoder(encoding);
  const codes = new Map<number, number>();
  // Downwards, so that of two codes for one character the lower is kept.
  for (let code = 0xfefe; code >= 0; code = code === 0x8140 ? 0xff : code - 1) {
    const char = decoder.decode(code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code));
    if (char.length === 1 && char !== '\ufffd') codes.set(char.charCodeAt(0), code);
  }
  return codes;
}

/** A file's bytes as UTF-8. The encoding is detected unless it is given. UTF-8 input is not copied. */
export function toUtf8(raw: Uint8Array, chosen?: Encoding): Transcoded {
  const { encoding, guessed } = chosen ? { encoding: chosen, guessed: false } : detectEncoding(raw);
  if (encoding === 'utf-8') return { bytes: raw, encoding, guessed };
  if (isDoubleByte(encoding)) return { bytes: doubleByteToUtf8(raw, encoding), encoding, guessed };
  const bytes = encoding.startsWith('utf-16')
    ? encodeUtf8(new TextDecoder(encoding, { ignoreBOM: true }).decode(raw))
    : codePageToUtf8(raw, encoding);
  return { bytes, encoding, guessed };
}

/** The inverse of `toUtf8`; undefined if the text now has a character that the encoding lacks. */
export function fromUtf8(bytes: Uint8Array, encoding: Encoding): Uint8Array | undefined {
  if (encoding === 'utf-8') return bytes;
  const text = decodeUtf8(bytes);
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const codeOf = codesOf(encoding);
  const out = new Uint8Array(text.length * 2);
  let at = 0;
  for (let i = 0; i < text.length; i++) {
    const code = codeOf.get(text.charCodeAt(i));
    if (code === undefined) return undefined;
    if (code > 0xff) out[at++] = code >> 8;
    out[at++] = code;
  }
  return out.slice(0, at);
}

/** Whether UTF-8 bytes are data and not text: a stray control character is text, a rash of them is not. */
export function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const controls = head.filter((byte) => byte === 0 || (byte > 0x0d && byte < 0x20)).length;
  const isPdf = lenientUtf8.decode(head.subarray(0, 5)) === '%PDF-';
  return isPdf || controls > Math.max(3, head.length / 40) || (controls > 0 && controls * 4 >= head.length);
}
