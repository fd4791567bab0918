/** What Lesk's three files do not say: which text they were made from, and by what rules. Plain JSON. */

import { finish, ranges, type Steps } from '../../pause.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import type { KeySettings } from '../mkey/keys.ts';
import { checksum } from './checksum.ts';
import type { IndexFiles } from './postings.ts';

/** Raise it whenever a text would get other keys, so that older indexes are no longer trusted. */
export const VERSION = 1;
/** A file's checksum is those of its parts of this size, joined. */
export const SUMMED_BYTES = 4 << 20;

export interface IndexedSegment {
  /** Of its file, when the index was made. */
  name: string;
  id: string;
  /** Its place in that file, in bytes. */
  offset: number;
  length: number;
  /** Its lines in the tag file, in bytes. */
  tagStart: number;
  tagEnd: number;
  /** Some of its keys were left out, so it has to be scanned all the same. */
  isCapped: boolean;
}

export interface IndexStatistics {
  records: number;
  /** Repeats included. */
  keys: number;
  distinctKeys: number;
  codesUsed: number;
  textBytes: number;
}

export interface Manifest {
  version: number;
  settings: KeySettings & { tableSize: number };
  statistics: IndexStatistics;
  files: string[];
  segments: IndexedSegment[];
  /** Of the index's files and of all the rest of this. */
  checksum: string;
}

export interface BuiltIndex extends IndexFiles {
  /** The sorted distinct keys, a line each; empty if they were not asked for. */
  keys: Uint8Array;
  manifest: Manifest;
}

export type Description = Omit<Manifest, 'version' | 'checksum'>;

/** The checksums of some files, in the order given. */
export function* sumsOf(...files: Uint8Array[]): Steps<string> {
  let sums = '';
  for (const file of files) {
    for (const [start, end] of ranges(file.length, SUMMED_BYTES)) {
      sums += checksum(file.subarray(start, end));
      yield 1;
    }
  }
  return sums;
}

/** Binds a description to the `sumsOf` ia, ib, ic and keys, so that a change to either shows. */
export function seal(sums: string, description: Description): Manifest {
  const { settings, statistics, files, segments } = description;
  const all = JSON.stringify([settings, statistics, files, segments]) + sums;
  return { ...description, version: VERSION, checksum: checksum(encodeUtf8(all)) };
}

/** Whether a stored index is, byte for byte, one that this version built. Any part may be missing. */
export function isIndexSound(stored: { [Part in keyof BuiltIndex]?: unknown }): stored is BuiltIndex {
  const manifest = stored.manifest as Manifest | null | undefined;
  const isWhole = [stored.ia, stored.ib, stored.ic, stored.keys].every((file) => file instanceof Uint8Array);
  if (!isWhole || manifest?.version !== VERSION) return false;
  const { ia, ib, ic, keys } = stored as BuiltIndex;
  return manifest.checksum === seal(finish(sumsOf(ia, ib, ic, keys)), manifest).checksum;
}
