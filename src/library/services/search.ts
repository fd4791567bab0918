import type { Hit } from '../../core/index/database.ts';
import type { Collection } from '../../core/index/hunt/collection.ts';
import { Filter } from '../../core/search/filter.ts';
import { type Passage, passagesIn } from '../../core/search/passages.ts';
import { parseSearch } from '../../core/search/syntax.ts';
import type { Library } from '../library.ts';
import { findRecord, type RecordRef, recordAtLine, refOf } from '../places.ts';
import type { Citation } from '../search/citation.ts';
import { Listing } from '../search/listing.ts';
import { paced } from '../search/pace.ts';
import { type Question, searchOf } from '../search/question.ts';
import { type Row, refAt, referenceRow, textRow } from '../search/rows.ts';
import type { Suggestions } from '../search/suggestions.ts';
import { SEGMENT_SIZE } from '../segments.ts';

/** Some rows of a search's results, as far as they are known. */
export interface View {
  count: number;
  /** The records, or texts, in the library. */
  total: number;
  /** Until it is, `count` may grow. */
  isCounted: boolean;
  /** Until they are, the rows may change. */
  isSettled: boolean;
  from: number;
  rows: Row[];
  /** The record of row 0, wherever `from` is. */
  first?: RecordRef;
}

/** A record, and its row in the results. */
export interface Listed {
  row: number;
  ref: RecordRef;
}

// In milliseconds. A keystroke is answered as soon as its rows are known, unless a moment more would give the
// count too; and it is answered with what there is, if they are slow to come.
const [MOMENT, KEYSTROKE, PROGRESS] = [5, 16, 200];
const MOST_PASSAGES = 20;
/** In bytes. */
const QUICKLY_SCANNED = 2_000_000;

/** The search box. A call for an earlier question than the latest may end in `Cancelled`. */
export class SearchService {
  private readonly library: Library;
  /** Held weakly, so that an old index is not kept for the sake of an old search. */
  private readonly listings = new WeakMap<Collection, Listing>();
  private latest = 0;

  constructor(library: Library) {
    this.library = library;
  }

  /** Rows `from` to just before `to`, at once. Until all is known, `lookAgain` gives a later state. */
  async look(question: Question, from: number, to: number): Promise<View> {
    const listing = this.listingOf(question);
    const moment = performance.now() + MOMENT;
    const isEnough = (): boolean =>
      listing.results.isSettledTo(to) && (listing.isCounted || performance.now() > moment);
    await listing.advance(isEnough, KEYSTROKE);
    return this.viewOf(listing, from, to);
  }

  /** The same rows once there is something new to show, or after a while. */
  async lookAgain(question: Question, from: number, to: number): Promise<View> {
    const listing = this.listingOf(question);
    const { results } = listing;
    const [wasSettled, hadRows] = [results.isSettledTo(to), results.count > from];
    const hasNews = (): boolean =>
      results.isSettledTo(to) ? listing.isCounted || !wasSettled : !hadRows && results.count > from;
    await listing.advance(hasNews, PROGRESS);
    return this.viewOf(listing, from, to);
  }

  /** The record of a row, or of the last one if there are fewer. */
  async recordAt(question: Question, row: number): Promise<Listed | undefined> {
    const listing = this.listingOf(question);
    const { results } = listing;
    await listing.advance(() => results.isSettledTo(row + 1));
    const last = Math.min(row, results.count - 1);
    return last < 0 ? undefined : { row: last, ref: refAt(results, last) };
  }

  /** Where some records stand after a change, if they are still near their old places and in the results. */
  async follow(question: Question, refs: RecordRef[]): Promise<(Listed | undefined)[]> {
    const { snapshot } = this.library;
    const listing = this.listingOf(question);
    const followed = [];
    for (const ref of refs)
      followed.push(await this.listed(listing, findRecord(snapshot, ref, SEGMENT_SIZE)));
    return followed;
  }

  /** The record that holds a line of a file, or else the next one. */
  recordAtLine(question: Question, file: string, line: number): Promise<Listed | undefined> {
    return this.listed(this.listingOf(question), recordAtLine(this.library.snapshot, file, line));
  }

  /** The line, from 1, on which a record starts. */
  lineOf({ file, start }: RecordRef): number {
    return this.library.snapshot.lineAt(file, start);
  }

  async cite(record: RecordRef): Promise<Citation> {
    return (await import('../search/citation.ts')).citationFor(this.library, record);
  }

  /** As `cite`, but not if it would hold up searches: with much text unindexed, or for a record just changed. */
  async previewCitation(record: RecordRef): Promise<Citation | undefined> {
    const { references, snapshot } = this.library;
    const isQuick = references.collection.unindexedBytes <= QUICKLY_SCANNED;
    return isQuick && findRecord(snapshot, record, SEGMENT_SIZE) ? this.cite(record) : undefined;
  }

  passages(text: string, file: string): Passage[] {
    const { sought } = new Filter(parseSearch(text).clauses, true);
    return passagesIn(this.library.snapshot.bytes(file), sought, MOST_PASSAGES);
  }

  async suggest(question: Question): Promise<Suggestions> {
    const listing = this.listingOf(question);
    const { suggest } = await import('../search/suggestions.ts');
    return paced(suggest(question, listing.results.collection), listing.isWanted);
  }

  private listingOf(question: Question): Listing {
    const { collection } = this.library[question.scope];
    const search = searchOf(question);
    const kept = this.listings.get(collection);
    if (kept?.search === search && kept.isWanted()) return kept;
    const number = ++this.latest;
    const listing = new Listing(search, collection, this.library.snapshot, () => number === this.latest);
    this.listings.set(collection, listing);
    return listing;
  }

  private viewOf({ results, count, total, isCounted }: Listing, from: number, to: number): View {
    const { collection, filter } = results;
    const rowOf = collection.wholeFiles ? textRow : referenceRow;
    const rows = results.slice(from, to).map((hit) => rowOf(hit, filter.sought));
    const first = results.count > 0 ? refAt(results, 0) : undefined;
    return { count, total, isCounted, isSettled: results.isSettledTo(to), from, rows, first };
  }

  private async listed(listing: Listing, hit: Hit | undefined): Promise<Listed | undefined> {
    if (!hit) return undefined;
    const { results } = listing;
    await listing.advance(() => results.hasPassed(hit));
    const rowOf = (): number | undefined => results.rowOf(hit);
    const soFar = rowOf();
    if (soFar === undefined) return undefined;
    await listing.advance(() => results.isSettledTo(soFar + 1));
    return { row: rowOf() ?? soFar, ref: refOf(hit) };
  }
}
