// Notices what changes in a directory, and for how long each file has been left alone.

import { checksum } from '../../core/index/files/checksum.ts';
import { checkSize } from '../../core/limits.ts';
import { bytesOf, type Directory, stampOf } from './directory.ts';
import { isWorthReading, thinnedOut } from './passed-over.ts';

/** The coarsest tick of a disk's clock. Until a file is this old, it may change and keep its stamp. In milliseconds. */
const TICK = 2000;
/** A listing that is quicker than this is made before every look. In milliseconds. */
const QUICK_LISTING = 100;
/** A slower one takes at most this share of the time. */
const LISTING_SHARE = 0.05;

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
  checksum?: string;
  /** The checksum was made late enough to hold for as long as the stamp does. */
  isFinal?: boolean;
}

interface ChangeRecord {
  relativePathComponents: string[];
  changedHandle?: FileSystemHandle | null;
}

interface Observer {
  observe(directory: FileSystemHandle, options: { recursive: boolean }): Promise<void>;
  disconnect(): void;
}

declare const FileSystemObserver: (new (changed: (records: ChangeRecord[]) => void) => Observer) | undefined;

export class Watcher {
  /** The files that are worth reading, as last listed. */
  paths = new Set<string>();
  /** How many more there were, of kinds of which there are too many. */
  leftOut = 0;
  private readonly directory: Directory;
  private readonly changed: () => void;
  private readonly seen = new Map<string, Seen>();
  private observer?: Observer;
  private listing?: Promise<void>;
  private listingTime = 0;
  private nextListing = 0;

  constructor(directory: Directory, changed: () => void) {
    this.directory = directory;
    this.changed = changed;
  }

  /** Brings `paths` up to date. In a large directory that goes on in the background, unless `isUrgent`. */
  async list(isUrgent = false): Promise<void> {
    this.observe();
    const isAwaited = isUrgent || this.listingTime < QUICK_LISTING;
    if (isAwaited || Date.now() >= this.nextListing) this.listing ??= this.listAll();
    if (isAwaited) await this.listing;
  }

  listSoon(): void {
    this.nextListing = 0;
  }

  async look(path: string): Promise<DiskFile> {
    const file = await this.directory.file(path);
    const [stamp, now] = [stampOf(file), Date.now()];
    if (this.seen.get(path)?.stamp !== stamp)
      this.seen.set(path, { stamp, since: Math.min(file?.lastModified ?? now, now) });
    return { path, file, quiet: now - (this.seen.get(path)?.since ?? now) };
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

  stop(): void {
    this.observer?.disconnect();
  }

  private async listAll(): Promise<void> {
    const start = Date.now();
    const all = await this.directory.list(isWorthReading).catch(() => []);
    this.paths = new Set(thinnedOut(all));
    this.leftOut = all.length - this.paths.size;
    this.listingTime = Date.now() - start;
    this.nextListing = Date.now() + this.listingTime / LISTING_SHARE;
    this.listing = undefined;
  }

  /** The browser's reports only hasten a look, since it may make none, or miss some. */
  private observe(): void {
    if (this.observer || typeof FileSystemObserver === 'undefined') return;
    this.observer = new FileSystemObserver((records) => {
      for (const { relativePathComponents, changedHandle } of records) {
        const path = relativePathComponents.join('/');
        if (!isWorthReading(path)) continue;
        if (changedHandle?.kind === 'file') this.paths.add(path);
        else if (changedHandle) this.listSoon();
        this.changed();
      }
    });
    this.observer.observe(this.directory.root, { recursive: true }).catch(() => {});
  }
}
