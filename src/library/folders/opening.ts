// Linking a directory: what to call it, and which of the library's files are already its own.

import { InputError } from '../../core/diagnostic.ts';
import type { Draft } from '../draft.ts';
import { counterparts } from '../files/same-file.ts';
import type { Library } from '../library.ts';
import { checkName, freeName } from '../names.ts';
import { folderOf, type State } from '../state.ts';
import { bytesOf, Directory } from './directory.ts';
import { decode } from './disk-version.ts';
import type { Handles } from './handles.ts';
import type { LinkedFolder } from './linked-folder.ts';
import { linked, linkFile, linksInto, unlinkedFiles } from './links.ts';
import { areRelated } from './new-files.ts';

/** The name that a directory has or gets. No other directory that is linked, or that undo could link, has it. */
export async function nameFor(
  handle: FileSystemDirectoryHandle,
  state: State,
  handles: Handles,
): Promise<string> {
  const taken = new Set([state, ...state.undo, ...state.redo].flatMap(({ folders = [] }) => folders));
  for (const name of taken) {
    const other = (await handles.get(name))?.handle;
    if (await other?.isSameEntry(handle)) return name;
    if (!state.folders.includes(name)) continue;
    if (!other || (await new Directory(other).access()) === 'lost') {
      if (name === handle.name) return name;
    } else if ((await other.resolve(handle)) ?? (await handle.resolve(other))) {
      const message = `${handle.name} and the linked folder ${name} lie one within the other; unlink ${name} first`;
      throw new InputError('nested-folder', message);
    }
  }
  const name = freeName(handle.name.replace(/[\\/]/g, '') || 'folder', (other) => taken.has(other));
  checkName(name);
  return name;
}

/** The files that were added alone, or under another path, and are the folder's: their new names, by their ids. */
export async function earlierCopies(
  { snapshot, stored }: Library,
  folder: LinkedFolder,
): Promise<Map<string, string>> {
  const names = new Map([...folder.watcher.paths].map((path) => [`${folder.name}/${path}`, path]));
  const copies = new Map<string, string>();
  for (const [name, known] of counterparts(snapshot.files.keys(), [...names.keys()], () => false)) {
    const file = snapshot.file(known);
    if (folderOf(stored.state, file)) continue;
    const text = await folder.directory
      .file(names.get(name) ?? '')
      .then(async (found) => found && decode(await bytesOf(found), file))
      .catch(() => undefined);
    const version = stored.state.bases.get(file.id)?.version;
    const old = (version && (await stored.textOf(version))) ?? snapshot.bytes(known);
    if (text && areRelated(old, text.bytes)) copies.set(file.id, name);
  }
  return copies;
}

/** Links a folder, or brings back the files that were removed from one that is linked. Nothing is read yet. */
export function linkFolder(draft: Draft, folder: string, copies: ReadonlyMap<string, string>): void {
  const isLinked = draft.folders.includes(folder);
  for (const [id] of linksInto(draft, folder)) {
    const { version } = draft.bases.get(id) ?? {};
    if (isLinked && linked(draft, draft.withId(id))) continue;
    // An earlier link may have led to another directory.
    if (draft.withId(id)) draft.bases.set(id, { version });
    else draft.bases.delete(id);
  }
  if (!isLinked) draft.folders = [...draft.folders, folder];
  for (const [id, name] of copies) {
    const file = draft.withId(id);
    if (file && !draft.files.has(name)) draft.rename(file.name, name);
  }
  for (const file of unlinkedFiles(draft, folder))
    linkFile(draft, folder, file, draft.bases.get(file.id) ?? {}, false);
}
