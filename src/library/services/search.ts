import type { Hit } from '../../core/index/database.ts';
import type { Collection } from '../../core/index/hunt/collection.ts';
import { Filter } from '../../core/search/filter.ts';
import { type Passage, passagesIn } from '../../core/search/passages.ts';
import { type Reference, referenceOf } from '../../core/search/reference.ts';
import { parseSearch } from '../../core/search/syntax.ts';
import type { Tag } from '../../core/search/tags.ts';
import { readWork } from '../../core/work/read.ts';
import type { Work } from '../../core/work/work.ts';
import type { Confirm } from '../editing/confirm.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { findRecord, placeKey, type RecordRef, recordAtLine, refOf, type Selection } from '../record-refs.ts';
import type { Browsing } from '../search/browsing.ts';
import type { Citation } from '../search/citation.ts';
import { citedFor, papersIn } from '../search/cited.ts';
import { Listing } from '../search/listing.ts';
import type { Citing } from '../search/papers.ts';
import { type Question, searchOf } from '../search/question.ts';
import { type Row, refAt, referenceRow, tableRow, textRow } from '../search/rows.ts';
import type { Suggestions } from '../search/suggestions.ts';
import { inSlices } from '../search/time-slices.ts';
import { SEGMENT_SIZE } from '../segments.ts';
import { Cancelled } from '../tasks.ts';
import { Service } from './service.ts';

/** The rows that the page wants: `from` to just before `to`. */
export interface Range {
  from: number;
  to: number;
  isTable: boolean;
}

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

// In milliseconds. A keystroke is answered with the best of the hits that a moment finds, if those fill its rows,
// and with what there is if they are slow to come. So its time does not grow with the library.
const [MOMENT, KEYSTROKE, PROGRESS] = [8, 16, 200];
const MOST_PASSAGES = 20;
const MOST_BROWSINGS = 20;
/** Of a longer record only the start is shown as a reference. In UTF-16 units. */
const LONGEST_READ = 100_000;
/** In bytes. */
const QUICKLY_SCANNED = 2_000_000;

/** The search box. A call for an earlier question than the latest may end in `Cancelled`. */
export class SearchService extends Service {
  /** Held weakly, so that an old index is not kept for the sake of an old search. */
  private readonly listings = new WeakMap<Collection, Listing>();
  /** The counts for some searches, so that going back to one is quick. */
  private readonly browsings = new WeakMap<FileSnapshot, { papers: unknown; made: Map<string, Browsing> }>();
  private latest = 0;
  private latestSearch = '';
  private latestCount = 0;

  /** Some rows, at once. Until all is known, `lookAgain` gives a later state. */
  async look(question: Question, range: Range): Promise<View> {
    const listing = await this.listingOf(question);
    const moment = performance.now() + MOMENT;
    const { results } = listing;
    const isEnough = (): boolean =>
      (listing.isCounted && results.isSettledTo(range.to)) ||
      (results.count >= range.to && performance.now() > moment);
    await listing.advance(isEnough, KEYSTROKE);
    return this.viewOf(listing, range);
  }

  /** The same rows once there is something new to show, or after a while. */
  async lookAgain(question: Question, range: Range): Promise<View> {
    const { from, to } = range;
    const listing = await this.listingOf(question);
    const { results } = listing;
    const [wasSettled, hadRows] = [results.isSettledTo(to), results.count > from];
    const hasNews = (): boolean =>
      results.isSettledTo(to) ? listing.isCounted || !wasSettled : !hadRows && results.count > from;
    await listing.advance(hasNews, PROGRESS);
    return this.viewOf(listing, range);
  }

  /** The record of a row, or of the last one if there are fewer. */
  async recordAt(question: Question, row: number): Promise<Listed | undefined> {
    const listing = await this.listingOf(question);
    const { results } = listing;
    await listing.advance(() => results.isSettledTo(row + 1));
    const last = Math.min(row, results.count - 1);
    return last < 0 ? undefined : { row: last, ref: refAt(results, last) };
  }

