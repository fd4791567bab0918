import { nextLine, skipInvisible } from '../records/scan.ts';
import { PERCENT } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';

/** Walks the fields of a record without decoding it. After `next()` gives true, the field is `start` to `end`. */
export class FieldCursor {
  name = '';
  start = 0;
  end: number;
  private valueStart = 0;
  private readonly bytes: Uint8Array;
  private readonly limit: number;

  /** The record is bytes `start` to `end`. */
  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.bytes = bytes;
    this.limit = end;
    this.end = this.fieldFrom(start);
  }

  /** Moves to the next field, or the next with one of some names. */
  next(names?: string): boolean {
    const { bytes } = this;
    while (this.end < this.limit) {
      this.start = this.end;
      let at = skipInvisible(bytes, this.start) + 1;
      if (bytes[at] === PERCENT) at++;
      const first = bytes[at] ?? 0;
      const length = first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
      this.name = length === 1 ? String.fromCharCode(first) : textOf(bytes.subarray(at, at + length));
      this.valueStart = at + length;
      this.end = this.fieldFrom(nextLine(bytes, at));
      if (names === undefined || names.includes(this.name)) return true;
    }
    return false;
  }

  /** The field's clean troff text. */
  get value(): string {
    return textOf(this.bytes.subarray(this.valueStart, this.end)).trim();
  }

  private fieldFrom(line: number): number {
    const { bytes, limit } = this;
    let at = line;
    while (at < limit && bytes[at] !== PERCENT && bytes[skipInvisible(bytes, at)] !== PERCENT) {
      at = nextLine(bytes, at);
    }
    return Math.min(at, limit);
  }
}

/** The value of the last field of a name that has one, as refer takes it. Empty if there is none. */
export function lastValueIn(name: string, bytes: Uint8Array, start?: number, end?: number): string {
  let value = '';
  for (const field = new FieldCursor(bytes, start, end); field.next(name); ) value = field.value || value;
  return value;
}
