/**
 * Files are held as UTF-8 and otherwise untouched, so that `fromUtf8` gives back the user's own bytes.
 * Byte-order marks, line ends and the like are dropped only when text is read out (`clean.ts`).
 */

import { InputError } from '../diagnostic.ts';
import type { CodePage } from './code-pages.ts';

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
  'gbk',
  'big5',
  'shift_jis',
  'euc-jp',
  'euc-kr',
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

/** Its row 0x80-0x9F; the rest is Latin-1. It is what stray bytes are read as, which cannot wait for a module. */
const WINDOWS_1252_C1 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const windows1252 = (byte: number): string => WINDOWS_1252_C1[byte - 0x80] ?? String.fromCharCode(byte);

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
      parts.push(lenientUtf8.decode(bytes.subarray(from, at)), windows1252(byte));
      from = at + 1;
    }
    at += length || 1;
  }
  return parts.join('') + lenientUtf8.decode(bytes.subarray(from));
}

/** Quicker than `surveyUtf8`, where the platform has one. */
export type Utf8Test = (bytes: Uint8Array) => boolean;

/** Counts well-formed non-ASCII sequences and stray bytes, passing over ASCII 16 bytes at a time. */
export function surveyUtf8(bytes: Uint8Array): { good: number; stray: number } {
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

function detectEncoding(raw: Uint8Array, isUtf8?: Utf8Test): Omit<Transcoded, 'bytes'> {
  if (raw[0] === 0xff && raw[1] === 0xfe) return { encoding: 'utf-16le', guessed: false };
  if (raw[0] === 0xfe && raw[1] === 0xff) return { encoding: 'utf-16be', guessed: false };
  const head = raw.subarray(0, SNIFF_BYTES);
  const zeroShare = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length / (head.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.3 && even < 0.02) return { encoding: 'utf-16le', guessed: true };
  if (even > 0.3 && odd < 0.02) return { encoding: 'utf-16be', guessed: true };
  if (isUtf8?.(raw)) return { encoding: 'utf-8', guessed: false };
  const { good, stray } = surveyUtf8(raw);
  // A legacy code page almost never forms UTF-8 by chance, so a mixture is UTF-8 with pasted-in bytes.
  return { encoding: stray > good * 20 ? 'windows-1252' : 'utf-8', guessed: stray > 0 };
}

function windows1252ToUtf8(raw: Uint8Array): Uint8Array {
  const table = Array.from({ length: 256 }, (_, byte) => encodeUtf8(windows1252(byte)));
  const out = new Uint8Array(raw.reduce((size, byte) => size + (table[byte]?.length ?? 0), 0));
  let at = 0;
  for (let i = 0; i < raw.length; i++) {
    const byte = raw[i] ?? 0;
    if (byte < 0x80) out[at++] = byte;
    else for (const part of table[byte] ?? []) out[at++] = part;
  }
  return out;
}

const codePages = new Map<Encoding, CodePage>();

export const isLoaded = (encoding: Encoding): boolean =>
  encoding.startsWith('utf-') || codePages.has(encoding);

/** Must come before a code page is named to `toUtf8` or `fromUtf8`. Detection needs none. */
export async function loadEncoding(encoding: Encoding | undefined): Promise<void> {
  if (!encoding || isLoaded(encoding)) return;
  codePages.set(encoding, (await import('./code-pages.ts')).codePage(encoding));
}

function loaded(encoding: Encoding): CodePage {
  const codePage = codePages.get(encoding);
  if (!codePage) throw new Error(`the code page ${encoding} is not loaded`);
  return codePage;
}

/** The code page that an XML file says it is in. Editors leave that stale, so it counts only if the file is not UTF-8. */
export function declaredEncoding(raw: Uint8Array): Encoding | undefined {
  const head = lenientUtf8.decode(raw.subarray(0, 100)).toLowerCase();
  const label = /^<\?xml [^>]*encoding=["']([\w-]+)/.exec(head)?.[1]?.replace(/^gb\d+$/, 'gbk');
  const name = label?.replace(/^iso-8859-1$/, 'windows-1252');
  const encoding = ENCODINGS.find((known) => known === name && !known.startsWith('utf-'));
  return encoding && detectEncoding(raw).guessed ? encoding : undefined;
}

/** A file's bytes as UTF-8. The encoding is detected unless it is given. UTF-8 input is not copied. */
export function toUtf8(raw: Uint8Array, chosen?: Encoding, isUtf8?: Utf8Test): Transcoded {
  const { encoding, guessed } = chosen ? { encoding: chosen, guessed: false } : detectEncoding(raw, isUtf8);
  if (encoding === 'utf-8') return { bytes: raw, encoding, guessed };
  if (encoding === 'windows-1252') return { bytes: windows1252ToUtf8(raw), encoding, guessed };
  const text = encoding.startsWith('utf-16')
    ? new TextDecoder(encoding, { ignoreBOM: true }).decode(raw)
    : loaded(encoding).decode(raw);
  if (text === undefined) throw new InputError('wrong-encoding', `it cannot be read as ${encoding}`);
  return { bytes: encodeUtf8(text), encoding, guessed };
}

/** The inverse of `toUtf8`; undefined if the text now has a character that the encoding lacks. */
export function fromUtf8(bytes: Uint8Array, encoding: Encoding): Uint8Array | undefined {
  if (encoding === 'utf-8') return bytes;
  const text = decodeUtf8(bytes);
  if (!encoding.startsWith('utf-16')) return loaded(encoding).encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

export function isPdf(bytes: Uint8Array): boolean {
  return lenientUtf8.decode(bytes.subarray(0, 5)) === '%PDF-';
}

/** Whether UTF-8 bytes are data and not text: a stray control character is text, a rash of them is not. */
export function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const controls = head.filter((byte) => byte === 0 || (byte > 0x0d && byte < 0x20)).length;
  return (
    isPdf(head) || controls > Math.max(3, head.length / 40) || (controls > 0 && controls * 4 >= head.length)
  );
}
