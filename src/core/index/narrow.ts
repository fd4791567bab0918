import { gallop } from './cursors.ts';
import type { MatchRule } from './database.ts';
import { IntList } from './int-list.ts';
import type { KeyRules } from './keys.ts';
import type { Query } from './query.ts';
import type { Term } from './term.ts';

/** Posting lists, in memory or on a disk. */
export interface PostingLists {
  /** For each code, the length of its list. */
  readonly lengths: Int32Array;
  /** The items posted under a code, as ascending byte offsets into the tag file. It is good until the next call. */
  list(code: number): Int32Array;
}

/** Trying one candidate costs about as much as reading this many postings. */
const POSTINGS_PER_CANDIDATE = 4000;
/** A few lists leave few candidates, whatever the length of the query. */
const MOST_LISTS = 8;

const scratch = new IntList();

/** Keeps those of the first `count` pointers that are in `list` too, and gives their number. */
function keepCommon(pointers: Int32Array, count: number, list: Int32Array): number {
  let kept = 0;
  for (let i = 0, at = 0; i < count; i++) {
    const pointer = pointers[i] as number;
    at = gallop(list, at, pointer);
    if (at === list.length) break;
    if (list[at] === pointer) pointers[kept++] = pointer;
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
 */
export function narrow(
  postings: PostingLists,
  rules: KeyRules,
  query: Query,
  rule: MatchRule,
): Int32Array | undefined {
  if (!rules.covers(query.settings)) return undefined;
  const { lengths } = postings;
  const terms = query.required(rule);
  const codes: number[] = [];
  for (let i = 0; i < terms.length; i++) rules.addCodes(terms[i] as Term, lengths.length, codes);
  if (codes.length === 0) return undefined;
  const shortest = postings.list(takeShortest(codes, lengths));
  const pointers = scratch.reserve(shortest.length);
  pointers.set(shortest);
  let count = shortest.length;
  for (let lists = 1; count > 1 && codes.length > 0 && lists < MOST_LISTS; lists++) {
    const code = takeShortest(codes, lengths);
    if ((lengths[code] as number) > count * POSTINGS_PER_CANDIDATE) break;
    count = keepCommon(pointers, count, postings.list(code));
  }
  return pointers.slice(0, count);
}
