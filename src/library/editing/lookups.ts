/** What the form asks of the library at each keystroke. The work is bounded, whatever the library's size. */

import { DEFAULT_SEARCH, type Hit } from '../../core/index/database.ts';
import type { Collection } from '../../core/index/hunt/collection.ts';
import { Query } from '../../core/index/words/query.ts';
import { readWords } from '../../core/index/words/words.ts';
import { isNameField, parseFields, valuesOf } from '../../core/records/record.ts';
import { textOf } from '../../core/text/clean.ts';
import { identityOf } from '../../core/work/duplicates/identity.ts';
import { likenessOf } from '../../core/work/duplicates/likeness.ts';
import { tellingWords } from '../../core/work/duplicates/wording.ts';
import { placeKey, type RecordRef, refOf } from '../record-refs.ts';

/** How much text is scanned when the index cannot narrow a query, besides what it does not cover yet. In bytes. */
const SCAN_BUDGET = 2_000_000;
const MOST_CANDIDATES = 4000;
const MOST_READ = 400;
const MOST_COMPLETIONS = 7;
const MOST_DUPLICATES = 3;
const TELLING_WORDS = 3;

/** The first records that hold every word, as far as the budget reaches. */
function* someHits(collection: Collection, words: string, completeLast = false): Generator<Hit> {
  const query = new Query(words, { ...DEFAULT_SEARCH, completeLast });
  if (query.isEmpty()) return;
  let budget = SCAN_BUDGET + Math.min(collection.unindexedBytes, 2 * SCAN_BUDGET);
  let [tried, found] = [0, 0];
  for (const { file, segment, offset, items, isScanned } of collection.candidates(query)) {
    for (const { start, end } of items) {
      if (!query.closestRule(segment.bytes, start, end)) continue;
      yield { file, start: offset + start, bytes: segment.bytes.subarray(start, end) };
      if (++found === MOST_READ) return;
    }
    if (isScanned) budget -= segment.bytes.length;
    else tried += items.length;
    if (budget <= 0 || tried >= MOST_CANDIDATES) return;
  }
}

/** The library's values of a field that have a word beginning with each word typed, the most used first. */
export function completions(collection: Collection, name: string, typed: string): string[] {
  const begun = readWords(typed).folded;
  const names = isNameField(name) ? ['A', 'E'] : [name];
  const uses = new Map<string, number>();
  for (const { bytes } of someHits(collection, typed, true)) {
    const fields = parseFields(textOf(bytes));
    for (const value of names.flatMap((each) => valuesOf(fields, each)))
      uses.set(value, (uses.get(value) ?? 0) + 1);
  }
  const completes = (value: string): boolean => {
    const words = readWords(value).folded;
    return value !== typed.trim() && begun.every((start) => words.some((word) => word.startsWith(start)));
  };
  return [...uses]
    .filter(([value]) => completes(value))
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_COMPLETIONS)
    .map(([value]) => value);
}

/** The records that seem to be the same work as `text`, other than `self`. */
export function duplicatesOf(collection: Collection, text: string, self?: Hit): RecordRef[] {
  const identity = identityOf(text);
  const { title, surnames, year, doi, firstPage, pmid, arxiv } = identity;
  const [author = ''] = surnames;
  const telling = tellingWords(title).sort((a, b) => b.length - a.length);
  const byTitle = (from: number): string =>
    telling.length > from ? [...telling.slice(from, from + TELLING_WORDS), author].join(' ') : '';
  const duplicates = new Map<string, RecordRef>();
  // A slip in one word spoils only one of these searches.
  for (const words of [
    byTitle(0),
    byTitle(TELLING_WORDS),
    firstPage && author && `${author} ${year} ${firstPage}`,
    doi.replace(/^[^/]*/, ''),
    pmid,
    arxiv,
  ]) {
    for (const hit of someHits(collection, words)) {
      if (duplicates.size === MOST_DUPLICATES) break;
      if (hit.file === self?.file && hit.start === self.start) continue;
      const ref = refOf(hit);
      if (likenessOf(identity, identityOf(ref.text))) duplicates.set(placeKey(ref), ref);
    }
  }
  return [...duplicates.values()];
}
