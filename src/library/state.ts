import type { ImportFormat } from '../core/exchange/formats.ts';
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

/** Ties a file to one in a linked folder. */
export interface Link {
  readonly folder: string;
  /** Within the folder. */
  readonly path: string;
  /** Of the bytes that were last read or written there; empty if none were. */
  readonly checksum: string;
  /** It is to be created on disk. */
  readonly isNew?: boolean;
  /** The file on disk is in this format. It is converted whenever it changes, and never written. */
  readonly follows?: ImportFormat;
  /** Noted before a write, which may or may not have happened if the browser was then killed. */
  readonly writing?: StoredFile;
  /** The version that last came from disk, once others have been written over it. */
  readonly lastRead?: StoredFile;
  /** Changes that were written, and that the file on disk then came back without. */
  readonly overwritten?: readonly [before: StoredFile, after: StoredFile];
}

/** What a file is merged against. One with a link outlasts its file, so that a removed file is not read again. */
export interface Base {
  /** The last version that both the library and the user's disk had, if that is known. */
  readonly version?: StoredFile;
  readonly link?: Link;
}

/** How the files stand to the user's disk. */
export interface Links {
  /** By the id of the file. */
  readonly bases: ReadonlyMap<string, Base>;
  /** The linked folders. Every file whose name starts with one of them and a slash belongs to it. */
  readonly folders: readonly string[];
}

/** A change that can be undone or redone: the other version of each file it touched, null where there was none. */
export interface Step {
  readonly id: string;
  readonly label: string;
  readonly files: readonly (readonly [name: string, file: StoredFile | null])[];
  /** Likewise for bases. Those of linked files follow the disk, and are here only if `folders` is. */
  readonly bases?: readonly (readonly [id: string, base: Base | null])[];
  readonly folders?: readonly string[];
}

/** All that the library keeps, except the segments' bytes and the indexes. Never changed in place. */
export interface State extends Links {
  /** New with every change, so that a tab can tell that another has written. */
  readonly revision: string;
  readonly files: ReadonlyMap<string, StoredFile>;
  /** The next to be undone or redone is last. */
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
  /** Values are plain JSON. */
  readonly settings: ReadonlyMap<string, unknown>;
}

export const EMPTY_STATE: State = {
  revision: '',
  files: new Map(),
  undo: [],
  redo: [],
  settings: new Map(),
  bases: new Map(),
  folders: [],
};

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
  const bases = (step.bases ?? []).flatMap(([, base]) => (base ? filesOfBase(base) : []));
  return [...step.files.flatMap(([, file]) => file ?? []), ...bases];
}

export function filesOfBase({ version, link }: Base): StoredFile[] {
  return [version, link?.writing, link?.lastRead, ...(link?.overwritten ?? [])].filter(
    (file) => file !== undefined,
  );
}

/** The linked folder that a file of this name belongs to. An index is a build product, and stays in the page. */
export function folderOf(
  { folders }: Links,
  { name, kind }: Pick<StoredFile, 'name' | 'kind'>,
): string | undefined {
  return kind === 'index' ? undefined : folders.find((folder) => name.startsWith(`${folder}/`));
}

/** A file's link, while it is in the folder that the link leads to. */
export function linkOf(links: Links, file: StoredFile): Link | undefined {
  const link = links.bases.get(file.id)?.link;
  return link?.folder === folderOf(links, file) ? link : undefined;
}

/** The names of the files that are converted from one on disk, and so cannot be changed here. */
export function followedFiles(state: State): Set<string> {
  return new Set(
    [...state.files.values()].flatMap((file) => (linkOf(state, file)?.follows ? file.name : [])),
  );
}

/** Every version of every file that a state can come back to, or merges against. */
export function allVersions(state: State): StoredFile[] {
  const steps = [...state.undo, ...state.redo].flatMap(filesOfStep);
  return [...state.files.values(), ...steps, ...[...state.bases.values()].flatMap(filesOfBase)];
}

export function segmentIds(files: Iterable<StoredFile>): Set<string> {
  const ids = new Set<string>();
  for (const file of files) for (const { id } of file.segments) ids.add(id);
  return ids;
}
