// Finding and changing the links between the library's files and a folder's.

import type { Draft } from '../draft.ts';
import { type Base, folderOf, type Link, type Links, linkOf, type State, type StoredFile } from '../state.ts';
import type { WaitingFile } from '../status.ts';

export interface LinkedFile {
  file: StoredFile;
  link: Link;
  /** That of its base. */
  version?: StoredFile;
}

export type Wait = Omit<WaitingFile, 'name'>;
type Files = Links & Pick<State, 'files'>;

export function linked(files: Links, file: StoredFile | undefined): LinkedFile | undefined {
  const link = file && linkOf(files, file);
  return link && { file, link, version: files.bases.get(file.id)?.version };
}

export function linkedFiles(files: Files, folder: string): LinkedFile[] {
  return [...files.files.values()]
    .flatMap((file) => linked(files, file) ?? [])
    .filter(({ link }) => link.folder === folder);
}

/** A file as a draft has it, unless it has been removed, or its link has changed, since it was looked at. */
export function stillLinked(draft: Draft, { file, link }: LinkedFile): LinkedFile | undefined {
  const now = linked(draft, draft.withId(file.id));
  return now?.link.folder === link.folder &&
    now.link.path === link.path &&
    now.link.checksum === link.checksum
    ? now
    : undefined;
}

export function changeLink(draft: Draft, { file, link, version }: LinkedFile, changes: Partial<Link>): void {
  draft.bases.set(file.id, { version, link: { ...link, ...changes } });
}

/** The path that a file's name gives it. */
export function pathIn(folder: string, { name }: Pick<StoredFile, 'name'>): string {
  return name.slice(folder.length + 1);
}

/** Every link into a folder, with the id of its file. Those of files that have been removed are among them. */
export function linksInto({ bases }: Links, folder: string): [id: string, link: Link][] {
  return [...bases].flatMap(([id, { link }]): [string, Link][] =>
    link?.folder === folder ? [[id, link]] : [],
  );
}

/** The files that have a folder's name in front of theirs, and no link into it. */
export function unlinkedFiles(files: Files, folder: string): StoredFile[] {
  return [...files.files.values()].filter((file) => folderOf(files, file) === folder && !linkOf(files, file));
}

/** Links a file to the path of its name. It takes over that path from any file that has been removed. */
export function linkFile(
  draft: Draft,
  folder: string,
  file: StoredFile,
  { version }: Base,
  isNew: boolean,
): void {
  const path = pathIn(folder, file);
  for (const [id, link] of linksInto(draft, folder)) {
    if (link.path === path && !linked(draft, draft.withId(id))) draft.bases.delete(id);
  }
  draft.bases.set(file.id, { version, link: { folder, path, checksum: '', isNew } });
}
