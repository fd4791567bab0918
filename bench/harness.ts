import { appendFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DatabaseShape, databaseText } from './database.ts';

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

export function describeShape({ records, accented }: DatabaseShape): string {
  return `${records.toLocaleString('en-US')}${accented ? ' accented' : ''}`;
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

  constructor(sizes: readonly number[]) {
    this.sizes = sizes;
  }

  /** Each size, and the largest again with accents. */
  get shapes(): DatabaseShape[] {
    return [
      ...this.sizes.map((records) => ({ records })),
      { records: Math.max(...this.sizes), accented: true },
    ];
  }

  /** The path of a seeded database, alone in its folder, which is written when it is first asked for. */
  database(shape: DatabaseShape): string {
    const folder = join(this.folder, `${shape.records}${shape.accented ? '-accented' : ''}`);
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
