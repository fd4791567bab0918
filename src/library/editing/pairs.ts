/** Finding duplicates. Each record's two keys are hashed, and only records that share a hash are compared. */

import type { Hit } from '../../core/index/database.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import type { Pause } from '../../core/pause.ts';
import { lastValue, parseFields } from '../../core/records/record.ts';
import { textOf } from '../../core/text/clean.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import {
  duplicateKeys,
  type Identity,
  identityOf,
  type Likeness,
  likenessOf,
} from '../../core/work/duplicates/identity.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { allSegments, type FileSegment, hitsIn } from '../places.ts';

/** A record, and the earliest one that it seems to repeat. */
export interface Pair {
  first: Hit;
  second: Hit;
  likeness: Likeness;
}

interface Suspect {
  hit: Hit;
  identity: Identity;
}

/** Of the distinct works that share a key, as a book's chapters share its DOI, only the latest are compared. */
const MOST_RIVALS = 40;
const NO_KEY = 0;

/** For each record of a segment, the hashes of its two keys. */
const hashLists = new WeakMap<Uint8Array, Int32Array>();

/** FNV-1a. */
function hashOf(key: string): number {
  if (key === '') return NO_KEY;
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash || 1;
}

function hashesOf(stretch: FileSegment): Int32Array {
  const keysOf = ({ bytes }: Hit): string[] => duplicateKeys(identityOf(textOf(bytes)));
  const hashes =
    hashLists.get(stretch.bytes) ?? Int32Array.from([...hitsIn(stretch)].flatMap(keysOf), hashOf);
  hashLists.set(stretch.bytes, hashes);
  return hashes;
}

async function repeatedHashes(stretches: readonly FileSegment[], pause: Pause): Promise<Set<number>> {
  let length = 0;
  for (const [done, stretch] of stretches.entries()) {
    length += hashesOf(stretch).length;
    await pause(done, stretches.length);
  }
  const all = new Int32Array(length);
  for (const hashes of stretches.map(hashesOf)) {
    length -= hashes.length;
    all.set(hashes, length);
  }
  return new Set(all.sort().filter((hash, at) => hash !== NO_KEY && hash === all[at - 1]));
}

/** Names a pair of records by what they are, so that the name outlasts moving them or tidying their fields. */
export function pairName(first: string, second: string): string {
  const markOf = (text: string): string => {
    const fields = parseFields(text);
    return JSON.stringify([Object.values(identityOf(text)), lastValue(fields, 'L'), lastValue(fields, 'U')]);
  };
  return checksum(encodeUtf8([first, second].map(markOf).sort().join()));
}

/** The library's likely duplicates, in file order, without the pairs whose names are in `distinct`. */
export async function findPairs(
  snapshot: FileSnapshot,
  distinct: ReadonlySet<string>,
  pause: Pause,
): Promise<Pair[]> {
  const stretches = allSegments(snapshot);
  const repeated = await repeatedHashes(stretches, pause);
  const rivals = new Map<number, Suspect[]>();
  const pairs: Pair[] = [];
  const pairWith = (rival: Suspect, { hit, identity }: Suspect): boolean => {
    const likeness = likenessOf(rival.identity, identity);
    if (
      !likeness ||
      (distinct.size > 0 && distinct.has(pairName(textOf(rival.hit.bytes), textOf(hit.bytes))))
    ) {
      return false;
    }
    pairs.push({ first: rival.hit, second: hit, likeness });
    return true;
  };
  for (const stretch of stretches) {
    const hashes = hashesOf(stretch);
    if (!hashes.some((hash) => repeated.has(hash))) continue;
    for (const [index, hit] of [...hitsIn(stretch)].entries()) {
      const shared = [...hashes.subarray(2 * index, 2 * index + 2)].filter((hash) => repeated.has(hash));
      if (shared.length === 0) continue;
      const suspect = { hit, identity: identityOf(textOf(hit.bytes)) };
      if (shared.some((hash) => rivals.get(hash)?.some((rival) => pairWith(rival, suspect)))) continue;
      for (const hash of shared) rivals.set(hash, [...(rivals.get(hash) ?? []), suspect].slice(-MOST_RIVALS));
    }
    await pause();
  }
  return pairs;
}
