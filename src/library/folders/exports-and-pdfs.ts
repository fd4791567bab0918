// Files of a linked folder that are not the library's: exports that are written there, and PDFs that are read.

import { InputError } from '../../core/diagnostic.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { joined } from '../documents/folder.ts';
import type { Library } from '../library.ts';
import { checkName, freeName } from '../names.ts';
import { newId } from '../state.ts';
import { bytesOf, stampOf } from './directory.ts';
import type { LinkedFolder } from './linked-folder.ts';
import { linksInto, pathIn } from './links.ts';
import { isProcessed } from './new-files.ts';

/** Marks the link of an export, which has no file in the library. */
const EXPORT = 'export ';

function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** It replaces only an earlier export. Where the name is that of any other file, it takes the next that is free. */
export async function writeExport(
  library: Library,
  { name: folder, directory }: LinkedFolder,
  beside: string,
  fileName: string,
  content: Blob,
): Promise<string> {
  const wanted = directoryOf(pathIn(folder, { name: beside })) + fileName;
  checkName(wanted);
  if ((await directory.access()) !== 'write')
    throw new InputError('unwritable-file', `the browser has not been allowed to write in ${folder}`);
  const links = linksInto(library.stored.state, folder);
  const taken = new Set(links.flatMap(([id, { path }]) => (id.startsWith(EXPORT) ? [] : path)));
  for (;;) {
    const path = freeName(
      wanted,
      (other) => taken.has(other) || library.snapshot.files.has(`${folder}/${other}`),
    );
    const [id = EXPORT + newId(), link] = links.find(([, known]) => known.path === path) ?? [];
    const old = await directory.file(path);
    const bytes = old && (await bytesOf(old));
    const isSafe = async (): Promise<boolean> => {
      const now = await directory.file(path);
      return old ? stampOf(now) === stampOf(old) : !now?.size;
    };
    const isOurs = !bytes || isProcessed(bytes) || checksum(bytes) === link?.checksum;
    if (isOurs && (await directory.replace(path, content, { create: true, isSafe }))) {
      const written = { folder, path, checksum: checksum(await bytesOf(content)) };
      await library.change('', (draft) => void draft.bases.set(id, { link: written }));
      return `${folder}/${path}`;
    }
    taken.add(path);
  }
}

/** A path may be relative to the file that names it, or to a folder; or it was absolute, and only its end holds. */
export async function findFile(
  folders: readonly LinkedFolder[],
  path: string,
  near = '',
): Promise<File | undefined> {
  const parts = path.split(/[\\/]/);
  const endings = parts.map((_, from) => parts.slice(from).join('/'));
  const names = endings.flatMap((ending) =>
    [directoryOf(near), ...folders.map(({ name }) => `${name}/`)].map((start) => start + ending),
  );
  for (const name of new Set(names.map((each) => joined('', each)))) {
    const folder = folders.find((each) => name.startsWith(`${each.name}/`));
    const file = await folder?.directory.file(pathIn(folder.name, { name })).catch(() => undefined);
    if (file) return file;
  }
  return undefined;
}
