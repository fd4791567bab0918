import {
  accessSync,
  appendFileSync,
  chmodSync,
  constants,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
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

function attempt<T>(verb: 'read' | 'write', file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const kind = verb === 'read' ? 'unreadable-file' : 'unwritable-file';
    throw new InputError(kind, `cannot ${verb}: ${CAUSES[code] ?? message}`, { file });
  }
}

/** Writes beside the file and renames, so that a failure leaves the old file whole. */
function replace(name: string, bytes: Uint8Array): void {
  const old = statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    writeFileSync(name, bytes);
    return;
  }
  // A rename would get round the file's own permissions.
  if (old) accessSync(name, constants.W_OK);
  const target = old ? realpathSync(name) : name;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    // An index can be made again, and is too large to wait for.
    writeFileSync(temporary, bytes, {
      mode: old?.mode,
      flush: old !== undefined && !/\.i[a-dm]$/.test(name),
    });
    // The umask has had its say in the mode above.
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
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
  write: (name, bytes) => attempt('write', name, () => replace(name, bytes)),
  append: (name, bytes) => attempt('write', name, () => appendFileSync(name, bytes)),
  remove: (name) => attempt('write', name, () => rmSync(name, { force: true })),
  list: (directory) => attempt('read', directory, () => readdirSync(directory).sort()),
};
