// A job worker's copy of the library. Segments never change, so each is sent once, and an edit sends only its own.

import type { BuiltIndex, Manifest } from '../../core/index/files/manifest.ts';
import { Collection } from '../../core/index/hunt/collection.ts';
import type { LibraryView } from '../context.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { type StoredFile, segmentIds } from '../state.ts';

const INDEX_PARTS = ['ia', 'ib', 'ic', 'keys'] as const;

/** What a copy is made of. */
export interface Contents {
  snapshot: FileSnapshot;
  index?: BuiltIndex;
}

export interface Difference {
  /** All of them, in order. A name stands for a file that has not changed. */
  files: (StoredFile | string)[];
  /** That of a new index. */
  manifest?: Manifest;
}

export const NO_CONTENTS: Contents = { snapshot: new FileSnapshot(new Map(), new Map()) };

/** What a copy of `before` must `receive`, and then `follow`, to become one of `after`. */
export function differenceOf(before: Contents, after: Contents): [Map<string, Uint8Array>, Difference] {
  const files = Array.from(after.snapshot.files, ([name, file]) =>
    before.snapshot.files.get(name) === file ? name : file,
  );
  const had = segmentIds(before.snapshot.files.values());
  const parts = new Map<string, Uint8Array>();
  for (const id of segmentIds(files.filter((file) => typeof file !== 'string')))
    if (!had.has(id)) parts.set(id, after.snapshot.segments.get(id) as Uint8Array);
  const index = after.index === before.index ? undefined : after.index;
  if (index) for (const part of INDEX_PARTS) parts.set(`.${part}`, index[part]);
  return [parts, { files, manifest: index?.manifest }];
}

function referencesOf({ snapshot, index }: Contents): LibraryView['references'] {
  const collectionOf = (some: FileSnapshot): Collection =>
    new Collection(some.sources('database'), index, false);
  return { collection: collectionOf(snapshot), collectionOf };
}

export class LibraryCopy implements LibraryView {
  snapshot = NO_CONTENTS.snapshot;
  /** The same object until a database or the index changes, since searches are cached by it. */
  references = referencesOf(NO_CONTENTS);
  private index?: BuiltIndex;
  private databases = '';
  private readonly received = new Map<string, Uint8Array>();

  receive(parts: ReadonlyMap<string, Uint8Array>): void {
    for (const [id, bytes] of parts) this.received.set(id, bytes);
  }

  follow({ files, manifest }: Difference): void {
    const { snapshot, received } = this;
    const all = files.map((file) => (typeof file === 'string' ? snapshot.file(file) : file));
    const bytesOf = (id: string): Uint8Array => (received.get(id) ?? snapshot.segments.get(id)) as Uint8Array;
    if (all.length !== snapshot.files.size || files.some((file) => typeof file !== 'string')) {
      this.snapshot = new FileSnapshot(
        new Map(all.map((file) => [file.name, file])),
        new Map(Array.from(segmentIds(all), (id) => [id, bytesOf(id)])),
      );
    }
    if (manifest) {
      const [ia, ib, ic, keys] = INDEX_PARTS.map((part) => bytesOf(`.${part}`));
      this.index = { ia, ib, ic, keys, manifest } as BuiltIndex;
    }
    const databases = JSON.stringify(
      this.snapshot.ofKind('database').map((file) => [file.name, file.revision]),
    );
    if (manifest || databases !== this.databases)
      this.references = referencesOf({ snapshot: this.snapshot, index: this.index });
    this.databases = databases;
    received.clear();
  }
}
