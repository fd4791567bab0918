import type { Collection } from '../../core/index/hunt/collection.ts';
import type { Cited } from '../../core/search/filter.ts';
import { Results } from '../../core/search/results.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { sumOf } from '../state.ts';
import { pauseBetweenSlices } from './time-slices.ts';

/** The results of the search that the page shows. They are worked on only while it waits for them. */
export class Listing {
  readonly search: string;
  readonly results: Results;
  readonly cited: Cited | undefined;
  /** The records, or texts, in the library. */
  readonly total: number;
  /** False once a newer search has taken its place, which ends the work with `Cancelled`. */
  readonly isWanted: () => boolean;
  /** Those in the files searched. */
  private readonly searched: number;
  private ordering: Promise<void> | undefined;

  constructor(
    search: string,
    collection: Collection,
    snapshot: FileSnapshot,
    isWanted: () => boolean,
    cited?: Cited,
  ) {
    this.isWanted = isWanted;
    this.search = search;
    this.results = new Results(collection, search, cited);
    this.cited = cited;
    const sizeOf = (names: readonly string[]): number =>
      names.reduce(
        (sum, name) => sum + (collection.wholeFiles ? 1 : sumOf(snapshot.file(name), 'records')),
        0,
      );
    this.total = sizeOf(collection.sources.map(({ name }) => name));
    this.searched = sizeOf(this.results.files);
  }

  /** Whether `count` is final. It is from the start if every record is a hit. */
  get isCounted(): boolean {
    return this.results.filter.takesAll || this.results.stage !== 'counting';
  }

  get count(): number {
    return this.results.filter.takesAll ? this.searched : this.results.count;
  }

  /** Works until `isEnough`, or the end, or for `timeLimit` milliseconds. */
  async advance(isEnough: () => boolean, timeLimit = Infinity): Promise<void> {
    const { results } = this;
    const deadline = performance.now() + timeLimit;
    const pause = pauseBetweenSlices(this.isWanted);
    while (!isEnough() && performance.now() < deadline && results.step()) await pause();
    if (results.stage !== 'ordering') return;
    this.ordering ??= results.complete(pause);
    const timeUp = (): Promise<void> =>
      new Promise((resolve) => setTimeout(resolve, deadline - performance.now()));
    await Promise.race(timeLimit === Infinity ? [this.ordering] : [this.ordering, timeUp()]);
  }
}
