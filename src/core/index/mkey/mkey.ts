/** Lesk's first step: the tags and keys of a segment's items. */

import { nextLine } from '../../records/scan.ts';
import { CR, LF } from '../../text/bytes.ts';
import { TagWriter } from '../files/tags.ts';
import { IntList } from '../int-list.ts';
import { BLANK, LineHeads } from '../words/line-heads.ts';
import { NonAsciiWords } from '../words/non-ascii-words.ts';
import { DIGITS, pack } from '../words/packing.ts';
import { isAscii, type Reading } from '../words/words.ts';
import { addAccented, UNREAD } from './accented-keys.ts';
import { ByteMap } from './byte-map.ts';
import { KeyRules, type KeySettings } from './keys.ts';
import { PlainKeys } from './plain-keys.ts';

const NO_NAMES = new Uint8Array(256);

/** Gathers the keys of one item after another. It reads the words that `ItemWords` reads, but faster in bulk. */
class KeyMaker {
  /** Packed. A key that cannot be packed is 0 here, and is the next of `spelled`. */
  readonly keys = new IntList();
  /** For each item, where its keys end. */
  readonly keyEnds = new IntList();
  readonly heads: LineHeads;
  readonly spelled: string[] = [];
  /** Some item had more keys than the cap allows. */
  isCapped = false;
  private readonly rules: KeyRules;
  /** 1 for each letter or digit that names a searched field. */
  private readonly searchedNames: Uint8Array;
  private readonly plain: PlainKeys;
  /** The keys that cannot be packed, of the decoded runs that are remembered. */
  private decodedKeys: string[] = [];
  private readonly nonAscii = new NonAsciiWords({
    note: (reading, notes) => this.noteKeys(reading, notes),
    forget: () => {
      this.decodedKeys = [];
    },
  });
  private itemStart = 0;

  constructor(settings: KeySettings) {
    this.rules = new KeyRules(settings);
    this.plain = new PlainKeys(this.rules);
    this.searchedNames = DIGITS.map((digit, byte) =>
      Number(digit > 0 && !settings.ignore.includes(String.fromCharCode(byte))),
    );
    this.heads = new LineHeads(settings.ignore);
  }

  clear(): void {
    this.keys.length = 0;
    this.keyEnds.length = 0;
    this.itemStart = 0;
    this.spelled.length = 0;
    this.isCapped = false;
  }

  /** Adds to the present item the keys of the lines from byte `start` on, and gives the first that is blank. */
  addLines(bytes: Uint8Array, map: ByteMap, start: number): number {
    const { heads, plain, keys } = this;
    heads.reset();
    // Plain words are taken many lines at a time, from here up to whatever interrupts them.
    let from = start;
    let line = start;
    while (line < bytes.length) {
      const text = heads.pass(bytes, line);
      if (text === BLANK) break;
      if (heads.isIgnored) {
        plain.add(map, from, line, keys);
        line = nextLine(bytes, map.nextStop(text, NO_NAMES));
        from = line;
        continue;
      }
      if (text > line) map.dropLetter(text - 1);
      // Once in a record, one searched field after another changes nothing.
      const names = heads.isRecord ? this.searchedNames : NO_NAMES;
      let stop = map.nextStop(text, names);
      while (stop < bytes.length && bytes[stop] !== LF && bytes[stop] !== CR) {
        stop = map.wordStart(stop);
        plain.add(map, from, stop, keys);
        from = this.addDecoded(bytes, stop);
        stop = map.nextStop(from, names);
      }
      line = bytes[stop] === LF ? stop + 1 : nextLine(bytes, stop);
    }
    plain.add(map, from, line, keys);
    if (this.rules.settings.keyCap > 0) this.cap();
    return line;
  }

  /** Ends the present item, and says whether it had a key. */
  endItem(): boolean {
    if (this.keys.length === this.itemStart) return false;
    this.itemStart = this.keys.length;
    this.keyEnds.push(this.itemStart);
    return true;
  }

