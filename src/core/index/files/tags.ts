/** Reads and writes the tag file (.ic), whose lines say where the items are. */

import { ItemCursor, nextLine } from '../../records/scan.ts';
import { LF, PERCENT } from '../../text/bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../../text/encoding.ts';
import { IntList } from '../int-list.ts';
import { blocksOfLines } from '../segments.ts';

/** A run of bytes. */
export interface Extent {
  start: number;
  length: number;
}

/** A line of the tag file. */
export interface Tag {
  file: string;
  /** The item's place in the file; undefined if it is the whole file. */
  item?: Extent;
  /** The place of its keys in the key file, if there is one. */
  keys?: Extent;
}

const COMMA = 0x2c;
const ZERO = 0x30;
const COLON = 0x3a;
/** A colon, a comma, two numbers of up to ten digits and a line end. */
export const MOST_BYTES_AFTER_NAME = 23;

function parseTag(line: string): Tag {
  const extent = (found: RegExpExecArray | null): Extent | undefined =>
    found ? { start: Number(found[1]), length: Number(found[2]) } : undefined;
  const keys = /;(\d{1,15}),(\d{1,15})$/.exec(line);
  const rest = line.slice(0, keys?.index);
  const item = /:(\d{1,15}),(\d{1,15})$/.exec(rest);
  return { file: rest.slice(0, item?.index), item: extent(item), keys: extent(keys) };
}

/** The tag at byte `pointer` of a tag file. */
export function tagAt(ic: Uint8Array, pointer: number): Tag {
  return parseTag(decodeUtf8(ic.subarray(pointer, ic.indexOf(LF, pointer))));
}

export function* allTags(ic: Uint8Array): Generator<Tag> {
  for (const lines of blocksOfLines(ic)) yield* lines.filter(Boolean).map(parseTag);
}

/** The files that a tag file names, in order, and whether its items are whole files. */
export function taggedFiles(ic: Uint8Array): { names: string[]; wholeFiles: boolean } {
  const names = new Set<string>();
  let wholeFiles = true;
  for (const { file, item } of allTags(ic)) {
    names.add(file);
    if (item) wholeFiles = false;
  }
  return { names: [...names], wholeFiles: wholeFiles && names.size > 0 };
}

/** `name:start,length`, or the name alone for a whole file. */
export function formatTag({ file, item }: Tag): string {
  return item ? `${file}:${item.start},${item.length}` : file;
}

/** What a tag covers of the item at bytes `start` to `end`: as in Lesk's files, the next blank line too. */
export function taggedLength(bytes: Uint8Array, start: number, end: number): number {
  return nextLine(bytes, end) - start;
}

/** The end of the item that a tag covers at bytes `start` to `end`, if it is a record; otherwise `start`. */
export function taggedRecordEnd(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] === PERCENT && bytes[end - 1] === LF && bytes[end - 2] === LF) return end - 1;
  const item = new ItemCursor(bytes, start);
  return item.next() && item.isRecord ? item.end : start;
}

/** The item of the tag `name:start,length` at byte `pointer` of a tag file, without decoding it. */
export function extentInTag(ic: Uint8Array, pointer: number, end = ic.length): Extent {
  let start = 0;
  let number = 0;
  for (let at = pointer; at < end && ic[at] !== LF; at++) {
    const byte = ic[at] as number;
    if (byte === COMMA) start = number;
    number = byte >= ZERO && byte < COLON ? number * 10 + byte - ZERO : 0;
  }
  return { start, length: number };
}

/** Writes a mark and a number at `bytes[start]`, and gives their end. */
function writeNumber(bytes: Uint8Array, start: number, mark: number, value: number): number {
  bytes[start] = mark;
  let end = start + 2;
  for (let power = 1, tenth = (value / 10) | 0; power <= tenth; power = Math.imul(power, 10)) end++;
  for (let at = end - 1, rest = value | 0; at > start; at--) {
    const higher = (rest / 10) | 0;
    bytes[at] = ZERO + rest - Math.imul(higher, 10);
    rest = higher;
  }
  return end;
}

/** Writes the tags of one file's items, a line each. A million are written in the time strings would take for few. */
export class TagWriter {
  /** The byte offset at which each line ends. */
  readonly ends = new IntList();
  private name = new Uint8Array();
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  /** Starts afresh, with the same buffers. */
  begin(file: string): void {
    this.length = 0;
    this.ends.length = 0;
    this.name = encodeUtf8(file.replace(/[\t\n\r]/g, '?'));
  }

  addFile(): void {
    this.endLine(this.writeName());
  }

  addItem(start: number, length: number): void {
    const at = this.writeName();
    const { bytes } = this;
    this.endLine(writeNumber(bytes, writeNumber(bytes, at, COLON, start), COMMA, length));
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  /** Gives the name's end. */
  private writeName(): number {
    const { name, length } = this;
    const needed = length + name.length + MOST_BYTES_AFTER_NAME;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(needed * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    for (let i = 0; i < name.length; i++) bytes[length + i] = name[i] as number;
    return length + name.length;
  }

  private endLine(at: number): void {
    this.bytes[at] = LF;
    this.length = at + 1;
    this.ends.push(at + 1);
  }
}
