import type { FileInfo, Files } from '../../commands/command.ts';
import { InputError } from '../../core/diagnostic.ts';
import { isBinary } from '../../core/text/encoding.ts';
import { filesOf, type LibraryView } from '../context.ts';
import { cutting, Draft, PLAIN_UTF8 } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { detectKind, isIndexFile, isKind } from '../files/kinds.ts';
import { plainPath } from '../names.ts';
import { cut, type Piece } from '../segments.ts';
import { type FileKind, sumOf } from '../state.ts';

/** A whole file. It is cut already, which takes long for a large one. */
interface Content {
  kind: FileKind;
  pieces: Piece[];
}

/** Something that a tool did to a file. `seen` is the revision that it replaces, if there was a file. */
export type Write =
  | { kind: 'append'; name: string; bytes: Uint8Array }
  | { kind: 'replace'; name: string; content?: Content; seen: string | undefined };

function kindOf(name: string, bytes: Uint8Array, old: FileKind | undefined): FileKind {
  if (isIndexFile(name, bytes) || isBinary(bytes)) return 'index';
  if (old && bytes.length === 0) return old;
  const detected = detectKind(bytes, name);
  return isKind(detected) ? detected : 'text';
}

function contentOf(snapshot: FileSnapshot, name: string, bytes: Uint8Array): Content {
  const kind = kindOf(name, bytes, snapshot.files.get(name)?.kind);
  return { kind, pieces: [...cut(bytes, cutting(name, { kind, ...PLAIN_UTF8 }))] };
}

function put(draft: Draft, name: string, { kind, pieces }: Content): void {
  const old = draft.files.get(name);
  draft.putPieces(name, pieces, { ...(old?.kind === kind ? old : PLAIN_UTF8), kind });
}

function append(draft: Draft, typed: string, bytes: Uint8Array): void {
  // The file that was read under this name is the one to add to.
  const file = draft.resolve(typed);
  const [name, end] = file ? [file.name, sumOf(file, 'length')] : [plainPath(typed), 0];
  if (end > 0) draft.splice(name, [{ start: end, end, bytes }]);
  else put(draft, name, contentOf(draft, name, bytes));
}

function apply(draft: Draft, write: Write): void {
  if (write.kind === 'append') append(draft, write.name, write.bytes);
  else if (write.content) put(draft, write.name, write.content);
  else draft.files.delete(write.name);
}

/** Makes the writes again on the newest files. None may undo a change that was made while the tools ran. */
export function applyWrites(draft: Draft, writes: readonly Write[]): void {
  for (const write of writes) {
    if (write.kind === 'append' || draft.files.get(write.name)?.revision === write.seen) continue;
    const message = 'it was changed elsewhere meanwhile, so nothing was written; run the command again';
    throw new InputError('file-changed', message, { file: write.name });
  }
  for (const write of writes) apply(draft, write);
}

/**
 * The library's files for the tools to read and write. Writes are seen at once, and are kept for `applyWrites`.
 * The library's own index can be read as `Index.ia` and so on, unless a file has that name.
 */
export class Workspace implements Files {
  private readonly library: LibraryView;
  private draft?: Draft;
  private writes: Write[] = [];
  /** The revisions in which files were last read, since the library may change while a tool waits for input. */
  private readonly revisionsRead = new Map<string, string>();

  constructor(library: LibraryView) {
    this.library = library;
  }

  get snapshot(): FileSnapshot {
    return this.draft ?? this.library.snapshot;
  }

  read(name: string): Uint8Array {
    const file = this.library.snapshot.resolve(name);
    if (file) this.revisionsRead.set(file.name, file.revision);
    return this.ownIndex(name) ?? filesOf(this.snapshot).read(name);
  }

  info(name: string): FileInfo | undefined {
    const own = this.ownIndex(name);
    return own
      ? { size: own.length, modified: Date.now(), isDirectory: false }
      : filesOf(this.snapshot).info(name);
  }

  list(directory: string): string[] {
    return filesOf(this.snapshot).list(directory);
  }

  write(name: string, bytes: Uint8Array): void {
    this.replace(plainPath(name), contentOf(this.snapshot, plainPath(name), bytes));
  }

  append(name: string, bytes: Uint8Array): void {
    this.add({ kind: 'append', name, bytes });
  }

  remove(name: string): void {
    if (!this.snapshot.files.has(plainPath(name)))
      throw new InputError('unreadable-file', 'no such file in the library', { file: name });
    this.replace(plainPath(name));
  }

  takeWrites(): Write[] {
    const { writes } = this;
    [this.writes, this.draft] = [[], undefined];
    for (const { name } of writes)
      this.revisionsRead.delete(this.library.snapshot.resolve(name)?.name ?? name);
    return writes;
  }

  private add(write: Write): void {
    this.draft ??= new Draft(this.library.snapshot, new Map());
    apply(this.draft, write);
    this.writes.push(write);
  }

  private replace(name: string, content?: Content): void {
    const seen = this.revisionsRead.get(name) ?? this.library.snapshot.files.get(name)?.revision;
    this.add({ kind: 'replace', name, content, seen });
  }

  private ownIndex(name: string): Uint8Array | undefined {
    const part = /^Index\.(ia|ib|ic)$/.exec(plainPath(name))?.[1] as 'ia' | 'ib' | 'ic' | undefined;
    return part && !this.snapshot.files.has('Index.ia')
      ? this.library.references.collection.index?.[part]
      : undefined;
  }
}
