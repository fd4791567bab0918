/**
 * The legacy code pages, as the WHATWG Encoding Standard defines them. Node's own decoders differ from a browser's,
 * so neither is relied on. The tables are large: `loadEncoding` fetches this module when a file needs it.
 */

import { createMultibyteDecoder, createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { once } from '../once.ts';
import { concatBytes } from './bytes.ts';

/** Each direction gives undefined for what the code page lacks. */
export interface CodePage {
  decode(raw: Uint8Array): string | undefined;
  encode(text: string): Uint8Array | undefined;
}

const MULTIBYTE = ['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'];
/** A run of ASCII, or one character. Big5 has single codes for Ê and ê with a further accent. */
const PIECE = /[\0-\x7f]+|[Êê][\u0304\u030c]|./gsu;

function orUndefined<From, To>(convert: (from: From) => To): (from: From) => To | undefined {
  return (from) => {
    try {
      return convert(from);
    } catch {
      return undefined;
    }
  };
}

/** Every character that is read from two bytes, or from the three of JIS X 0212, with its code. */
function codesRead(name: string): Map<string, Uint8Array> {
  const decode = createMultibyteDecoder(name, true);
  const prefix = name === 'euc-jp' ? [0x8f] : [];
  const codes = new Map<string, Uint8Array>();
  for (let code = 0x8140; code <= 0xfefe; code++) {
    const bytes = Uint8Array.of(...prefix, code >> 8, code);
    codes.set(decode(bytes), bytes);
  }
  codes.delete('\ufffd');
  return codes;
}

/**
 * The standard reads more than it writes: Hong Kong's characters, JIS X 0212, user-defined ones, and GBK's four-byte
 * codes. A file must be saved as it was read, so those are written one at a time.
 */
function multibyte(name: string): CodePage {
  const decode = orUndefined(createMultibyteDecoder(name));
  const usual = orUndefined(createMultibyteEncoder(name));
  const fourBytes = once(() => orUndefined(createMultibyteEncoder('gb18030')));
  const codes = once(() => codesRead(name));
  const rare = (piece: string): Uint8Array | undefined =>
    name === 'gbk' ? fourBytes()(piece) : codes().get(piece);
  const byPiece = (text: string): Uint8Array | undefined => {
    const parts: Uint8Array[] = [];
    for (const [piece] of text.matchAll(PIECE)) {
      const part = usual(piece) ?? rare(piece);
      if (!part) return undefined;
      parts.push(part);
    }
    return concatBytes(parts);
  };
  return {
    decode,
    encode(text) {
      const raw = usual(text) ?? byPiece(text);
      // The standard writes ¥ as a backslash in Japanese code pages, which troff would take for an escape.
      return raw && decode(raw) === text ? raw : undefined;
    },
  };
}

export function codePage(name: string): CodePage {
  if (MULTIBYTE.includes(name)) return multibyte(name);
  return {
    decode: orUndefined(createSinglebyteDecoder(name)),
    encode: orUndefined(createSinglebyteEncoder(name)),
  };
}
