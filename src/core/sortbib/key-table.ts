import { IntList } from '../index/int-list.ts';
import { oneLine, parseFields } from '../records/record.ts';
import { BACKSLASH, SPACE } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { isSimpleName } from '../work/name-fields.ts';
import { FieldSpans } from './field-spans.ts';
import {
  ARTICLE_REACH,
  articleLength,
  type Filing,
  fieldFor,
  filingOf,
  filingText,
  filingTexts,
  STAND_INS,
  valueRange,
} from './filing.ts';
import { KeyBytes } from './key-bytes.ts';
import type { SortKey } from './keys.ts';

const LONGEST_NAME = 100;
const DETAILS = 'Y';
/** What `Sort name` and `Sort title` start with, and the bit that makes an ASCII letter small. */
const [HINT, SMALL] = [encodeUtf8('sort '), 0x20];

/** Whether bytes are one line of ASCII that prints as it stands. */
function isSimple(record: Uint8Array, start: number, end: number, filing: Filing): boolean {
  for (let at = start; at < end; at++) {
    const byte = record[at] as number;
    if (byte < SPACE || byte > 0x7e || byte === BACKSLASH) return false;
    if (filing === 'date' && (byte < 0x30 || byte > 0x39)) return false;
  }
  return true;
}

/** For a few bytes, this is quicker than a decoder. */
function asciiText(record: Uint8Array, start: number, end: number): string {
  const codes: number[] = new Array(end - start);
  for (let at = start; at < end; at++) codes[at - start] = record[at] as number;
  return String.fromCharCode(...codes);
}

/** The sort keys of records, which are numbered from 0 as they are added. */
export class KeyTable {
  readonly keyBytes = new KeyBytes();
  /** Where each record's keys start in `keyBytes`, and then where the last one's end. */
  readonly starts = new IntList();
  private readonly keys: readonly SortKey[];
  private readonly spans: FieldSpans;

  constructor(keys: readonly SortKey[]) {
    this.keys = keys;
    this.spans = new FieldSpans(
      keys.map(({ field }) => (field === 'A' ? `A${STAND_INS}` : field)).join('') + DETAILS,
    );
    this.starts.push(0);
  }

  /** Takes a record's UTF-8 bytes, and gives its number. */
  add(record: Uint8Array): number {
    if (this.spans.read(record) && !this.hasSortHint(record)) this.writeFromBytes(record);
    else this.writeFromText(textOf(record));
    this.starts.push(this.keyBytes.length);
    return this.starts.length - 2;
  }

  /** Negative if record `a` sorts before `b`. The first `depth` bytes of their keys are known to be equal. */
  compare(a: number, b: number, depth = 0): number {
    const starts = this.starts.values;
    return this.keyBytes.compare(
      (starts[a] as number) + depth,
      (starts[b] as number) + depth,
      starts[a + 1] as number,
    );
  }

  private hasSortHint(record: Uint8Array): boolean {
    const { values, length } = this.spans.of(DETAILS);
    for (let index = 0; index < length; index += 2) {
      for (let at = values[index] as number, matched = 0; at < (values[index + 1] as number); at++) {
        matched = ((record[at] as number) | SMALL) === HINT[matched] ? matched + 1 : 0;
        if (matched === HINT.length) return true;
      }
    }
    return false;
  }

  private writeFromText(text: string): void {
    const fields = parseFields(text);
    for (const key of this.keys) {
      for (const text of filingTexts(fields, key)) this.keyBytes.writeText(text);
      this.keyBytes.endKey();
    }
  }

  /** Writes what `writeFromText` would, but makes no string of a value in plain ASCII. */
  private writeFromBytes(record: Uint8Array): void {
    for (const key of this.keys) {
      const field = fieldFor(key, this.spans.has);
      const filing = filingOf(field);
      const { values, length } = this.spans.of(field);
      const [first, last] = valueRange(key, filing, length / 2);
      for (let index = first; index < last; index++) {
        const start = values[2 * index] as number;
        const end = values[2 * index + 1] as number;
        if (isSimple(record, start, end, filing) && this.writeSimple(record, start, end, filing)) continue;
        this.keyBytes.writeText(filingText(oneLine(textOf(record.subarray(start, end))), filing));
      }
      this.keyBytes.endKey();
    }
  }

  /** False, with nothing written, for a name that needs more thought. */
  private writeSimple(record: Uint8Array, start: number, end: number, filing: Filing): boolean {
    let from = start;
    if (filing === 'name') {
      const name = end - start < LONGEST_NAME ? asciiText(record, start, end) : '';
      if (!isSimpleName(name)) return false;
      from += name.lastIndexOf(' ') + 1;
    } else if (filing === 'title' || filing === 'body') {
      from += articleLength(asciiText(record, start, Math.min(end, start + ARTICLE_REACH)), filing);
    }
    this.keyBytes.writeAscii(record, from, end);
    if (filing === 'name') this.keyBytes.writeAsciiPart(record, start, from);
    this.keyBytes.endValue();
    return true;
  }
}
