/** Builds an index: runs mkey on each segment, here or in other threads, then inv, and adds the manifest. */

import { finish, type Steps, withPauses } from '../steps.ts';
import type { Source } from './database.ts';
import { writeKeyList } from './files/key-list.ts';
import { type BuiltIndex, type IndexedSegment, seal } from './files/manifest.ts';
import { Postings } from './files/postings.ts';
import { Inverter } from './inv/inv.ts';
import { DEFAULT_KEYS, type KeySettings } from './mkey/keys.ts';
import { type KeyedSegment, type KeyJob, makeKeys } from './mkey/mkey.ts';
import { inOneSegment } from './segments.ts';

export interface IndexSettings extends Partial<KeySettings> {
  /** How many hash codes there are; by default, a prime to suit the data. */
  tableSize?: number;
  /** False saves sorting the distinct keys, which only completion needs. */
  listsKeys?: boolean;
}

/** Runs `makeKeys` in another thread. It may transfer `buffersOf` the job and of the result. */
export type Helper = (job: KeyJob) => Promise<KeyedSegment>;

export interface BuildOptions {
  /** Awaited every few milliseconds. It throws to cancel, and must let messages in if there are helpers. */
  pause(doneBytes: number, totalBytes: number): Promise<void>;
  helpers?: readonly Helper[];
}

/** A helper has more jobs in hand than the one it is doing, so that it need not wait for this thread. */
const JOBS_PER_HELPER = 4;
/** About how much of the work is finding keys. */
const KEYING_SHARE = 0.75;

/** A job for each segment of some files, in order. */
export function keyJobs(sources: readonly Source[], settings: KeySettings): (KeyJob & { id: string })[] {
  return sources.flatMap((source) => {
    let end = 0;
    return (settings.wholeFiles ? inOneSegment(source) : source).segments.map(({ id, bytes }) => {
      end += bytes.length;
      return { file: source.name, id, offset: end - bytes.length, bytes, settings };
    });
  });
}

/** An index on its way: jobs are handed out, and their results come back in any order. */
class Build {
  readonly jobs: readonly (KeyJob & { id: string })[];
  readonly totalBytes: number;
  keyedBytes = 0;
  private readonly files: string[];
  private readonly settings: IndexSettings;
  private readonly keySettings: KeySettings;
  private readonly inverter = new Inverter();
  private readonly results: KeyedSegment[] = [];

  constructor(sources: readonly Source[], settings: IndexSettings) {
    const { ignore, shortest, longest, commonWords, wholeFiles, keyCap } = DEFAULT_KEYS;
    this.files = sources.map(({ name }) => name);
    this.settings = settings;
    this.keySettings = {
      ignore: settings.ignore ?? (settings.wholeFiles ? '' : ignore),
      shortest: settings.shortest ?? shortest,
      longest: settings.longest ?? longest,
      commonWords: settings.commonWords ?? commonWords,
      wholeFiles: settings.wholeFiles ?? wholeFiles,
      keyCap: settings.keyCap ?? keyCap,
    };
    this.jobs = keyJobs(sources, this.keySettings);
    this.totalBytes = this.jobs.reduce((sum, { bytes }) => sum + bytes.length, 0);
  }

  accept(position: number, result: KeyedSegment): void {
    this.inverter.add(result, position);
    this.results[position] = { ...result, spelled: [] };
    this.keyedBytes += this.jobs[position]?.bytes.length ?? 0;
  }

  /** Once every job is done. */
  *complete(): Steps<BuiltIndex> {
    const { inverter } = this;
    const files = yield* inverter.invert(this.settings.tableSize);
    const keys =
      this.settings.listsKeys === false ? new Uint8Array() : yield* writeKeyList(inverter.distinct());
    const { tableSize, codesUsed } = new Postings(files);
    const statistics = {
      records: this.results.reduce((sum, { records }) => sum + records, 0),
      keys: inverter.keyCount,
      distinctKeys: inverter.distinctKeys,
      codesUsed,
      textBytes: this.totalBytes,
    };
    const settings = { ...this.keySettings, tableSize };
    return yield* seal(
      { ...files, keys },
      { settings, statistics, files: this.files, segments: this.segments() },
    );
  }

  private segments(): IndexedSegment[] {
    let tagEnd = 0;
    return this.jobs.map(({ file, id, offset, bytes }, position) => {
      const { tags, isCapped } = this.results[position] as KeyedSegment;
      const tagStart = tagEnd;
      tagEnd += tags.length;
      return { name: file, id, offset, length: bytes.length, tagStart, tagEnd, isCapped };
    });
  }
}

/** Does every job, here and in the helpers, each taking the next as it comes free. */
async function shareJobs(
  build: Build,
  helpers: readonly Helper[],
  pause: () => Promise<void>,
): Promise<void> {
  // An array's iterator has no `return`, so every loop below can draw on this one.
  const waiting = build.jobs.entries();
  const returned: [number, KeyedSegment | undefined][] = [];
  let isOver = false;
  const feed = async (helper: Helper): Promise<void> => {
    for (const [position, job] of waiting) {
      const result = await helper({ ...job, bytes: job.bytes.slice() }).catch(() => undefined);
      returned.push([position, result]);
      if (!result || isOver) return;
    }
  };
  // The job of a helper that failed is done here.
  const takeReturned = async (): Promise<void> => {
    for (const [position, result] of returned.splice(0)) {
      build.accept(position, result ?? makeKeys(build.jobs[position] as KeyJob));
      await pause();
    }
  };
  try {
    const feeding = helpers.flatMap((helper) => Array.from({ length: JOBS_PER_HELPER }, () => feed(helper)));
    for (const [position, job] of waiting) {
      build.accept(position, makeKeys(job));
      await pause();
      await takeReturned();
    }
    await Promise.all(feeding);
    await takeReturned();
  } finally {
    isOver = true;
  }
}

/** Runs mkey and inv over some files, in steps. */
export async function buildIndex(
  sources: readonly Source[],
  settings: IndexSettings,
  work: BuildOptions,
): Promise<BuiltIndex> {
  const build = new Build(sources, settings);
  const { totalBytes } = build;
  const pause = (invertedShare = 0): Promise<void> => {
    const done = build.keyedBytes * KEYING_SHARE + totalBytes * invertedShare * (1 - KEYING_SHARE);
    return work.pause(Math.round(done), totalBytes);
  };
  await shareJobs(build, build.jobs.length > JOBS_PER_HELPER ? (work.helpers ?? []) : [], pause);
  return withPauses(build.complete(), pause);
}

/** The same index as `buildIndex` gives, in this thread and without a pause. */
export function buildIndexAtOnce(sources: readonly Source[], settings: IndexSettings = {}): BuiltIndex {
  const build = new Build(sources, settings);
  for (const [position, job] of build.jobs.entries()) build.accept(position, makeKeys(job));
  return finish(build.complete());
}
