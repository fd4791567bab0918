import { nextLine } from '../../records/scan.ts';
import { TagWriter } from '../files/tags.ts';
import { ByteMap } from './byte-map.ts';
import { KeyMaker } from './key-maker.ts';
import type { KeySettings } from './keys.ts';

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

/** The tags and keys of a segment's items: the first of Lesk's two steps, and the one that threads can share. */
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
    spelled: maker.spelled,
    keyEnds: maker.keyEnds.toArray(),
    records: settings.wholeFiles ? 1 : records,
    isCapped: maker.isCapped,
  };
}

/** The buffers of a job or its result. They are no one else's, so `postMessage` may transfer them. */
export function buffersOf(message: KeyJob | KeyedItems): ArrayBuffer[] {
  const arrays =
    'bytes' in message ? [message.bytes] : [message.tags, message.tagEnds, message.keys, message.keyEnds];
  return arrays.map(({ buffer }) => buffer as ArrayBuffer);
}
