import type { FileInfo, Files } from '../../commands/command.ts';
import { InputError } from '../../core/diagnostic.ts';
import { isBinary } from '../../core/text/encoding.ts';
import { filesOf } from '../context.ts';
import { type Draft, PLAIN_UTF8 } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { detectKind, isIndexFile, isKind } from '../files/kinds.ts';
import type { Library } from '../library.ts';
import { plainPath } from '../names.ts';
import { type FileKind, sumOf } from '../state.ts';

type Operation = (draft: Draft) => void;

function kindOf(name: string, bytes: Uint8Array, old: FileKind | undefined): FileKind {
  if (isIndexFile(name, bytes) || isBinary(bytes)) return 'index';
  if (old && bytes.length === 0) return old;
  const detected = detectKind(bytes, name);
  return isKind(detected) ? detected : 'text';
}

function put(draft: Draft, name: string, bytes: Uint8Array): void {
  const old = draft.files.get(name);
  const kind = kindOf(name, bytes, old?.kind);
  draft.put(name, bytes, { ...(old?.kind === kind ? old : PLAIN_UTF8), kind });
}

/**
 * The library's files for the tools to read and write. Writes are seen at once, and become one step of undo at
 * `commit`. The library's own index can be read as `Index.ia` and so on, unless a file has that name.
 */
export class Workspace implements Files {
  private readonly library: Library;
  private draft?: Draft;
  private operations: Operation[] = [];

  constructor(library: Library) {
    this.library = library;
  }

  get snapshot(): FileSnapshot {
    return this.draft ?? this.library.snapshot;
  }

  read(name: string): Uint8Array {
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
    this.overwrite(plainPath(name), (draft) => put(draft, plainPath(name), bytes));
  }

  append(name: string, bytes: Uint8Array): void {
    this.apply((draft) => {
      // The file that was read under this name is the one to add to.
      const file = draft.resolve(name);
      const end = file ? sumOf(file, 'length') : 0;
      if (file && end > 0) draft.splice(file.name, [{ start: end, end, bytes }]);
      else put(draft, file?.name ?? plainPath(name), bytes);
    });
  }

  remove(name: string): void {
    if (!this.snapshot.files.has(plainPath(name)))
      throw new InputError('unreadable-file', 'no such file in the library', { file: name });
    this.overwrite(plainPath(name), (draft) => draft.files.delete(plainPath(name)));
  }

  /** The writes are made again on the newest files, so that a change made meanwhile in another tab is kept. */
  async commit(label: string): Promise<void> {
    const { operations } = this;
    if (operations.length === 0) return;
    [this.operations, this.draft] = [[], undefined];
    await this.library.change(label, (draft) => {
      for (const operation of operations) operation(draft);
    });
  }

  private apply(operation: Operation): void {
    this.draft ??= this.library.newDraft();
    operation(this.draft);
    this.operations.push(operation);
  }

  /** As `apply`, for an operation that would undo whatever another tab has done to the file meanwhile. */
  private overwrite(file: string, operation: Operation): void {
    const seen = this.library.snapshot.files.get(file)?.revision;
    this.apply((draft) => {
      if (this.library.snapshot.files.get(file)?.revision !== seen) {
        const message = 'it was changed elsewhere meanwhile, so nothing was written; run the command again';
        throw new InputError('file-changed', message, { file });
      }
      operation(draft);
    });
  }

  private ownIndex(name: string): Uint8Array | undefined {
    const part = /^Index\.(ia|ib|ic)$/.exec(plainPath(name))?.[1] as 'ia' | 'ib' | 'ic' | undefined;
    return part && !this.snapshot.files.has('Index.ia')
      ? this.library.references.collection.index?.[part]
      : undefined;
  }
}
