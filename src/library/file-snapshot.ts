import { InputError } from '../core/diagnostic.ts';
import type { Source } from '../core/index/database.ts';
import { concatBytes, countLineEnds } from '../core/text/bytes.ts';
import { textOf } from '../core/text/clean.ts';
import { freeName, resolveName } from './names.ts';
import type { Piece } from './segments.ts';
import type { FileKind, StoredFile } from './state.ts';

/** A set of files with their text, to be read. Offsets count bytes of a file's UTF-8 text. */
export class FileSnapshot {
  readonly files: ReadonlyMap<string, StoredFile>;
  /** The bytes of at least these files' segments, by id. */
  readonly segments: ReadonlyMap<string, Uint8Array>;

  constructor(files: ReadonlyMap<string, StoredFile>, segments: ReadonlyMap<string, Uint8Array>) {
    this.files = files;
    this.segments = segments;
  }

  file(name: string): StoredFile {
    const file = this.files.get(name);
    if (!file) throw new InputError('unreadable-file', 'no such file in the library', { file: name });
    return file;
  }

  withId(id: string): StoredFile | undefined {
    for (const file of this.files.values()) if (file.id === id) return file;
    return undefined;
  }

  ofKind(...kinds: FileKind[]): StoredFile[] {
    return [...this.files.values()].filter((file) => kinds.includes(file.kind));
  }

  /** The file that a document or a command means by a name. */
  resolve(name: string): StoredFile | undefined {
    return this.files.get(name) ?? this.files.get(resolveName(this.files.keys(), name) ?? '');
  }

  pieces(name: string): Piece[] {
    return this.file(name).segments.map((info) => {
      const bytes = this.segments.get(info.id);
      if (!bytes) throw new Error(`a segment of ${name} is not loaded`);
      return { info, bytes };
    });
  }

  source(name: string): Source {
    return { name, segments: this.pieces(name).map(({ info, bytes }) => ({ id: info.id, bytes })) };
  }

  sources(...kinds: FileKind[]): Source[] {
    return this.ofKind(...kinds).map((file) => this.source(file.name));
  }

  /** Part or all of a file. Not to be changed; it is a copy only if it spans segments. */
  bytes(name: string, start = 0, end = Number.POSITIVE_INFINITY): Uint8Array {
    const parts: Uint8Array[] = [];
    let offset = 0;
    for (const { bytes } of this.pieces(name)) {
      if (offset < end && offset + bytes.length > start) {
        parts.push(bytes.subarray(Math.max(start - offset, 0), end - offset));
      }
      offset += bytes.length;
    }
    return parts.length === 1 && parts[0] ? parts[0] : concatBytes(parts);
  }

  /** A file's clean text. */
  text(name: string): string {
    return textOf(this.bytes(name));
  }

  /** The line, from 1, that holds an offset. */
  lineAt(name: string, offset: number): number {
    let [line, rest] = [1, offset];
    for (const { info, bytes } of this.pieces(name)) {
      if (rest < info.length) return line + countLineEnds(bytes, rest);
      line += info.lines;
      rest -= info.length;
    }
    return line;
  }

  freeName(name: string): string {
    return freeName(name, (other) => this.files.has(other));
  }
}
