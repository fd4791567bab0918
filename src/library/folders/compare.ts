// The first stage of a round: finding what differs. It changes nothing on either side.

import { CR, LF } from '../../core/text/bytes.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { sumOf } from '../state.ts';
import { isOnDisk } from '../status.ts';
import { stampOf } from './directory.ts';
import { readText } from './disk-version.ts';
import { type LinkedFile, linksInto, pathIn } from './links.ts';
import { readSource, type Source } from './new-files.ts';
import { QUIET, type Round, refusal, type Shape } from './round.ts';
import type { DiskFile } from './watcher.ts';

/** A new file may be an editor's temporary one, and a missing one may be about to be replaced. In milliseconds. */
const NEW_OR_MISSING = 600;

function shapeOf(snapshot: FileSnapshot, { file, version }: LinkedFile, text: Uint8Array): Shape {
  const endsLine = (byte = LF): boolean => byte === LF || byte === CR;
  const length = sumOf(version ?? file, 'length');
  const last = snapshot.segments.get(file.segments.at(-1)?.id ?? '')?.at(-1);
  if (text.length === 0 ? length > 0 : endsLine(last) && !endsLine(text.at(-1))) return 'cutOff';
  return text.length < length ? 'shorter' : 'whole';
}

/** Whether a file on disk may be merged or written over yet. */
function isFinished(round: Round, { file, link }: LinkedFile, disk: DiskFile): boolean {
  const shape = round.folder.memory.shapes.get(link.path);
  if (!shape || !disk.file || round.isQuiet(disk, QUIET[shape].written)) return true;
  if (shape === 'cutOff') round.waits.set(file.id, { cause: 'half-written' });
  return false;
}

function compareUnchanged(round: Round, linked: LinkedFile, disk: DiskFile): void {
  const { file, link } = linked;
  const { state, lost } = round.folder.library.stored;
  if (file.segments.some(({ id }) => lost.has(id))) round.waits.set(file.id, { cause: 'damaged' });
  else if (isOnDisk(state, file)) return;
  else if (link.follows) round.waits.set(file.id, { cause: 'undone' });
  else if (isFinished(round, linked, disk)) round.writable.add(file.id);
}

async function compareFollowed(round: Round, { file, link }: LinkedFile, disk: DiskFile): Promise<void> {
  const source = disk.file && (await readSource(link.path, disk.file));
  if (source?.format) round.sources.push(source);
  else if (round.isQuiet(disk, QUIET.shorter.written))
    round.waits.set(file.id, {
      cause: 'unreadable',
      detail: 'it has no references in a format that is followed',
    });
}

async function compareFile(round: Round, linked: LinkedFile): Promise<void> {
  const { library, directory, watcher, memory } = round.folder;
  const { file, link, version } = linked;
  const disk = await watcher.look(link.path, file.kind === 'text' && isOnDisk(library.stored.state, file));
  const sum = await watcher.checksumOf(disk);
  if (sum === link.checksum || (link.isNew && !disk.file?.size)) return compareUnchanged(round, linked, disk);
  if (!disk.file) {
    round.missing.push(linked);
    if (round.isOpening || round.isQuiet(disk, NEW_OR_MISSING))
      round.waits.set(file.id, { cause: 'missing' });
    return;
  }
  if (round.hasFailed(linked, sum) || !(round.isOpening || round.isQuiet(disk, QUIET.whole.shown))) return;
  if (link.follows) return compareFollowed(round, linked, disk);
  const text = await readText(directory, linked);
  if (text.checksum !== sum) return round.lookAgain(link.path);
  const shape = shapeOf(library.snapshot, linked, text.bytes);
  memory.shapes.set(link.path, shape);
  const isEdited = version?.revision !== file.revision;
  if (isEdited ? isFinished(round, linked, disk) : round.isOpening || round.isQuiet(disk, QUIET[shape].shown))
    round.changed.push([linked, text]);
}

async function readNew(round: Round, path: string): Promise<Source | undefined> {
  const { watcher, memory } = round.folder;
  const disk = await watcher.look(path, memory.passedOver.has(path));
  if (!disk.file || memory.passedOver.get(path) === stampOf(disk.file)) return undefined;
  if (!round.isOpening && !round.isQuiet(disk, NEW_OR_MISSING)) return undefined;
  const source = await readSource(path, disk.file);
  if (!source) memory.passedOver.set(path, stampOf(disk.file));
  return source;
}

async function findNew(round: Round): Promise<void> {
  const { library, name, watcher } = round.folder;
  const known = new Set(linksInto(library.stored.state, name).map(([, { path }]) => path));
  // A file that could not be renamed holds its new name in the library.
  for (const { file, link } of round.files) if (!link.follows) known.add(pathIn(name, file));
  const paths = [...watcher.paths].filter((path) => !known.has(path));
  for (const source of await Promise.all(paths.map((path) => readNew(round, path).catch(() => undefined)))) {
    if (!source) continue;
    const at = round.missing.findIndex(({ link }) => link.checksum === source.checksum);
    const [moved] = at < 0 ? [] : round.missing.splice(at, 1);
    if (!moved) round.sources.push(source);
    // Until it counts as missing, an editor may only have moved it aside to save a new one.
    else if (round.waits.has(moved.file.id)) round.renamed.push([moved, source.path]);
  }
}

/** BibTeX files share their strings and cross-references, so when one is converted, all are. */
async function addOtherBibtex({ folder: { library, name, directory }, sources }: Round): Promise<void> {
  if (!sources.some(({ format }) => format === 'bibtex')) return;
  for (const [, { path, follows }] of linksInto(library.stored.state, name)) {
    if (follows !== 'bibtex' || sources.some((source) => source.path === path)) continue;
    const source = await directory
      .file(path)
      .then((file) => file && readSource(path, file))
      .catch(() => undefined);
    if (source?.format) sources.push(source);
  }
}

export async function compare(round: Round): Promise<void> {
  const comparing = round.files.map((linked) =>
    compareFile(round, linked).catch(async (error: unknown) => {
      // The browser refuses to read a file that has changed since it was looked up.
      const disk = await round.folder.watcher.look(linked.link.path).catch(() => undefined);
      if (disk && disk.quiet < NEW_OR_MISSING) round.lookAgain(disk.path);
      else round.waits.set(linked.file.id, refusal('unreadable', error));
    }),
  );
  await Promise.all(comparing);
  await findNew(round);
  await addOtherBibtex(round);
}
