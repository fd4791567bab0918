import type { Files } from '../commands/command.ts';
import { InputError } from '../core/diagnostic.ts';
import { fs } from './builtins.ts';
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
  const old = fs.statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    fs.writeFileSync(name, bytes);
    return;
  }
  // A rename would get round the file's own permissions.
  if (old) fs.accessSync(name, fs.constants.W_OK);
  const target = old ? fs.realpathSync(name) : name;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    // An index can be made again, and is too large to wait for.
    fs.writeFileSync(temporary, bytes, {
      mode: old?.mode,
      flush: old !== undefined && !/\.i[a-dm]$/.test(name),
    });
    // The umask has had its say in the mode above.
    if (old) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

export const disk: Files = {
  read(name) {
    const { buffer, byteOffset, length } = attempt('read', name, () => fs.readFileSync(name));
    // A plain array: Buffer's subarray is slower, and two array types would split every hot loop.
    return new Uint8Array(buffer, byteOffset, length);
  },
  info(name) {
    try {
      const stats = fs.statSync(name);
      return { size: stats.size, modified: stats.mtimeMs, isDirectory: stats.isDirectory() };
    } catch {
      return undefined;
    }
  },
  open: openFile,
  write: (name, bytes) => attempt('write', name, () => replace(name, bytes)),
  append: (name, bytes) => attempt('write', name, () => fs.appendFileSync(name, bytes)),
  remove: (name) => attempt('write', name, () => fs.rmSync(name, { force: true })),
  list: (directory) => attempt('read', directory, () => fs.readdirSync(directory).sort()),
};
