// Notices what changes in a directory, and for how long each file has been left alone. It polls: Chromium 156's
// FileSystemObserver now and then crashes the whole browser, in its watcher of local paths.

import { checksum } from '../../core/index/files/checksum.ts';
import { checkSize } from '../../core/limits.ts';
import { foldersOf } from '../names.ts';
import { bytesOf, type Directory, stampOf } from './directory.ts';
import { isWorthReading, thinnedOut } from './passed-over.ts';

/** The coarsest tick of a disk's clock. Until a file is this old, it may change and keep its stamp. In milliseconds. */
const TICK = 2000;
/** A listing that is quicker than this is waited for. In milliseconds. */
const QUICK_LISTING = 100;
/** A slower one goes on in the background, for at most this share of the time. */
const LISTING_SHARE = { near: 0.3, all: 0.03 };
type Extent = keyof typeof LISTING_SHARE;

/** Files that matter little are looked at in turn, one in this time. In milliseconds. */
const MINOR_TURN = 20;

/** A path on disk, as it is now. */
export interface DiskFile {
  path: string;
  /** Absent if there is none. */
  file?: File;
  /** For how long it has been so, in milliseconds. */
  quiet: number;
}

interface Seen {
  stamp: string;
  /** When it got that stamp, or was first seen with it. */
  since: number;
  /** What the last look found, and when. */
  file?: File;
  looked?: number;
  checksum?: string;
  /** The checksum was made late enough to hold for as long as the stamp does. */
  isFinal?: boolean;
}

export class Watcher {
  /** The files that are worth reading, as last listed. */
  paths = new Set<string>();
  /** How many more there were, of kinds of which there are too many. */
  leftOut = 0;
  private readonly directory: Directory;
  private readonly seen = new Map<string, Seen>();
  private listed: string[] = [];
  private readonly knownDirectories = new Set<string>();
  private readonly listings: Record<Extent, { took: number; due: number; running?: Promise<void> }> = {
    near: { took: 0, due: 0 },
    all: { took: 0, due: 0 },
  };

  constructor(directory: Directory) {
    this.directory = directory;
  }

  /**
   * Brings `paths` up to date. A large folder is listed whole only now and then, in the background. In between it is
   * listed where new files are likely: at its top, beside the `linked` paths, and in new directories.
   */
  async list(linked: readonly string[] = []): Promise<void> {
    const near = new Set(linked.flatMap(foldersOf));
    for (const extent of ['all', 'near'] as const) {
      const listing = this.listings[extent];
      const isQuick = listing.took < QUICK_LISTING;
      if (isQuick || Date.now() >= listing.due) listing.running ??= this.listNow(extent, near);
      if (isQuick) return listing.running;
    }
  }

  listSoon(): void {
    this.listings.all.due = 0;
  }

  /** If it `isMinor` and has long been still, then in a folder of many files the last look may have to do. */
  async look(path: string, isMinor = false): Promise<DiskFile> {
    let seen = this.seen.get(path);
    const { since = 0, looked = 0 } = seen ?? {};
    if (!seen || !isMinor || looked - since <= TICK || Date.now() - looked > this.seen.size * MINOR_TURN) {
      const file = await this.directory.file(path);
      const [stamp, now] = [stampOf(file), Date.now()];
      if (seen?.stamp !== stamp) seen = { stamp, since: Math.min(file?.lastModified ?? now, now) };
      this.seen.set(path, Object.assign(seen, { file, looked: now }));
    }
    return { path, file: seen.file, quiet: Date.now() - seen.since };
  }

  /** The checksum of a file that has just been looked at. It is read only if it may have changed. */
  async checksumOf({ path, file, quiet }: DiskFile): Promise<string | undefined> {
    const seen = this.seen.get(path);
    if (!file || !seen || seen.isFinal) return seen?.checksum;
    checkSize('file', file.size, {});
    seen.checksum = checksum(await bytesOf(file));
    seen.isFinal = quiet > TICK;
    return seen.checksum;
  }

  /** Has a file read again at the next look. */
  distrust(path: string): void {
    const seen = this.seen.get(path);
    if (seen) seen.isFinal = false;
  }

  private async listNow(extent: Extent, near: ReadonlySet<string>): Promise<void> {
    const start = Date.now();
    const skipped = new Set<string>();
    const isWanted = (path: string): boolean => {
      if (!isWorthReading(path)) return false;
      if (extent === 'near' && this.knownDirectories.has(path) && !near.has(path)) skipped.add(path);
      if (path.endsWith('/')) this.knownDirectories.add(path);
      return !skipped.has(path);
    };
    const found: string[] = await this.directory.list(isWanted).catch(() => []);
    this.listed = found.concat(
      this.listed.filter((path) => foldersOf(path).some((each) => skipped.has(each))),
    );
    this.paths = new Set(thinnedOut(this.listed));
    this.leftOut = this.listed.length - this.paths.size;
    const took = Date.now() - start;
    this.listings[extent] = { took, due: start + took / LISTING_SHARE[extent] };
  }
}
