import { CR, LF, PERCENT } from '../text/bytes.ts';
import { isStrayControl } from '../text/clean.ts';

/** Skips what cannot be seen at the start of a line: byte-order marks and stray control characters. */
export function skipInvisible(bytes: Uint8Array, from: number): number {
  let at = from;
  for (;;) {
    const byte = bytes[at];
    if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
    else if (byte !== undefined && isStrayControl(byte)) at++;
    else return at;
  }
}

/** The offset just after the line that holds `from`, which ends in LF, CRLF or CR. */
export function nextLine(bytes: Uint8Array, from: number): number {
  const length = bytes.length;
  for (let at = from; at < length; at++) {
    const byte = bytes[at] as number;
    if (byte > CR) continue;
    if (byte === LF) return at + 1;
    if (byte === CR) return bytes[at + 1] === LF ? at + 2 : at + 1;
  }
  return length;
}

/** Whether the line that starts at `from` has nothing to see, and so separates items. */
export function isBlankLine(bytes: Uint8Array, from: number): boolean {
  for (let at = skipInvisible(bytes, from); at < bytes.length; at = skipInvisible(bytes, at + 1)) {
    const byte = bytes[at];
    if (byte !== 0x20 && byte !== 0x09) return byte === LF || byte === CR;
  }
  return true;
}

/**
 * Walks the items of UTF-8 text: runs of lines between blank lines. After `next()` gives true, the item is
 * bytes `start` to `end`, its last line end included.
 */
export class ItemCursor {
  start = 0;
  end: number;
  /** The item has a field, so it is a record and not a heading or a comment. */
  isRecord = false;
  private readonly bytes: Uint8Array;

  /** `from` is the byte offset of a line's start. */
  constructor(bytes: Uint8Array, from = 0) {
    this.bytes = bytes;
    this.end = from;
  }

  next(): boolean {
    const { bytes } = this;
    let at = this.end;
    while (at < bytes.length && isBlankLine(bytes, at)) at = nextLine(bytes, at);
    if (at >= bytes.length) return false;
    this.start = at;
    let isRecord = false;
    do {
      isRecord ||= bytes[skipInvisible(bytes, at)] === PERCENT;
      at = nextLine(bytes, at);
    } while (bytes[at] === PERCENT || !isBlankLine(bytes, at));
    this.end = at;
    this.isRecord = isRecord;
    return true;
  }

  /** Moves to the next item that is a record. */
  nextRecord(): boolean {
    while (this.next()) if (this.isRecord) return true;
    return false;
  }
}
