// The last stage of a round: carrying the library's changes to the disk.

import { unlessRefused } from '../../core/diagnostic.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { type Encoding, fromUtf8, loadEncoding, toUtf8 } from '../../core/text/encoding.ts';
import type { Library } from '../library.ts';
import { bytesOf, type Directory, stampOf } from './directory.ts';
import { changeLink, type LinkedFile, linked, pathIn, stillLinked, type Wait } from './links.ts';
import { type Round, refusal } from './round.ts';

/** Some code pages have two codes for one character, and write only one of them. */
function wouldChange(raw: Uint8Array, encoding: Encoding): boolean {
  const text = encoding === 'utf-8' ? undefined : unlessRefused(() => toUtf8(raw, encoding).bytes);
  return text !== undefined && !equalBytes(fromUtf8(text, encoding) ?? text, raw);
}

/** Writes a file over the very bytes that were last read. If the disk has others by now, it gives `changed`. */
async function writeFile(
  library: Library,
  directory: Directory,
  id: string,
): Promise<Wait | 'changed' | undefined> {
  const { snapshot, stored } = library;
  const written = linked(stored.state, snapshot.withId(id));
  if (!written) return undefined;
  const { file, link } = written;
  if (file.segments.some((segment) => stored.lost.has(segment.id))) return { cause: 'damaged' };
  await loadEncoding(file.encoding);
  const raw = fromUtf8(snapshot.bytes(file.name), file.encoding);
  if (!raw) return { cause: 'encoding', detail: `it now has a character that ${file.encoding} lacks` };

  /** The bytes on disk, if they are those expected. */
  const expected = async (): Promise<Uint8Array | undefined> => {
    const found = await directory.file(link.path);
    if (link.isNew && !found?.size) return new Uint8Array();
    const bytes = found && (await bytesOf(found).catch(() => undefined));
    if (!bytes || checksum(bytes) !== link.checksum) return undefined;
    // Reading a large file takes long enough for it to change.
    return stampOf(await directory.file(link.path)) === stampOf(found) ? bytes : undefined;
  };
  /** Changes the base. Typing may have replaced the version meanwhile, so its text is stored with it. */
  const note = (change: (now: LinkedFile) => LinkedFile): Promise<boolean> =>
    library.change('', (draft) => {
      const now = stillLinked(draft, written);
      if (!now) return false;
      for (const { info, bytes } of snapshot.pieces(file.name)) draft.segments.set(info.id, bytes);
      changeLink(draft, change(now), {});
      return true;
    });

  const old = await expected();
  if (!old) return 'changed';
  if (link.isNew || !equalBytes(old, raw)) {
    if (wouldChange(old, file.encoding))
      return {
        cause: 'encoding',
        detail: `${file.encoding} would write some of its characters with other codes`,
      };
    const isNoted =
      link.writing?.revision === file.revision ||
      (await note((now) => ({ ...now, link: { ...now.link, writing: file } })));
    const isSafe = async (): Promise<boolean> => (await expected()) !== undefined;
    if (!isNoted || !(await directory.replace(link.path, raw, { create: link.isNew === true, isSafe })))
      return 'changed';
  }
  await note((now) => {
    const { folder, path, overwritten, lastRead = now.version } = now.link;
    return { file, version: file, link: { folder, path, checksum: checksum(raw), lastRead, overwritten } };
  });
  return undefined;
}

/** Renames a file on disk as it has been renamed in the library. */
async function moveFile(
  library: Library,
  directory: Directory,
  renamed: LinkedFile,
): Promise<Wait | undefined> {
  const { file, link } = renamed;
  const path = pathIn(link.folder, file);
  // If it is no longer at its old path, it has been moved already, or it is missing under either name.
  if (await directory.file(link.path)) {
    if (await directory.file(path)) return { cause: 'name-taken' };
    await directory.move(link.path, path);
  }
  await library.change('', (draft) => {
    const now = stillLinked(draft, renamed);
    if (now) changeLink(draft, now, { path });
  });
  return undefined;
}

export async function moveRenamed(round: Round): Promise<void> {
  const { library, directory, name } = round.folder;
  for (const renamed of round.files) {
    const { file, link } = renamed;
    if (link.follows || link.path === pathIn(name, file)) continue;
    const wait = await moveFile(library, directory, renamed).catch((error: unknown) =>
      refusal('unwritable', error),
    );
    if (wait) round.waits.set(file.id, wait);
  }
}

export async function writeChanges(round: Round): Promise<void> {
  const { library, directory, memory } = round.folder;
  for (const changed of round.files) {
    const { file, link } = changed;
    if (!round.writable.has(file.id) || round.waits.has(file.id) || round.hasFailed(changed, link.checksum))
      continue;
    const outcome = await writeFile(library, directory, file.id).catch((error: unknown) =>
      refusal('unwritable', error),
    );
    if (outcome === 'changed') round.lookAgain(link.path);
    else if (outcome) round.fail(changed, link.checksum, outcome);
    else memory.shapes.delete(link.path);
  }
}
