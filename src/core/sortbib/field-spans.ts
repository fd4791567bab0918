import { IntList } from '../index/int-list.ts';
import { nextLine } from '../records/scan.ts';
import { PERCENT, SPACE } from '../text/bytes.ts';

const PERIOD = 0x2e;
const TAB = 0x09;

/** Finds where some fields' values stand in a record's bytes, without decoding it. One serves many records. */
export class FieldSpans {
  /** By the ASCII code of a field's name: the start and end of each of its non-empty values, trimmed. */
  private readonly spans: (IntList | undefined)[] = new Array(128).fill(undefined);
  private readonly lists: IntList[];

  constructor(fields: string) {
    for (const field of fields) this.spans[field.charCodeAt(0)] = new IntList();
    this.lists = this.spans.filter((list) => list !== undefined);
  }

  of(field: string): IntList {
    return this.spans[field.charCodeAt(0)] as IntList;
  }

  readonly has = (field: string): boolean => this.of(field).length > 0;

  /** False for a record so unusual that only `parseFields` can be trusted with it. */
  read(record: Uint8Array): boolean {
    for (const list of this.lists) list.length = 0;
    let list: IntList | undefined;
    let start = 0;
    for (let line = 0; line < record.length; line = nextLine(record, line)) {
      const first = record[line] as number;
      if (first === PERCENT) {
        const name = record[line + 1] ?? 0;
        if (name <= SPACE || name === PERCENT || name >= 0x80) return false;
        if (list && !add(list, record, start, line)) return false;
        list = this.spans[name];
        start = line + 2;
      } else if (mayBeInvisible(first) || (list && first === PERIOD)) return false;
    }
    return !list || add(list, record, start, record.length);
  }
}

/** A control character, or the first byte of a byte-order mark or a C1 control: a `%` may hide behind it. */
function mayBeInvisible(byte: number): boolean {
  return (byte < SPACE && byte !== TAB) || byte === 0xef || byte === 0xc2;
}

/** False if only decoding could tell whether the value is empty. */
function add(list: IntList, record: Uint8Array, from: number, to: number): boolean {
  let start = from;
  let end = to;
  while (start < end && isWhite(record[start] as number)) start++;
  while (start < end && isWhite(record[end - 1] as number)) end--;
  if (start === end) return true;
  list.push(start);
  list.push(end);
  const first = record[start] as number;
  // Unicode's other spaces start with these bytes.
  return !mayBeInvisible(first) && (first < 0xe1 || first > 0xe3);
}

function isWhite(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= 0x0d);
}
