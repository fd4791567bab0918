import { nextLine } from '../records/scan.ts';
import { IntList } from './int-list.ts';
import { ItemWords } from './item-words.ts';
import { KeyRules, type KeySettings } from './keys.ts';
import { pack } from './packing.ts';
import { TagWriter } from './tags.ts';
import { isAscii, type Reading } from './words.ts';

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

/** Gathers the keys of one item after another. */
class KeyMaker {
  readonly keys = new IntList();
  readonly keyEnds = new IntList();
  readonly words: ItemWords;
  spelled: string[] = [];
  isCapped = false;
  private readonly rules: KeyRules;
  private readonly oddKeys = new WeakMap<Reading, readonly (number | string)[]>();
  private itemStart = 0;

  constructor(settings: KeySettings) {
    this.rules = new KeyRules(settings);
    this.words = new ItemWords(settings.ignore, settings.shortest);
  }

  clear(): void {
    this.keys.length = 0;
    this.keyEnds.length = 0;
    this.itemStart = 0;
    this.spelled = [];
    this.isCapped = false;
  }

  /** Adds the keys of the words last read to the present item. */
  addKeys(): void {
    const { words, rules } = this;
    const { values, length } = words.packed;
    for (let i = 0, odd = 0; i < length; i++) {
      const word = values[i] as number;
      if (word === 0) for (const key of this.keysOfRun(words.odd[odd++] as Reading)) this.add(key);
      else {
        const key = rules.packedKey(word);
        if (key !== 0) this.add(key);
      }
    }
  }

  /** Ends the present item, and says whether it had a key. */
  endItem(): boolean {
    if (this.keys.length === this.itemStart) return false;
    this.itemStart = this.keys.length;
    this.keyEnds.push(this.itemStart);
    return true;
  }

  private add(key: number | string): void {
    const { keyCap } = this.rules.settings;
    if (keyCap > 0 && this.keys.length - this.itemStart >= keyCap) this.isCapped = true;
    else if (typeof key === 'number') this.keys.push(key);
    else {
      this.keys.push(0);
      this.spelled.push(key);
    }
  }

  /** The keys of an odd run's ASCII words and of its folded words, packed where they can be. */
  private keysOfRun(reading: Reading): readonly (number | string)[] {
    let keys = this.oddKeys.get(reading);
    if (!keys) {
      const distinct = new Set(
        [...reading.ascii, ...reading.folded].flatMap((word) => this.rules.keysOf(word)),
      );
      keys = Array.from(distinct, (key) => (isAscii(key) ? pack(key) : key));
      this.oddKeys.set(reading, keys);
    }
    return keys;
  }
}

let last: { settings: string; maker: KeyMaker } | undefined;

/** Segments come by the hundred with equal settings, so one maker keeps its buffers and what it has learnt. */
function makerFor(settings: KeySettings): KeyMaker {
  const name = JSON.stringify(settings);
  if (last?.settings !== name) last = { settings: name, maker: new KeyMaker(settings) };
  last.maker.clear();
  return last.maker;
}

/** The tags and keys of a segment's items: the first of Lesk's two steps, and the one that threads can share. */
export function makeKeys({ file, offset, bytes, settings }: KeyJob): KeyedSegment {
  const maker = makerFor(settings);
  const tags = new TagWriter(file);
  let records = 0;
  const { words } = maker;
  for (
    let start = 0, next = 0;
    start < bytes.length && !(settings.wholeFiles && maker.isCapped);
    start = next
  ) {
    // As in Lesk's files, a tag takes in the blank line after its item.
    next = nextLine(bytes, words.readItem(bytes, start));
    maker.addKeys();
    if (settings.wholeFiles) continue;
    if (maker.endItem()) tags.addItem(offset + start, next - start);
    if (words.isRecord) records++;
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
