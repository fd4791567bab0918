import { InputError } from '../core/diagnostic.ts';
import { checkSize } from '../core/limits.ts';
import { FileSnapshot } from './file-snapshot.ts';
import { checkName } from './names.ts';
import { type Cutting, cut, type Piece, type Splice, splice } from './segments.ts';
import { type Base, EMPTY_STATE, type FileTraits, type Links, newId, type StoredFile } from './state.ts';

export const PLAIN_UTF8 = { encoding: 'utf-8', guessed: false } as const;

/** A change in the making. It reads as the library would after it; nothing is kept unless all of it is. */
export class Draft extends FileSnapshot {
  declare readonly files: Map<string, StoredFile>;
  declare readonly segments: Map<string, Uint8Array>;
  readonly settings: Map<string, unknown>;
  readonly bases: Map<string, Base>;
  folders: readonly string[];
  /** The ids in use and the last position, so that adding many files does not scan all for each. */
  private taken?: { ids: Set<string>; position: number };

  constructor(snapshot: FileSnapshot, settings: ReadonlyMap<string, unknown>, links: Links = EMPTY_STATE) {
    super(new Map(snapshot.files), new Map(snapshot.segments));
    this.settings = new Map(settings);
    this.bases = new Map(links.bases);
    this.folders = links.folders;
  }

  /** Creates a file or replaces its whole text, which is UTF-8. */
  put(name: string, text: Uint8Array, traits: FileTraits): void {
    this.putPieces(name, cut(text, cutting(name, traits)), traits);
  }

  /** As `put`, for text that is already cut. A new file takes `wantedId`, from a backup, if no other has it. */
  putPieces(
    name: string,
    pieces: Iterable<Piece>,
    { kind, encoding, guessed }: FileTraits,
    wantedId?: string,
  ): void {
    checkName(name);
    const all = [...pieces];
    const size = all.reduce((sum, { info }) => sum + info.length, 0);
    checkSize(kind === 'document' ? 'document' : 'file', size, { file: name });
    for (const { info, bytes } of all) this.segments.set(info.id, bytes);
    const { id, position } = this.files.get(name) ?? this.newPlace(wantedId);
    const segments = all.map(({ info }) => info);
    const [revision, modified] = [newId(), Date.now()];
    this.files.set(name, { id, name, kind, encoding, guessed, position, revision, modified, segments });
  }

  /** Rewrites parts of a file. Offsets are those of its text before this call. */
  splice(name: string, splices: readonly Splice[]): void {
    if (splices.length === 0) return;
    const file = this.file(name);
    this.putPieces(name, splice(this.pieces(name), splices, cutting(name, file)), file);
  }

  remove(name: string): void {
    this.files.delete(this.file(name).name);
  }

  rename(name: string, to: string): void {
    if (to === name) return;
    this.checkFree(to);
    const file = this.file(name);
    this.files.delete(name);
    this.files.set(to, { ...file, name: to });
  }

  checkFree(name: string): void {
    checkName(name);
    if (this.files.has(name)) throw new InputError('name-taken', `there is already a file named “${name}”`);
  }

  private newPlace(wantedId = newId()): Pick<StoredFile, 'id' | 'position'> {
    this.taken ??= {
      ids: new Set(Array.from(this.files.values(), ({ id }) => id)),
      position: [...this.files.values()].reduce((last, { position }) => Math.max(last, position), 0),
    };
    // With a linked file's id, a file from a backup would be written over the one on disk.
    const id = this.taken.ids.has(wantedId) || this.bases.get(wantedId)?.link ? newId() : wantedId;
    this.taken.ids.add(id);
    return { id, position: ++this.taken.position };
  }
}

export function cutting(name: string, { kind }: FileTraits): Cutting {
  return { name, isDatabase: kind === 'database' };
}
