/** Reads what comes before the text of each line of an item, and keeps track of the field that it is in. */

import { isBlankLine, skipInvisible } from '../../records/scan.ts';
import { CR, LF, PERCENT } from '../../text/bytes.ts';

/** What `LineHeads.pass` gives for a line that ends an item. */
export const BLANK = -1;

export class LineHeads {
  /** The line last passed is in a field that is not searched. */
  isIgnored = false;
  /** Some line passed since `reset` starts a field. */
  isRecord = false;
  private readonly ignored = new Uint8Array(256);

  /** `ignore` names the fields to pass over. */
  constructor(ignore: string) {
    for (const name of ignore) if (name > ' ' && name <= '~') this.ignored[name.charCodeAt(0)] = 1;
  }

  reset(): void {
    this.isIgnored = false;
    this.isRecord = false;
  }

  /** The byte offset of the text of the line that starts at `start`, or `BLANK`. */
  pass(bytes: Uint8Array, start: number): number {
    const name = bytes[start] === PERCENT ? (bytes[start + 1] ?? 0) : 0;
    if (name <= PERCENT || name > 0x7f) return this.passUnusual(bytes, start);
    this.isRecord = true;
    this.isIgnored = this.ignored[name] === 1;
    return start + 2;
  }

  private passUnusual(bytes: Uint8Array, start: number): number {
    if (bytes[start] === LF || isBlankLine(bytes, start)) return BLANK;
    let at = skipInvisible(bytes, start);
    if (bytes[at] !== PERCENT) return at;
    at = skipInvisible(bytes, at + 1);
    this.isRecord = true;
    this.isIgnored = this.ignored[bytes[at] ?? 0] === 1;
    return skipName(bytes, bytes[at] === PERCENT ? skipInvisible(bytes, at + 1) : at);
  }
}

/** Passes over the one character that names a field, which is not part of its first word. */
function skipName(bytes: Uint8Array, from: number): number {
  const first = bytes[from] ?? LF;
  if (first === LF || first === CR) return from;
  let at = from + 1;
  if (first >= 0xc0) while (((bytes[at] ?? 0) & 0xc0) === 0x80) at++;
  return at;
}
