/** Intersects whole posting lists, for a citation. The search box's resumable walk is in `lookup.ts`. */

import type { MatchRule } from '../database.ts';
import { IntList } from '../int-list.ts';
import type { KeyRules } from '../mkey/keys.ts';
import type { Query } from '../words/query.ts';
import type { Term } from '../words/term.ts';
import { gallop } from './cursors.ts';

/** Posting lists, in memory or on a disk. */
export interface PostingLists {
  /** For each code, the length of its list. */
  readonly lengths: Int32Array;
  /** The postings of a code, as ascending byte offsets into the tag file. It is good until the next call. */
  list(code: number): Int32Array;
}

/** Trying one candidate costs about as much as reading this many postings. */
const POSTINGS_PER_CANDIDATE = 4000;
/** A few lists leave few candidates, whatever the length of the query. */
const MOST_LISTS = 8;
const BLOCK = 64;

const scratch = new IntList();

/**
 * Keeps those of the first `count` pointers that are in `list` too, and gives their number. Galloping a short way
 * guesses wrong at every other step, so this walks from block to block, and halves a whole block with no branch.
 */
function keepCommon(pointers: Int32Array, count: number, list: Int32Array): number {
  const lastBlock = list.length - BLOCK;
  let kept = 0;
  let block = 0;
  let i = 0;
  for (; i < count; i++) {
    const pointer = pointers[i] as number;
    while (block < lastBlock && (list[block + BLOCK] as number) <= pointer) block += BLOCK;
    if (block > lastBlock) break;
    let at = block;
    at += 32 & ~((pointer - (list[at + 32] as number)) >> 31);
    at += 16 & ~((pointer - (list[at + 16] as number)) >> 31);
    at += 8 & ~((pointer - (list[at + 8] as number)) >> 31);
    at += 4 & ~((pointer - (list[at + 4] as number)) >> 31);
    at += 2 & ~((pointer - (list[at + 2] as number)) >> 31);
    at += 1 & ~((pointer - (list[at + 1] as number)) >> 31);
    if (list[at] === pointer) pointers[kept++] = pointer;
  }
  for (let at = block; i < count; i++) {
    const pointer = pointers[i] as number;
    at = gallop(list, at, pointer);
    if (at < list.length && list[at] === pointer) pointers[kept++] = pointer;
  }
  return kept;
}

/** Takes the code with the shortest list out of `codes`. */
function takeShortest(codes: number[], lengths: Int32Array): number {
  let best = 0;
  for (let i = 1; i < codes.length; i++) {
    if ((lengths[codes[i] as number] as number) < (lengths[codes[best] as number] as number)) best = i;
  }
  const code = codes[best] as number;
  codes[best] = codes[codes.length - 1] as number;
  codes.pop();
  return code;
}

/**
 * The candidates for a query, as ascending pointers into the tag file; undefined if it has no key. Lists are
 * intersected from the shortest up, and only while that is cheaper than trying the candidates that are left.
 * The result is good until the next call.
 */
export function findCandidates(
  postings: PostingLists,
  rules: KeyRules,
  query: Query,
  rule: MatchRule,
): Readonly<IntList> | undefined {
  if (!rules.covers(query.settings)) return undefined;
  const { lengths } = postings;
  const terms = query.required(rule);
  const codes: number[] = [];
  for (let i = 0; i < terms.length; i++) rules.addCodes(terms[i] as Term, lengths.length, codes);
  if (codes.length === 0) return undefined;
  const shortest = postings.list(takeShortest(codes, lengths));
  scratch.length = 0;
  const pointers = scratch.reserve(shortest.length);
  pointers.set(shortest);
  let count = shortest.length;
  for (let lists = 1; count > 1 && codes.length > 0 && lists < MOST_LISTS; lists++) {
    const code = takeShortest(codes, lengths);
    if ((lengths[code] as number) > count * POSTINGS_PER_CANDIDATE) break;
    count = keepCommon(pointers, count, postings.list(code));
  }
  scratch.length = count;
  return scratch;
}
