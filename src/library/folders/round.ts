// One round of comparing a folder with the library: what it has found, and what earlier rounds have left to it.

import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Library } from '../library.ts';
import { Cancelled } from '../tasks.ts';
import type { Directory } from './directory.ts';
import type { DiskText } from './disk-version.ts';
import { type LinkedFile, linkedFiles, type Wait } from './links.ts';
import type { Source } from './new-files.ts';
import type { DiskFile, Watcher } from './watcher.ts';

/**
 * A file may be caught half written. So it must have been left alone for a while before it is shown, and for longer
 * before it is merged or written over, which would cut off the program that is writing it. In milliseconds.
 */
export const QUIET = {
  whole: { shown: 150, written: 300 },
  shorter: { shown: 800, written: 2000 },
  cutOff: { shown: 800, written: 10_000 },
} as const;
export type Shape = keyof typeof QUIET;
/** A write that failed is tried again after this long. In milliseconds. */
const RETRY = 3000;

/** What a tab keeps from round to round. It only saves work and waiting, and is not stored. */
export class RoundMemory {
  /** The stamps of the files that were read and not taken, by path. */
  readonly passedOver = new Map<string, string>();
  /** What each file looked like when it last changed on disk, by path. */
  readonly shapes = new Map<string, Shape>();
  /** The files that could not be merged or written, by id, with the versions that were tried. */
  readonly failures = new Map<string, { versions: string; wait: Wait; until: number }>();
  /** The label of the last step of undo, if that took a file that seemed cut off. */
  halfRead?: string;
  notes: Diagnostic[] = [];
}

export interface Folder {
  readonly library: Library;
  readonly name: string;
  readonly directory: Directory;
  readonly watcher: Watcher;
  readonly memory: RoundMemory;
}

/** The wait for a file that the browser or a reader has refused. */
export function refusal(cause: 'unreadable' | 'unwritable', error: unknown): Wait {
  if (error instanceof Cancelled) throw error;
  const { name, message } = error as Error;
  const isHidden = name === 'NotFoundError' && cause === 'unwritable';
  return {
    cause,
    detail: isHidden ? 'its path may be that of a symbolic link, which browsers refuse' : message,
  };
}

function versionsOf({ file, link }: LinkedFile, onDisk: string | undefined): string {
  return `${file.revision} ${link.checksum} ${onDisk}`;
}

export class Round {
  readonly folder: Folder;
  /** The folder is being opened, and the user is waiting. */
  readonly isOpening: boolean;
  /** By the file's id. */
  readonly waits = new Map<string, Wait>();
  /** The ids of the files that have changed only in the library. */
  readonly writable = new Set<string>();
  readonly changed: [LinkedFile, DiskText][] = [];
  readonly missing: LinkedFile[] = [];
  readonly renamed: [LinkedFile, path: string][] = [];
  /** New files, and followed ones that must be converted again. */
  readonly sources: Source[] = [];
  /** When to look again, if that is sooner than usual. In milliseconds. */
  next = Number.POSITIVE_INFINITY;

  constructor(folder: Folder, isOpening: boolean) {
    this.folder = folder;
    this.isOpening = isOpening;
  }

  get files(): LinkedFile[] {
    return linkedFiles(this.folder.library.stored.state, this.folder.name);
  }

  /** Whether a file has been left alone for long enough. If not, another round is planned for when it has. */
  isQuiet({ quiet }: DiskFile, needed: number): boolean {
    if (quiet < needed) this.next = Math.min(this.next, needed - quiet);
    return quiet >= needed;
  }

  /** For a file that has changed while it was being read. */
  lookAgain(path: string): void {
    this.folder.watcher.distrust(path);
    this.next = Math.min(this.next, QUIET.whole.shown);
  }

  /** Has a file wait, and not be tried again while it and the one on disk, of this checksum, stay as they are. */
  fail(linked: LinkedFile, onDisk: string, wait: Wait): void {
    const until = wait.cause === 'unwritable' ? Date.now() + RETRY : Number.POSITIVE_INFINITY;
    this.folder.memory.failures.set(linked.file.id, { versions: versionsOf(linked, onDisk), wait, until });
    this.waits.set(linked.file.id, wait);
  }

  /** Whether these versions have failed before. If so, the file waits as it did. */
  hasFailed(linked: LinkedFile, onDisk: string | undefined): boolean {
    const failure = this.folder.memory.failures.get(linked.file.id);
    if (failure?.versions !== versionsOf(linked, onDisk) || Date.now() >= failure.until) return false;
    this.waits.set(linked.file.id, failure.wait);
    return true;
  }
}
