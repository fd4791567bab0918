import type { Draft } from './draft.ts';
import { type FileTraits, type State, type StoredFile, sumOf } from './state.ts';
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

export function summarize(state: State, lost: ReadonlySet<string>): FileSummary[] {
  const copied = copiedRevisions(state.settings);
  return Array.from(state.files.values(), (file: StoredFile) => ({
    id: file.id,
    name: file.name,
    kind: file.kind,
    encoding: file.encoding,
    guessed: file.guessed,
    revision: file.revision,
    size: sumOf(file, 'length'),
    records: sumOf(file, 'records'),
    lines: sumOf(file, 'lines'),
    onlyHere: !copied.has(file.revision),
    damaged: lost.size > 0 && file.segments.some(({ id }) => lost.has(id)),
  }));
}
