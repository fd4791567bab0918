import { type Hit, MATCH_RULES } from '../index/database.ts';
import type { Collection, PlacedSegment } from '../index/hunt/collection.ts';
import { IntList } from '../index/int-list.ts';
import type { Pause, Steps } from '../pause.ts';
import { ItemCursor } from '../records/scan.ts';
import { candidatesOfAny } from './candidates.ts';
import { type Cited, Filter, MISS } from './filter.ts';
import { type Order, parseSearch } from './syntax.ts';

const RECORDS_PER_STEP = 256;
const FOLDED = MATCH_RULES.indexOf('folded');
/** `firstResults` takes the best of this many hits. */
const MOST_RANKED = 2000;

/** The hits of one rank, in file order, in eight bytes each. */
class HitList {
  /** Indexes into the segments of the results. */
  readonly segments = new IntList();
  /** In bytes, within the segment. */
  readonly starts = new IntList();
}

/** The hits of a search, the best first or in the order that it names. They are found a step at a time. */
export class Results {
  readonly collection: Collection;
  readonly filter: Filter;
  readonly files: readonly string[];
  readonly order: Order | undefined;
  stage: 'counting' | 'ordering' | 'done' = 'counting';
  private readonly segments: PlacedSegment[] = [];
  /** By rank, with a gap for each that no hit has. */
  private readonly ranked: HitList[] = [];
  /** The same without the gaps. */
  private lists: HitList[] = [];
  /** For each row, the number that its hit has when the best are first. */
  private numbers: Int32Array | undefined;
  private readonly steps = this.find();

  constructor(collection: Collection, search: string, cited?: Cited) {
    const { clauses, order } = parseSearch(search);
    this.collection = collection;
    const files = collection.sources.map(({ name }) => name);
    this.filter = new Filter(clauses, { cited, files, wholeFiles: collection.wholeFiles });
    this.files = this.filter.files;
    this.order = collection.wholeFiles ? undefined : order;
  }

  /** How many have been found so far. */
  get count(): number {
    return this.lists.reduce((sum, list) => sum + list.starts.length, 0);
  }

  /** Whether the rows before `row` will stay as they are, whatever is found later. */
  isSettledTo(row: number): boolean {
    return this.stage === 'done' || (!this.order && (this.ranked[0]?.starts.length ?? 0) >= row);
  }

  /** Whether the search has gone beyond a place, so that a record there is among the hits if it ever will be. */
  hasPassed({ file, start }: Pick<Hit, 'file' | 'start'>): boolean {
    const reached = this.segments.at(-1);
    if (!reached) return false;
    if (reached.file === file) return reached.offset > start;
    return this.files.indexOf(reached.file) > this.files.indexOf(file);
  }

  /** Finds hits for about a millisecond, and says whether there may be more. */
  step(): boolean {
    return !this.steps.next().done;
  }

  /** Finds all the hits, and puts them in order. */
  async complete(pause: Pause): Promise<void> {
    while (this.step()) await pause(0, 0);
    if (!this.order || this.numbers) return;
    const { orderOf } = await import('./order.ts');
    const records = { length: this.count, at: (number: number) => this.numbered(number).bytes };
    this.numbers = await orderOf(records, this.order, pause);
    this.stage = 'done';
  }

  /** The hit of a row, which must be less than `count`. */
  at(row: number): Hit {
    return this.numbered(this.numbers?.[row] ?? row);
  }

  /** The hits of rows `from` to just before `to`, as far as there are any. */
  slice(from: number, to: number): Hit[] {
    return Array.from({ length: Math.min(to, this.count) - from }, (_, i) => this.at(from + i));
  }

  /** The row of the record that starts at a byte of a file, if it is among the hits found. */
  rowOf({ file, start }: Pick<Hit, 'file' | 'start'>): number | undefined {
    const segment = this.segments.findLastIndex((each) => each.file === file && each.offset <= start);
    if (segment < 0) return undefined;
    const within = start - (this.segments[segment]?.offset ?? 0);
    let before = 0;
    for (const { segments, starts } of this.lists) {
      const numbers = segments.values.subarray(0, segments.length);
      for (let at = numbers.indexOf(segment); numbers[at] === segment; at++) {
        if (starts.values[at] === within) return this.numbers?.indexOf(before + at) ?? before + at;
      }
      before += starts.length;
    }
    return undefined;
  }

  private numbered(number: number): Hit {
    let rest = number;
    for (const { segments, starts } of this.lists) {
      if (rest < starts.length) return this.hitAt(segments.values[rest], starts.values[rest]);
      rest -= starts.length;
    }
    throw new RangeError(`there is no hit ${number}`);
  }

  private hitAt(number = 0, start = 0): Hit {
    const { file, offset, segment } = this.segments[number] as PlacedSegment;
    if (this.collection.wholeFiles) return { file, start: 0, bytes: segment.bytes };
    const item = new ItemCursor(segment.bytes, start);
    item.next();
    return { file, start: offset + start, bytes: segment.bytes.subarray(start, item.end) };
  }

  private add(rank: number, start: number): void {
    let list = this.ranked[rank];
    if (!list) {
      list = new HitList();
      this.ranked[rank] = list;
      this.lists = this.ranked.filter(Boolean);
    }
    list.segments.push(this.segments.length - 1);
    list.starts.push(start);
  }

  private *find(): Steps<void> {
    const { collection, filter, files, order } = this;
    const relevance = order ? undefined : filter.relevance;
    for (const { items, file, offset, segment } of candidatesOfAny(collection, filter.narrowings, files)) {
      const where = { file, offset, segment };
      const { bytes } = segment;
      this.segments.push(where);
      let tried = 0;
      for (const { start, end } of items) {
        const rank = filter.rank(bytes, start, end, where);
        const isLoose = rank === FOLDED;
        if (rank !== MISS) this.add(relevance?.rank(bytes, start, end, isLoose) ?? Number(isLoose), start);
        if (++tried % RECORDS_PER_STEP === 0) yield 0;
      }
      yield 0;
    }
    this.stage = order ? 'ordering' : 'done';
  }
}

/** The best `count` of the first hits of a search, whatever order it names. */
export function* firstResults(
  collection: Collection,
  search: string,
  count: number,
  cited?: Cited,
): Steps<Hit[]> {
  const results = new Results(collection, search, cited);
  while (!results.isSettledTo(count) && results.count < MOST_RANKED && results.step()) yield 0;
  return results.slice(0, count);
}
