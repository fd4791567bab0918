/** Builds an index: runs mkey on each segment, here or in other threads, then inv, and adds the manifest. */

import { finish, type Steps, withPauses } from '../pause.ts';
import type { Segment, Source } from './database.ts';
import { writeKeyList } from './files/key-list.ts';
import type { BuiltIndex, IndexedSegment } from './files/manifest.ts';
import { Postings } from './files/postings.ts';
import { makeIndex, type UnmadeIndex } from './files/unmade-index.ts';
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

export interface StreamedSegment extends Segment {
  /** Called once its bytes are no longer needed. */
  release?(): void;
}

/** A `Source`, or a file whose segments are read as they are asked for. */
export interface SegmentStream {
  readonly name: string;
  readonly segments: Iterable<StreamedSegment>;
}

/** Runs `makeKeys` in another thread. The job's bytes are not its own, to change or to transfer. */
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

interface PlacedJob {
  job: KeyJob;
  segment: StreamedSegment;
  /** Among all the segments. */
  position: number;
}

/** A job for each segment of some files, in order. */
export function* keyJobs(sources: readonly SegmentStream[], settings: KeySettings): Generator<PlacedJob> {
  let position = 0;
  for (const { name, segments } of sources) {
    let offset = 0;
    for (const segment of settings.wholeFiles
      ? inOneSegment({ name, segments: [...segments] }).segments
      : segments) {
      yield { job: { file: name, offset, bytes: segment.bytes, settings }, segment, position: position++ };
      offset += segment.bytes.length;
    }
  }
}

/** An index on its way: jobs are handed out, and their results come back in any order. */
class Build {
  readonly jobs: Generator<PlacedJob>;
  keyedBytes = 0;
  private records = 0;
  private readonly files: string[];
  private readonly settings: IndexSettings;
  private readonly keySettings: KeySettings;
  private readonly inverter = new Inverter();
  /** Until all are in, the tags of each start at 0. */
  private readonly segments: IndexedSegment[] = [];

  constructor(sources: readonly SegmentStream[], settings: IndexSettings) {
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
  }

  /** A job that has no result yet is done here. */
  accept({ job, segment, position }: PlacedJob, result = makeKeys(job)): void {
    const { file: name, offset, bytes } = job;
    const { tags, isCapped, records } = result;
    this.inverter.add(result, position);
    const { length } = bytes;
    this.segments[position] = {
      name,
      id: segment.id,
      offset,
      length,
      tagStart: 0,
      tagEnd: tags.length,
      isCapped,
    };
    this.records += records;
    this.keyedBytes += length;
    segment.release?.();
  }

  /** Once every job is done. */
  *invert(): Steps<UnmadeIndex> {
    const { inverter, segments, files } = this;
    const unmade = yield* inverter.invert(this.settings.tableSize);
    const keys =
      this.settings.listsKeys === false ? new Uint8Array() : yield* writeKeyList(inverter.distinct());
    const { tableSize, codesUsed } = new Postings({ ia: unmade.ia });
    const statistics = {
      records: this.records,
      keys: inverter.keyCount,
      distinctKeys: inverter.distinctKeys,
      codesUsed,
      textBytes: this.keyedBytes,
    };
    for (const [at, segment] of segments.entries()) {
      segment.tagStart = segments[at - 1]?.tagEnd ?? 0;
      segment.tagEnd += segment.tagStart;
    }
    const settings = { ...this.keySettings, tableSize };
    return { ...unmade, keys, description: { settings, statistics, files, segments } };
  }

  *complete(): Steps<BuiltIndex> {
    return yield* makeIndex(yield* this.invert());
  }
}

/** Does every job, here and in the helpers, each taking the next as it comes free. */
async function shareJobs(
  build: Build,
  helpers: readonly Helper[],
  pause: () => Promise<void>,
): Promise<void> {
  const free = helpers.flatMap((helper) => Array<Helper>(JOBS_PER_HELPER).fill(helper));
  const sent: Promise<unknown>[] = [];
  const returned: [PlacedJob, KeyedSegment?][] = [];
  const takeReturned = async (): Promise<void> => {
    for (const [placed, result] of returned.splice(0)) {
      build.accept(placed, result);
      await pause();
    }
  };
  for (const placed of build.jobs) {
    const helper = free.pop();
    if (helper) {
      const succeed = (result: KeyedSegment): void => {
        returned.push([placed, result]);
        free.push(helper);
      };
      // The job of a helper that failed is done here.
      sent.push(helper(placed.job).then(succeed, () => returned.push([placed])));
    } else {
      returned.push([placed]);
      await takeReturned();
    }
  }
  await Promise.all(sent);
  await takeReturned();
}

/** Runs mkey and inv over some files, in steps. */
export async function buildIndex(
  sources: readonly Source[],
  settings: IndexSettings,
  work: BuildOptions,
): Promise<BuiltIndex> {
  const build = new Build(sources, settings);
  const total = sources.flatMap(({ segments }) => segments).reduce((sum, { bytes }) => sum + bytes.length, 0);
  const pause = (invertedShare = 0): Promise<void> =>
    work.pause(
      Math.round(build.keyedBytes * KEYING_SHARE + total * invertedShare * (1 - KEYING_SHARE)),
      total,
    );
  await shareJobs(build, work.helpers ?? [], pause);
  return withPauses(build.complete(), pause);
}

/** The same index as `buildIndex` gives, in this thread and without a pause. */
export function buildIndexAtOnce(sources: readonly Source[], settings: IndexSettings = {}): BuiltIndex {
  const build = new Build(sources, settings);
  for (const placed of build.jobs) build.accept(placed);
  return finish(build.complete());
}

/** The same again, for files that are too large to hold: neither they nor the index need be in memory whole. */
export async function invertStreams(
  streams: readonly SegmentStream[],
  settings: IndexSettings,
  work?: BuildOptions,
): Promise<UnmadeIndex> {
  const build = new Build(streams, settings);
  await shareJobs(build, work?.helpers ?? [], async () => work?.pause(build.keyedBytes, Number.NaN));
  return finish(build.invert());
}
