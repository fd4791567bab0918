/** Which records are worth comparing: those that share a key. No other pair is ever looked at. */

import { IntList } from '../../index/int-list.ts';
import type { Steps } from '../../pause.ts';
import type { Part, RecordTable } from '../../sortbib/record-table.ts';
import { textOf } from '../../text/clean.ts';
import { type Identity, identityOf } from './identity.ts';
import { tellingWords } from './wording.ts';

const KEYS_PER_RECORD = 8;
const NO_KEY = 0;
const RECORDS_PER_STEP = 200;
/** The hashes are sorted in this many lots, so that no sort is long. */
const LOTS = 64;
/** About how much of the search is making the keys. */
const KEYING_SHARE = 0.8;

/** A slip spoils only some of a record's keys. Any may be empty. */
export function duplicateKeys(identity: Identity): string[] {
  const { doi, pmid, arxiv, title, surnames, year, volume, firstPage } = identity;
  const [surname = ''] = surnames;
  const words = tellingWords(title);
  const stems = (some: string[]): string =>
    title && surname ? `${surname} ${some.map((word) => word.slice(0, 4)).join(' ')}` : '';
  return [
    doi,
    pmid,
    arxiv,
    title && title.replaceAll(' ', '') + (words.length > 2 ? '' : ` ${surname} ${year}`),
    stems(words.slice(0, 3)),
    stems(words.slice(-3)),
    firstPage && `${firstPage} ${volume || year} ${surname}`,
    firstPage && title && `${firstPage} ${volume || year} ${words.slice(0, 2).join(' ')}`,
  ];
}

/** FNV-1a. */
function hashOf(key: string): number {
  if (key === '') return NO_KEY;
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash || 1;
}

/** By text, so that after an edit only its segment is read again. */
const knownHashes = new WeakMap<Uint8Array, Int32Array>();

function* hashesOf({ text, bounds, first }: Part, total: number): Steps<Int32Array> {
  const known = knownHashes.get(text);
  if (known) return known;
  const count = bounds.length / 2;
  const hashes = new Int32Array(count * KEYS_PER_RECORD);
  for (let at = 0; at < count; at++) {
    const identity = identityOf(textOf(text.subarray(bounds[2 * at], bounds[2 * at + 1])));
    hashes.set(duplicateKeys(identity).map(hashOf), at * KEYS_PER_RECORD);
    if (at % RECORDS_PER_STEP === 0) yield (KEYING_SHARE * (first + at)) / total;
  }
  knownHashes.set(text, hashes);
  return hashes;
}

/** Calls `visit` with each run of two or more record numbers, ascending, that share the hash of a key. */
export function* forEachSharedKey(
  records: RecordTable,
  visit: (numbers: number[]) => Steps<void>,
): Steps<void> {
  const lots = Array.from({ length: LOTS }, () => new IntList());
  for (const part of records.parts) {
    const hashes = yield* hashesOf(part, records.length);
    for (let at = 0; at < hashes.length; at++) {
      const hash = hashes[at] as number;
      if (hash === NO_KEY) continue;
      const lot = lots[(hash >>> 0) % LOTS] as IntList;
      lot.push(part.first + Math.floor(at / KEYS_PER_RECORD));
      lot.push(hash);
    }
    yield (KEYING_SHARE * part.first) / (records.length || 1);
  }
  for (const [done, { values, length }] of lots.entries()) {
    // As one number, the hash is the higher half and the record's number the lower.
    new BigUint64Array(values.buffer, 0, length / 2).sort();
    for (let start = 0, end = 2; start < length; start = end, end += 2) {
      while (end < length && values[end + 1] === values[start + 1]) end += 2;
      if (end - start === 2) continue;
      const numbers = [...new Set(values.subarray(start, end).filter((_, at) => at % 2 === 0))];
      if (numbers.length > 1)
        for (const _ of visit(numbers)) yield KEYING_SHARE + ((1 - KEYING_SHARE) * done) / LOTS;
    }
  }
}
