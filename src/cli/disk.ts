import {
  accessSync,
  appendFileSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Files } from '../commands/command.ts';
import { InputError } from '../core/diagnostic.ts';
import { openFile } from './open-file.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or directory',
  EACCES: 'permission denied',
  EISDIR: 'it is a directory',
  ENOTDIR: 'a part of the path is not a directory',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

function attempt<T>(verb: 'read' | 'write', file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const kind = verb === 'read' ? 'unreadable-file' : 'unwritable-file';
    throw new InputError(kind, `cannot ${verb}: ${causeOf(error)}`, { file });
  }
}

/** Gives a new file the owner and permissions of an old one, and says whether that was allowed. */
function inherit(file: string, { uid, gid, mode }: Stats): boolean {
  try {
    chownSync(file, uid, gid);
    chmodSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

function writeParts(name: string, parts: Iterable<Uint8Array>, flush = false, mode?: number): void {
  const descriptor = openSync(name, 'w', mode);
  try {
    for (const part of parts) writeFileSync(descriptor, part);
    if (flush) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes beside the file first, so that a failure leaves the old text or the new one whole. */
function replace(name: string, parts: Iterable<Uint8Array>): void {
  const old = statSync(name, { throwIfNoEntry: false });
  // A device, or a link to a file that is yet to be made, has no text to lose.
  if (old ? !old.isFile() : lstatSync(name, { throwIfNoEntry: false })) {
    writeParts(name, parts);
    return;
  }
  // A rename would get round the file's own permissions.
  if (old) accessSync(name, constants.W_OK);
  const target = old ? realpathSync(name) : name;
  const temporary = `${target}.${process.pid}.tmp`;
  // An index can be made again, and is too large to wait for.
  const flush = old !== undefined && !/\.i[a-dm]$/.test(name);
  try {
    writeParts(temporary, parts, flush, old?.mode);
    // A rename would part the file from its other hard links, or from its owner.
    if (!old || (old.nlink === 1 && inherit(temporary, old))) {
      renameSync(temporary, target);
      return;
    }
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
  try {
    writeParts(target, [readFileSync(temporary)], flush);
  } catch (error) {
    throw new Error(`${causeOf(error)}; its new text is in ${temporary}`);
  }
  rmSync(temporary);
}

export const disk: Files = {
  read(name) {
    const { buffer, byteOffset, length } = attempt('read', name, () => readFileSync(name));
    // A plain array: Buffer's subarray is slower, and two array types would split every hot loop.
    return new Uint8Array(buffer, byteOffset, length);
  },
  info(name) {
    try {
      const stats = statSync(name);
      return { size: stats.size, modified: stats.mtimeMs, isDirectory: stats.isDirectory() };
    } catch {
      return undefined;
    }
  },
  open: openFile,
  write: (name, bytes) => attempt('write', name, () => replace(name, [bytes])),
  writeParts: (name, parts) => attempt('write', name, () => replace(name, parts)),
  append: (name, bytes) => attempt('write', name, () => appendFileSync(name, bytes)),
  remove: (name) => attempt('write', name, () => rmSync(name, { force: true })),
  list: (directory) => attempt('read', directory, () => readdirSync(directory).sort()),
};
