import { appendFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DatabaseShape, databaseText, type Reference } from './database.ts';

/** One line of the table: our figure over a peer's, taken in the same run. */
export interface Row {
  what: string;
  /** What `peer` is: `GNU indxbib`, `at 100,000`. */
  against: string;
  ours: number;
  peer: number;
  unit: 's' | 'ms' | 'MB' | 'kB';
  /** The highest ratio that meets the goal, if there is one. */
  atMost?: number;
}

/** What each `bench/NAME.bench.ts` exports as `measure`. It throws if a peer gives other results than ours. */
export type Benchmark = (bench: Bench) => AsyncIterable<Row> | Iterable<Row>;

/** A shape, with the one of `Bench.sizes` that it stands for. */
export type SizedShape = DatabaseShape & { size: number };

/** Real records are taken by weight, so that a size of a million is 150 MB. */
const BYTES_PER_RECORD = 150;

export function describeShape({ records, accented, real }: DatabaseShape): string {
  return `${records.toLocaleString('en-US')}${real ? ' real' : accented ? ' accented' : ''}`;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** What the benchmarks of one run share. */
export class Bench {
  /** Numbers of records, ascending. The goals are for a million. */
  readonly sizes: readonly number[];
  /** A scratch folder, removed after the run. */
  readonly folder = mkdtempSync(join(tmpdir(), 'refer-bench-'));
  /** The records that `--database` names. */
  real: readonly Reference[] | undefined;

  constructor(sizes: readonly number[]) {
    this.sizes = sizes;
  }

  /** Each size; and if the text is made up, the largest again with accents. */
  get shapes(): SizedShape[] {
    const { sizes, real } = this;
    const largest = Math.max(...sizes);
    if (!real) {
      const plain = sizes.map((size) => ({ size, records: size }));
      return [...plain, { size: largest, records: largest, accented: true }];
    }
    const meanBytes = real.reduce((sum, { text }) => sum + Buffer.byteLength(text) + 1, 0) / real.length;
    return sizes.map((size) => ({ size, records: Math.ceil((size * BYTES_PER_RECORD) / meanBytes), real }));
  }

  /** The path of a database, alone in its folder, which is written when it is first asked for. */
  database(shape: DatabaseShape): string {
    const folder = join(this.folder, describeShape(shape).replace(/\W/g, '-'));
    const path = join(folder, 'refs');
    if (!existsSync(path)) {
      mkdirSync(folder);
      for (const piece of databaseText(shape)) appendFileSync(path, piece);
    }
    return path;
  }

  close(): void {
    rmSync(this.folder, { recursive: true });
  }
}
