import { InputError } from '../../diagnostic.ts';
import { LF } from '../../text/bytes.ts';
import { cleanText } from '../../text/clean.ts';
import { decodeUtf8, encodeUtf8 } from '../../text/encoding.ts';
import { IntList } from '../int-list.ts';
import { blocksOfLines } from '../segments.ts';
import { pack, unpack } from '../words/packing.ts';
import type { KeyedItems } from './mkey.ts';

const PACKABLE = /^[a-z0-9]{1,6}$/;

/** One item as it passes from mkey to inv in a pipe. */
export interface KeyLine {
  tag: string;
  /** With spaces between. */
  keys: string;
}

export function toKeyLines({ tags, keys, keyEnds, spelled }: KeyedItems): KeyLine[] {
  const tagLines = decodeUtf8(tags).split('\n');
  let next = 0;
  const words = Array.from(keys, (key, n) => (key ? unpack(keys, n) : spelled[next++]));
  return Array.from(keyEnds, (end, item) => ({
    tag: tagLines[item] ?? '',
    keys: words.slice(keyEnds[item - 1] ?? 0, end).join(' '),
  }));
}

/** The keys are taken as they are: any string without a blank will do. */
export function fromKeyLines(lines: readonly KeyLine[]): KeyedItems {
  const [keys, keyEnds, tagEnds] = [new IntList(), new IntList(), new IntList()];
  const spelled: string[] = [];
  for (const line of lines) {
    for (const key of line.keys.match(/[^ \t]+/g) ?? []) {
      const packed = PACKABLE.test(key) ? pack(key) : 0;
      keys.push(packed);
      if (packed === 0) spelled.push(key);
    }
    keyEnds.push(keys.length);
  }
  const tags = encodeUtf8(lines.map(({ tag }) => `${tag}\n`).join(''));
  for (let at = tags.indexOf(LF); at >= 0; at = tags.indexOf(LF, at + 1)) tagEnds.push(at + 1);
  return { tags, tagEnds: tagEnds.toArray(), keys: keys.toArray(), spelled, keyEnds: keyEnds.toArray() };
}

/** Reads lines of `tag TAB keys`, some thousands at a time. */
export function* parseKeyLines(bytes: Uint8Array, file: string): Generator<KeyLine[]> {
  let line = 0;
  for (const block of blocksOfLines(bytes)) {
    yield block.flatMap((text) => {
      line++;
      const tab = text.indexOf('\t');
      if (tab > 0)
        return { tag: text.slice(0, tab).replace(/^\ufeff/, ''), keys: cleanText(text.slice(tab + 1)) };
      if (text.trim() === '') return [];
      const message = 'expected a tag, a tab and keys, as mkey writes them (without -s)';
      throw new InputError('bad-key-line', message, { file, line });
    });
  }
}