  /** Gives the run's end. */
  private addDecoded(bytes: Uint8Array, start: number): number {
    const end = addAccented(bytes, start, this.plain, this.keys);
    if (end !== UNREAD) return end;
    const place = this.nonAscii.read(bytes, start);
    const notes = this.nonAscii.notes.values;
    for (let at = place + 1, end = at + (notes[place] as number); at < end; at++) {
      this.keys.push(notes[at] as number);
      if (notes[at] === 0) this.spelled.push(this.decodedKeys[notes[++at] as number] as string);
    }
    return this.nonAscii.end;
  }

  /** The keys of a decoded run's ASCII and folded words, after the count of their notes: packed, or 0 and a place. */
  private noteKeys({ ascii, folded }: Reading, notes: IntList): void {
    const distinct = new Set(ascii.concat(folded).flatMap((word) => this.rules.keysOf(word)));
    const head = notes.length;
    notes.push(0);
    for (const key of distinct) {
      const packed = isAscii(key) ? pack(key) : 0;
      notes.push(packed);
      if (packed === 0) notes.push(this.decodedKeys.push(key) - 1);
    }
    notes.values[head] = notes.length - head - 1;
  }

  private cap(): void {
    const { keys } = this;
    while (keys.length > this.itemStart + this.rules.settings.keyCap) {
      this.isCapped = true;
      if (keys.values[--keys.length] === 0) this.spelled.pop();
    }
  }
}

/** One segment to find the keys of. It can be sent to another thread, and so can the result. */
export interface KeyJob {
  file: string;
  /** Where `bytes` start in the file. */
  offset: number;
  bytes: Uint8Array;
  settings: KeySettings;
}

/** Tags and their keys: what passes from mkey to inv. An item with no key is left out. */
export interface KeyedItems {
  /** A line for each item. */
  tags: Uint8Array;
  /** For each item, where its line ends in `tags`. */
  tagEnds: Int32Array;
  /** The keys of all items, packed. A key that cannot be packed is 0 here, and is the next of `spelled`. */
  keys: Int32Array;
  spelled: string[];
  /** For each item, where its keys end in `keys`. */
  keyEnds: Int32Array;
}

export interface KeyedSegment extends KeyedItems {
  /** How many of its items are records, with or without keys. */
  records: number;
  /** Some item had more keys than the cap allows. */
  isCapped: boolean;
}

const tags = new TagWriter();
let last: { settings: KeySettings; maker: KeyMaker } | undefined;

/** Segments come by the hundred with equal settings, so one maker keeps its buffers and what it has learnt. */
function makerFor(settings: KeySettings): KeyMaker {
  if (!last || (last.settings !== settings && JSON.stringify(last.settings) !== JSON.stringify(settings))) {
    last = { settings, maker: new KeyMaker(settings) };
  }
  last.maker.clear();
  return last.maker;
}

/** This is the step that threads can share. */
export function makeKeys({ file, offset, bytes, settings }: KeyJob): KeyedSegment {
  const maker = makerFor(settings);
  tags.begin(file);
  let records = 0;
  const map = ByteMap.of(bytes);
  for (
    let start = 0, next = 0;
    start < bytes.length && !(settings.wholeFiles && maker.isCapped);
    start = next
  ) {
    // As in Lesk's files, a tag takes in the blank line after its item.
    next = nextLine(bytes, maker.addLines(bytes, map, start));
    if (settings.wholeFiles) continue;
    if (maker.endItem()) tags.addItem(offset + start, next - start);
    if (maker.heads.isRecord) records++;
  }
  if (settings.wholeFiles && maker.endItem()) tags.addFile();
  return {
    tags: tags.toBytes(),
    tagEnds: tags.ends.toArray(),
    keys: maker.keys.toArray(),
    spelled: Array.from(maker.spelled),
    keyEnds: maker.keyEnds.toArray(),
    records: settings.wholeFiles ? 1 : records,
    isCapped: maker.isCapped,
  };
}

/** The buffers of a result. They are no one else's, so `postMessage` may transfer them. */
export function buffersOf({ tags, tagEnds, keys, keyEnds }: KeyedItems): ArrayBuffer[] {
  return [tags, tagEnds, keys, keyEnds].map(({ buffer }) => buffer as ArrayBuffer);
}
