// A linked file's version on disk: reading it, and merging it with the library's.

import { InputError } from '../../core/diagnostic.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { type Merge, mergeFile } from '../../core/merge/merge.ts';
import type { Pause } from '../../core/pause.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { isBinary, loadEncoding, type Transcoded, toUtf8 } from '../../core/text/encoding.ts';
import type { Draft } from '../draft.ts';
import { detectKind, isKind } from '../files/kinds.ts';
import { type Answer, settled, unitOf } from '../files/merging.ts';
import { replaceText } from '../files/replace-text.ts';
import { type FileTraits, type Link, type StoredFile, sumOf } from '../state.ts';
import type { StoredLibrary } from '../stored-library.ts';
import { bytesOf, type Directory } from './directory.ts';
import type { LinkedFile } from './links.ts';

/** A file's text on disk. `checksum` is of its bytes there. */
export interface DiskText extends Transcoded {
  checksum: string;
}

/** Reads bytes in the encoding that a file had, unless they are plainly in another now. */
export async function decode(raw: Uint8Array, file: FileTraits): Promise<Transcoded> {
  const detected = toUtf8(raw);
  if (file.encoding.startsWith('utf-') || (!detected.guessed && raw.some((byte) => byte >= 0x80)))
    return detected;
  await loadEncoding(file.encoding);
  return { ...toUtf8(raw, file.encoding), guessed: file.guessed };
}

export async function readText(directory: Directory, { file, link }: LinkedFile): Promise<DiskText> {
  const found = await directory.file(link.path);
  if (!found) throw new InputError('unreadable-file', 'it is no longer on disk', { file: file.name });
  const raw = await bytesOf(found);
  return { ...(await decode(raw, file)), checksum: checksum(raw) };
}

export class DiskVersion {
  private readonly stored: StoredLibrary;
  private readonly linked: LinkedFile;
  private readonly disk: DiskText;
  private readonly pause: Pause;

  constructor(stored: StoredLibrary, linked: LinkedFile, disk: DiskText, pause: Pause) {
    this.stored = stored;
    this.linked = linked;
    this.disk = disk;
    this.pause = pause;
  }

  /** The merge with the library's text, or undefined if that has nothing of its own. */
  async merge(mine: Uint8Array): Promise<Merge | undefined> {
    const { file, link, version } = this.linked;
    const theirs = this.disk.bytes;
    if ((version?.revision === file.revision && !link.writing) || equalBytes(mine, theirs)) return undefined;
    if (file.segments.some(({ id }) => this.stored.lost.has(id)))
      throw new InputError('damaged-file', 'the browser has lost a part of the library’s copy');
    // A write that was cut short has happened if the disk has all that it was to change.
    const wasWritten = link.writing && (await this.lacks(version, link.writing, 'mine')) === false;
    const base = await this.textOf(wasWritten ? link.writing : version);
    return base && equalBytes(base, mine)
      ? undefined
      : mergeFile({ base, mine, theirs }, unitOf(file), this.pause);
  }

  /** Gives false, with nothing changed, if there is a conflict and no answer. */
  async apply(draft: Draft, answer?: Answer): Promise<boolean> {
    const { file, link, version } = this.linked;
    const { bytes, encoding, guessed } = this.disk;
    if (isBinary(bytes)) throw new InputError('binary-file', 'it is now a binary file');
    const merge = await this.merge(draft.bytes(file.name));
    if (merge?.conflictCount && !answer) return false;
    const detected = detectKind(bytes, file.name);
    if (file.kind === 'database' && !isKind(detected)) {
      if (merge) throw new InputError('not-a-database', 'it is no longer a refer database');
      // It will be found as a new file, and followed.
      draft.remove(file.name);
      draft.bases.delete(file.id);
      return true;
    }
    const isUndecided =
      sumOf(file, 'length') === 0 ||
      (file.kind === 'text' && detectKind(draft.bytes(file.name), file.name) === 'text');
    const kind = isUndecided && isKind(detected) ? detected : file.kind;
    const overwritten = await this.overwritten();
    try {
      replaceText(draft, file.name, bytes, { kind, encoding, guessed });
      const read = draft.file(file.name);
      const isRecoded = version !== undefined && version.encoding !== file.encoding;
      if (merge)
        replaceText(
          draft,
          file.name,
          answer ? settled(merge, answer) : merge.bytes(),
          isRecoded ? { ...file, kind } : read,
        );
      draft.bases.set(file.id, {
        version: read,
        link: { folder: link.folder, path: link.path, checksum: this.disk.checksum, overwritten },
      });
    } catch (error) {
      draft.files.set(file.name, file);
      throw error;
    }
    return true;
  }

  /**
   * An editor that had the file open may save it without what was written since. That cannot be told from a change of
   * mind, so it is put to the user. Only going back to just the earlier version, as `git checkout` does, is not.
   */
  private async overwritten(): Promise<Link['overwritten']> {
    const { link, version } = this.linked;
    const pairs = [link.lastRead && version && ([link.lastRead, version] as const), link.overwritten];
    for (const pair of pairs) {
      const before = await this.textOf(pair?.[0]);
      if (pair && before && !equalBytes(before, this.disk.bytes) && (await this.lacks(...pair, 'theirs')))
        return pair;
    }
    return undefined;
  }

  /** Whether the disk lacks any change from `before` to `after`, if that is known. `winner` settles conflicts. */
  private async lacks(
    before: StoredFile | undefined,
    after: StoredFile,
    winner: 'mine' | 'theirs',
  ): Promise<boolean | undefined> {
    const [base = new Uint8Array(), mine, theirs] = [
      await this.textOf(before),
      await this.textOf(after),
      this.disk.bytes,
    ];
    if (!mine) return undefined;
    if (equalBytes(mine, theirs)) return false;
    const merge = await mergeFile({ base, mine, theirs }, unitOf(after), this.pause);
    return !equalBytes(
      merge.bytes(() => winner),
      theirs,
    );
  }

  private async textOf(version: StoredFile | undefined): Promise<Uint8Array | undefined> {
    return version && this.stored.textOf(version);
  }
}
