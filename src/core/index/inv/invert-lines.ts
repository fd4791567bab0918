/** The inv program: an index of whatever tags and keys it is given. */

import { finish } from '../../pause.ts';
import { concatBytes } from '../../text/bytes.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { bytesOf, type IndexFiles, layOut, POINTER_BYTES, Postings, TERMINATOR } from '../files/postings.ts';
import { makeFiles } from '../files/unmade-index.ts';
import { fromKeyLines, type KeyLine } from '../mkey/key-lines.ts';
import { Inverter } from './inv.ts';

/** Lesk's files: the three, and the optional key file. */
export interface LeskIndex extends IndexFiles {
  id?: Uint8Array;
}

export interface InvertSettings {
  tableSize: number;
  writesKeyFile: boolean;
  /** An index to add to, whose table size is kept. */
  base?: LeskIndex;
}

export interface Inverted {
  index: LeskIndex;
  /** What was added. */
  counts: { items: number; keys: number; distinctKeys: number };
}

/** One index after another with the same table size. */
function joinIndexes(first: IndexFiles, second: IndexFiles): IndexFiles {
  const [head, tail] = [new Postings(first), new Postings(second)];
  const { ia, starts, ibBytes } = layOut(head.lengths.map((length, code) => length + tail.list(code).length));
  const postings = new Int32Array(ibBytes / POINTER_BYTES).fill(TERMINATOR);
  for (const [code, start] of starts.entries()) {
    const added = tail.list(code).map((pointer) => pointer + first.ic.length);
    postings.set(head.list(code), start);
    postings.set(added, start + head.list(code).length);
  }
  return { ia, ib: bytesOf(postings), ic: concatBytes([first.ic, second.ic]) };
}

export function invertLines(
  blocks: Iterable<KeyLine[]>,
  { tableSize, writesKeyFile, base }: InvertSettings,
): Inverted {
  const inverter = new Inverter();
  const keyFile = base?.id ? [base.id] : [];
  let keyBytes = base?.id?.length ?? 0;
  const fileKeys = ({ tag, keys }: KeyLine): KeyLine => {
    const bytes = encodeUtf8(`${keys}\n`);
    keyFile.push(bytes);
    keyBytes += bytes.length;
    return { tag: `${tag};${keyBytes - bytes.length},${bytes.length}`, keys };
  };
  let items = 0;
  for (const lines of blocks) {
    inverter.add(fromKeyLines(writesKeyFile ? lines.map(fileKeys) : lines));
    items += lines.length;
  }
  const added = finish(makeFiles(finish(inverter.invert(base ? new Postings(base).tableSize : tableSize))));
  const id = writesKeyFile || base?.id ? concatBytes(keyFile) : undefined;
  return {
    index: { ...(base ? joinIndexes(base, added) : added), id },
    counts: { items, keys: inverter.keyCount, distinctKeys: inverter.distinctKeys },
  };
}