  /** Where some records stand after a change, if they are still near their old places and in the results. */
  async follow(question: Question, refs: RecordRef[]): Promise<(Listed | undefined)[]> {
    const listing = await this.listingOf(question);
    const { snapshot } = this.library;
    const followed = [];
    for (const ref of refs)
      followed.push(await this.listed(listing, findRecord(snapshot, ref, SEGMENT_SIZE)));
    return followed;
  }

  /** The record that holds a line of a file, or else the next one. */
  async recordAtLine(question: Question, file: string, line: number): Promise<Listed | undefined> {
    const listing = await this.listingOf(question);
    return this.listed(listing, recordAtLine(this.library.snapshot, file, line));
  }

  /** The counts of a search's hits. It ends in `Cancelled` at a newer search or count, or at `stopBrowsing`. */
  async browse(question: Question, wanted: string): Promise<Browsing> {
    const number = ++this.latestCount;
    const listing = await this.listingOf(question);
    const isWanted = (): boolean => number === this.latestCount && listing.isWanted();
    const { snapshot } = this.library;
    const papers = await papersIn(this.library, snapshot);
    const kept = this.browsings.get(snapshot);
    const made = kept && kept.papers === papers ? kept.made : new Map<string, Browsing>();
    this.browsings.set(snapshot, { papers, made });
    const key = JSON.stringify([searchOf({ ...question, order: undefined }), wanted]);
    const browsing =
      made.get(key) ??
      (await (await import('../search/browsing.ts')).browse(this.library, listing, wanted, isWanted));
    // The first, which is mostly that of the whole library, is the dearest to make again.
    if (made.size > MOST_BROWSINGS) made.delete([...made.keys()][1] ?? '');
    made.set(key, browsing);
    return browsing;
  }

  stopBrowsing(): void {
    this.latestCount++;
  }

  async knownTags(facet: Tag['facet'], typed: string): Promise<string[]> {
    return (await import('../search/tagging.ts')).knownTags(this.library, facet, typed);
  }

  /** Gives how many records it changed. */
  async tag(selection: Selection, tag: Tag, isOn: boolean, confirm: Confirm): Promise<number> {
    return (await import('../search/tagging.ts')).tagSelected(this.library, selection, tag, isOn, confirm);
  }

  /** The documents that cite a record. */
  async citing(record: RecordRef): Promise<Citing[]> {
    return (await papersIn(this.library, this.library.snapshot))?.citing.get(placeKey(record)) ?? [];
  }

  /** What a record means, and the line, from 1, on which it starts. */
  read({ file, start, text }: RecordRef): { work: Work; reference: Reference; line: number } {
    const work = readWork(text.slice(0, LONGEST_READ));
    return { work, reference: referenceOf(work), line: this.library.snapshot.lineAt(file, start) };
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
    const { sought } = new Filter(parseSearch(text).clauses, { wholeFiles: true });
    return passagesIn(this.library.snapshot.bytes(file), sought, MOST_PASSAGES);
  }

  async suggest(question: Question): Promise<Suggestions> {
    const listing = await this.listingOf(question);
    const { suggest } = await import('../search/suggestions.ts');
    return inSlices(suggest(question, listing.results.collection, listing.cited), listing.isWanted);
  }

  private async listingOf(question: Question): Promise<Listing> {
    const { library } = this;
    const { snapshot } = library;
    const { collection } = library[question.scope];
    const search = searchOf(question);
    this.latestSearch = search;
    const cited = await citedFor(search, library, snapshot);
    if (this.latestSearch !== search) throw new Cancelled('superseded');
    if (library.snapshot !== snapshot) return this.listingOf(question);
    const kept = this.listings.get(collection);
    if (kept?.search === search && kept.isWanted() && kept.cited === cited) return kept;
    const number = ++this.latest;
    const listing = new Listing(search, collection, snapshot, () => number === this.latest, cited);
    this.listings.set(collection, listing);
    return listing;
  }

  private viewOf({ results, count, total, isCounted }: Listing, { from, to, isTable }: Range): View {
    const { collection, filter } = results;
    const rowOf = collection.wholeFiles ? textRow : isTable ? tableRow : referenceRow;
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
