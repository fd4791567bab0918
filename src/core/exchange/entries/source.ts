/** A file as its reader sees it: a passage at a time, so that a large one is never held as text. */

import { textOf } from '../../text/clean.ts';
import { unstyled } from '../../text/styled.ts';

const PIECE_BYTES = 4 * 1024;

/** Clean text that holds whole entries. */
export interface Passage {
  text: string;
  /** The line of the file, from 1, at an offset into the text. Offsets count UTF-16 units, and must not go down. */
  lineAt(offset: number): number;
}

/** The offset at which the last entry of a text starts, which may be cut short; 0 or less if none is known to. */
export type LastStart = (text: string) => number;

function passage(text: string, firstLine: number): Passage {
  let line = firstLine;
  let lineEnd = text.indexOf('\n');
  const lineAt = (offset: number): number => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return line;
  };
  return { text, lineAt };
}

export class Source {
  /** UTF-8. */
  readonly bytes: Uint8Array;
  /** How far the latest pass has come, in bytes. */
  done = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The text from start to end. Without `lastStart`, it is cut between lines. */
  *passages(lastStart: LastStart = (text) => text.lastIndexOf('\n') + 1): Generator<Passage> {
    const { bytes } = this;
    let [text, line] = ['', 1];
    for (let at = 0; at < bytes.length; ) {
      // A long entry doubles the step, so that it is not searched again and again.
      let end = Math.min(bytes.length, at + Math.max(PIECE_BYTES, text.length));
      // An ASCII byte but LF belongs to no character, accent or line end before it.
      while ((bytes[end] ?? 0) > 0x7f || bytes[end] === 0x0a) end++;
      text += unstyled(textOf(bytes.subarray(at, end)));
      this.done = at = end;
      const cut = at < bytes.length ? lastStart(text) : text.length;
      if (cut <= 0) continue;
      const whole = passage(text.slice(0, cut), line);
      yield whole;
      // One letter beyond Latin-1 makes a string, its slices and all that is joined to them twice as wide, and slower
      // to search. A copy is narrow again if it can be.
      text = /[\u0100-\uffff]/.test(text) ? detached(text.slice(cut)) : text.slice(cut);
      line = whole.lineAt(cut);
    }
  }
}

/** A copy to keep. A string that is cut from a passage keeps all of the passage in memory. */
export function detached<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}
