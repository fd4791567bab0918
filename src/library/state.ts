import type { Encoding } from '../core/text/encoding.ts';

/** The version of what IndexedDB and backups hold. `docs/storage.md` says what a change to it must keep. */
export const FORMAT_VERSION = 1;

/** A style is a troff macro file; an index is a file of another program's or the Console's index. */
export const FILE_KINDS = ['database', 'document', 'style', 'text', 'index'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export interface SegmentInfo {
  readonly id: string;
  /** In bytes. */
  readonly length: number;
  readonly records: number;
  readonly lines: number;
}

/** What is known of a file besides its text. */
export interface FileTraits {
  readonly kind: FileKind;
  /** How it was saved, and so how it is downloaded. */
  readonly encoding: Encoding;
  readonly guessed: boolean;
}

export interface StoredFile extends FileTraits {
  /** Kept through edits, renaming and backups, so that settings can name the file. */
  readonly id: string;
  readonly name: string;
  /** Files are listed and searched in this order. */
  readonly position: number;
  /** New whenever the text changes. */
  readonly revision: string;
  /** In milliseconds since 1970. */
  readonly modified: number;
  readonly segments: readonly SegmentInfo[];
}

/** A change that can be undone or redone: the other version of each file it touched, null where there was none. */
export interface Step {
  readonly id: string;
  readonly label: string;
  readonly files: readonly (readonly [name: string, file: StoredFile | null])[];
}

/** All that the library keeps, except the segments' bytes and the indexes. Never changed in place. */
export interface State {
  /** New with every change, so that a tab can tell that another has written. */
  readonly revision: string;
  readonly files: ReadonlyMap<string, StoredFile>;
  /** The next to be undone or redone is last. */
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
  /** Values are plain JSON. */
  readonly settings: ReadonlyMap<string, unknown>;
}

export const EMPTY_STATE: State = { revision: '', files: new Map(), undo: [], redo: [], settings: new Map() };

/** An id that no other tab will make. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}

export function sumOf(file: StoredFile, count: 'length' | 'records' | 'lines'): number {
  return file.segments.reduce((sum, segment) => sum + segment[count], 0);
}

export function inOrder(files: Iterable<StoredFile>): Map<string, StoredFile> {
  return new Map([...files].sort((a, b) => a.position - b.position).map((file) => [file.name, file]));
}

export function filesOfStep(step: Step): StoredFile[] {
  return step.files.flatMap(([, file]) => file ?? []);
}

/** Every version of every file that a state can come back to. */
export function allVersions(state: State): StoredFile[] {
  return [...state.files.values(), ...state.undo.flatMap(filesOfStep), ...state.redo.flatMap(filesOfStep)];
}

export function segmentIds(files: Iterable<StoredFile>): Set<string> {
  const ids = new Set<string>();
  for (const file of files) for (const { id } of file.segments) ids.add(id);
  return ids;
}
