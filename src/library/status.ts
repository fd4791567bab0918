import type { Diagnostic } from '../core/diagnostic.ts';
import type { Draft } from './draft.ts';
import { type FileTraits, folderOf, linkOf, type State, type StoredFile, sumOf } from './state.ts';
import type { StorageTrouble } from './stored-library.ts';
import type { TaskStatus } from './tasks.ts';

export interface FileSummary extends FileTraits {
  id: string;
  name: string;
  revision: string;
  /** In bytes of UTF-8. */
  size: number;
  records: number;
  lines: number;
  /** The user has no copy of it as it now is: it was made or changed since it was added or last downloaded. */
  onlyHere: boolean;
  /** The browser has lost a part of it. */
  damaged: boolean;
  /** The linked folder that it is in. */
  folder?: string;
  /** The path there of the file that it is converted from. It cannot be changed here. */
  follows?: string;
  /** It is linked, and the disk does not have it as it now is. */
  unwritten: boolean;
  /** Changes to it were written to disk, and the file there has since come back without them. */
  overwritten: boolean;
}

/** Why a linked file and its file on disk differ, where that will not pass by itself at once. */
export type WaitCause =
  | 'conflict'
  | 'missing'
  | 'permission'
  | 'encoding'
  | 'half-written'
  | 'name-taken'
  | 'unreadable'
  | 'unwritable'
  | 'damaged'
  | 'undone';

export interface WaitingFile {
  name: string;
  cause: WaitCause;
  /** What the browser or a converter said. */
  detail?: string;
}

/** What the browser allows. A folder is `lost` if it has been moved, or the browser has forgotten it. */
export type FolderAccess = 'write' | 'read' | 'none' | 'lost';

export interface FolderReport {
  /** Absent until it has been asked for. */
  access?: FolderAccess;
  waiting: WaitingFile[];
  /** What was left out when files were last read. */
  notes: Diagnostic[];
}

export interface FolderStatus extends FolderReport {
  name: string;
}

/** All that the page knows of the library. The worker sends it whenever any of it changes. */
export interface LibraryStatus {
  files: FileSummary[];
  records: number;
  /** Changes when any file does. */
  version: string;
  /** Changes when any database does. */
  databaseVersion: string;
  /** Changes when an index is rebuilt. */
  indexVersion: number;
  /** What would be undone or redone. */
  undo?: string;
  redo?: string;
  /** `saved` only once every change has been committed. */
  saving: 'saved' | 'saving' | 'unsaved';
  trouble?: StorageTrouble;
  /** The library was brought back from its spare copy on opening. */
  wasRestored: boolean;
  folders: FolderStatus[];
  tasks: TaskStatus[];
  settings: Record<string, unknown>;
}

/** The setting that lists the revisions of which the user has a copy, by file name. */
export const COPIES_SETTING = 'copies';

function copiesOf(settings: State['settings']): Map<string, string> {
  return new Map((settings.get(COPIES_SETTING) as [string, string][] | undefined) ?? []);
}

export function copiedRevisions(settings: State['settings']): Set<string> {
  return new Set(copiesOf(settings).values());
}

/** Notes that the user has a copy of these files as they are. */
export function markCopied(draft: Draft, files: readonly StoredFile[]): void {
  const copies = copiesOf(draft.settings);
  if (files.every(({ name, revision }) => copies.get(name) === revision)) return;
  for (const { name, revision } of files) copies.set(name, revision);
  draft.settings.set(COPIES_SETTING, [...copies]);
}

/** Whether a linked file is what the disk was last seen to have, and under that name. */
export function isOnDisk(state: State, file: StoredFile): boolean {
  const link = linkOf(state, file);
  if (!link?.checksum || link.isNew || link.writing) return false;
  const isNamedSo = link.follows !== undefined || file.name === `${link.folder}/${link.path}`;
  return isNamedSo && state.bases.get(file.id)?.version?.revision === file.revision;
}

export function summarize(state: State, lost: ReadonlySet<string>): FileSummary[] {
  const copied = copiedRevisions(state.settings);
  return Array.from(state.files.values(), (file: StoredFile) => {
    const [folder, link] = [folderOf(state, file), linkOf(state, file)];
    const isWritten = isOnDisk(state, file);
    return {
      id: file.id,
      name: file.name,
      kind: file.kind,
      encoding: file.encoding,
      guessed: file.guessed,
      revision: file.revision,
      size: sumOf(file, 'length'),
      records: sumOf(file, 'records'),
      lines: sumOf(file, 'lines'),
      onlyHere: !isWritten && !copied.has(file.revision),
      damaged: lost.size > 0 && file.segments.some(({ id }) => lost.has(id)),
      folder,
      follows: link?.follows && link.path,
      unwritten: folder !== undefined && !isWritten,
      overwritten: link?.overwritten !== undefined,
    };
  });
}
