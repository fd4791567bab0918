// A directory on the user's disk, through the File System Access API. Paths are relative, with slashes.

import type { FolderAccess } from '../status.ts';

// What Chromium has, and the compiler's libraries lack.
type Root = FileSystemDirectoryHandle & {
  queryPermission?(options: { mode: string }): Promise<PermissionState>;
};
type Listable = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };
type Movable = FileSystemFileHandle & { move(to: FileSystemDirectoryHandle, name: string): Promise<void> };

/** Turns the error for a file that is not there into undefined. */
function absent(error: unknown): undefined {
  if (['NotFoundError', 'TypeMismatchError'].includes((error as Error).name)) return undefined;
  throw error;
}

/** Changes whenever the file does, unless that is within one tick of the disk's clock. */
export function stampOf(file: File | undefined): string {
  return file ? `${file.size} ${file.lastModified}` : '';
}

/** Rejects if the file has changed since it was looked up. */
export async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

export class Directory {
  readonly root: Root;
  /** A handle names a path, and so outlives a file that is replaced. */
  private readonly handles = new Map<string, FileSystemFileHandle>();

  constructor(root: FileSystemDirectoryHandle) {
    this.root = root;
  }

  async access(): Promise<FolderAccess> {
    const allows = async (mode: string): Promise<boolean> =>
      ((await this.root.queryPermission?.({ mode })) ?? 'granted') === 'granted';
    const access = (await allows('readwrite')) ? 'write' : (await allows('read')) ? 'read' : 'none';
    if (access === 'none') return access;
    const entries = (this.root as Listable).values()[Symbol.asyncIterator]();
    return entries.next().then(
      () => access,
      () => 'lost',
    );
  }

  /** The paths of the files that `isWanted`, within the directories that it wants. Theirs end in a slash. */
  async list(isWanted: (path: string) => boolean, directory = this.root, prefix = ''): Promise<string[]> {
    const files: string[] = [];
    const inner: Promise<string[]>[] = [];
    for await (const handle of (directory as Listable).values()) {
      const path = prefix + handle.name;
      if (handle.kind === 'file' && isWanted(path)) files.push(path);
      // A directory that cannot be listed hides nothing that is linked, as those files are looked up by name.
      if (handle.kind === 'directory' && isWanted(`${path}/`))
        inner.push(this.list(isWanted, handle as Root, `${path}/`).catch(() => []));
    }
    return files.concat(...(await Promise.all(inner)));
  }

  /** The file as it is now, not yet read. */
  async file(path: string): Promise<File | undefined> {
    const handle = this.handles.get(path) ?? (await this.handleOf(path).catch(absent));
    if (handle) this.handles.set(path, handle);
    return handle?.getFile().catch(absent);
  }

  /**
   * Replaces a file whole: the browser writes a copy beside it, and renames that over it at the end. `isSafe` is
   * asked just before the end, and if it says no, the file is left alone. Gives whether it was replaced.
   */
  async replace(
    path: string,
    content: Uint8Array | Blob,
    { create, isSafe }: { create: boolean; isSafe(): Promise<boolean> },
  ): Promise<boolean> {
    const copy = await (await this.handleOf(path, create)).createWritable();
    try {
      await copy.write(content as Uint8Array<ArrayBuffer> | Blob);
      if (!(await isSafe())) return false;
      await copy.close();
      return true;
    } finally {
      await copy.abort().catch(() => {});
    }
  }

  /** It would replace a file that is at `to`. */
  async move(from: string, to: string): Promise<void> {
    const handle = (await this.handleOf(from)) as Movable;
    await handle.move(...(await this.placeOf(to, true)));
  }

  private async placeOf(path: string, create: boolean): Promise<[FileSystemDirectoryHandle, string]> {
    const parts = path.split('/');
    let directory: FileSystemDirectoryHandle = this.root;
    for (const part of parts.slice(0, -1)) directory = await directory.getDirectoryHandle(part, { create });
    return [directory, parts.at(-1) ?? ''];
  }

  private async handleOf(path: string, create = false): Promise<FileSystemFileHandle> {
    const [directory, name] = await this.placeOf(path, create);
    return directory.getFileHandle(name, { create });
  }
}
