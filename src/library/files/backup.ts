import { unzipSync, Zip, ZipDeflate } from 'fflate';
import { type Diagnostic, InputError } from '../../core/diagnostic.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { checkSize, LIMITS } from '../../core/limits.ts';
import { decodeUtf8, ENCODINGS, type Encoding, encodeUtf8 } from '../../core/text/encoding.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { type FileKind, FORMAT_VERSION, type State } from '../state.ts';
import { COPIES_SETTING } from '../status.ts';
import type { Task } from '../tasks.ts';
import { isKind } from './kinds.ts';
import type { OfferedFile } from './prepare.ts';
import { savedForm } from './saved-form.ts';

const MANIFEST = 'refer-workbench.json';
const FOLDER = 'files/';
const BLOCK = 128 * 1024;
/** In bytes, of all the files that one backup restores. */
const MOST_RESTORED = 2 * LIMITS.file;

interface Entry {
  id: string;
  name: string;
  kind: FileKind;
  encoding: Encoding;
  checksum: string;
}

interface Manifest {
  format: number;
  files: Entry[];
  settings: Record<string, unknown>;
}

export interface WrittenBackup {
  blob: Blob;
  /** Why it cannot be restored by dropping it, if it cannot. */
  warning?: string;
}

/** What to tell of a backup that is past a limit for restoring it. Sizes count bytes. */
export function sizeWarning(zipSize: number, fileSizes: readonly number[]): string | undefined {
  const limits: [size: number, limit: number, what: string][] = [
    [zipSize, LIMITS.file, 'the zip'],
    [fileSizes.reduce((sum, size) => sum + size, 0), MOST_RESTORED, 'all its files'],
    [fileSizes.reduce((most, size) => Math.max(most, size), 0), LIMITS.file, 'one file'],
  ];
  const [, limit, what] = limits.find(([size, limit]) => size > limit) ?? [];
  if (limit === undefined) return undefined;
  return `This backup is complete, but too large to restore in one drop: the limit is ${limit / 1e6} MB for ${what}. To restore it, unzip it and add its files.`;
}

/** A zip of every file as it would be downloaded, with a manifest of their kinds and the settings. */
export async function writeBackup(
  snapshot: FileSnapshot,
  settings: State['settings'],
  task: Task,
): Promise<WrittenBackup> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Uint8Array<ArrayBuffer>);
  });
  const add = async (path: string, bytes: Uint8Array): Promise<void> => {
    const member = new ZipDeflate(path, { level: 3 });
    zip.add(member);
    for (let at = 0; at < bytes.length; at += BLOCK) {
      member.push(bytes.subarray(at, at + BLOCK));
      await task.pause(at, bytes.length);
    }
    member.push(new Uint8Array(), true);
  };
  const files: Entry[] = [];
  const sizes: number[] = [];
  for (const { id, name, kind } of snapshot.files.values()) {
    const { bytes, encoding } = await savedForm(snapshot, name);
    files.push({ id, name, kind, encoding, checksum: checksum(bytes) });
    sizes.push(bytes.length);
    await add(FOLDER + name, bytes);
  }
  const kept = Object.fromEntries([...settings].filter(([key]) => key !== COPIES_SETTING));
  const manifest: Manifest = { format: FORMAT_VERSION, files, settings: kept };
  await add(MANIFEST, encodeUtf8(JSON.stringify(manifest, null, 2)));
  zip.end();
  const blob = new Blob(parts, { type: 'application/zip' });
  return { blob, warning: sizeWarning(blob.size, sizes) };
}

export interface Backup {
  files: OfferedFile[];
  settings: Record<string, unknown>;
  diagnostics: Diagnostic[];
}

const damaged = (cause: string): InputError =>
  new InputError('damaged-backup', `the backup is damaged: ${cause}`);
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function unzip(zip: Uint8Array, wanted: (path: string) => boolean): Map<string, Uint8Array> {
  let total = 0;
  try {
    const members = unzipSync(zip, {
      filter({ name, originalSize }) {
        if (!wanted(name)) return false;
        checkSize('file', originalSize, { file: name });
        total += originalSize;
        if (total <= MOST_RESTORED) return true;
        throw new InputError(
          'backup-too-large',
          `the limit for a backup's files is ${MOST_RESTORED / 1e6} MB in all`,
        );
      },
    });
    return new Map(Object.entries(members));
  } catch (error) {
    throw error instanceof InputError ? error : damaged('the zip cannot be read; it may be cut short');
  }
}

function parseManifest(bytes: Uint8Array): Manifest {
  let parsed: unknown;
  try {
    parsed = JSON.parse(decodeUtf8(bytes));
  } catch {
    throw damaged(`${MANIFEST} is not JSON`);
  }
  if (!isObject(parsed) || typeof parsed.format !== 'number')
    throw damaged(`${MANIFEST} has no format version`);
  if (parsed.format > FORMAT_VERSION) {
    const message = `this backup is of format ${parsed.format}, from a newer Refer Workbench; update the app, or unzip it and add the files`;
    throw new InputError('newer-format', message);
  }
  const isEntry = (entry: unknown): entry is Entry =>
    isObject(entry) &&
    typeof entry.id === 'string' &&
    typeof entry.name === 'string' &&
    isKind(entry.kind) &&
    ENCODINGS.some((encoding) => encoding === entry.encoding);
  const { format, files, settings } = parsed;
  if (!Array.isArray(files) || !files.every(isEntry) || !isObject(settings))
    throw damaged(`${MANIFEST} is incomplete`);
  return { format, files, settings };
}

export function readBackup(zip: Uint8Array): Backup {
  const listing = unzip(zip, (path) => path === MANIFEST).get(MANIFEST);
  if (!listing)
    throw new InputError(
      'not-a-backup',
      'it is a zip file, but not a Refer Workbench backup; unzip it and add its files',
    );
  const manifest = parseManifest(listing);
  const members = unzip(zip, (path) => path.startsWith(FOLDER));
  const diagnostics: Diagnostic[] = [];
  const files = manifest.files.flatMap(({ id, name, kind, encoding, checksum: expected }) => {
    const bytes = members.get(FOLDER + name);
    if (!bytes || checksum(bytes) !== expected) {
      const message = bytes
        ? 'it has been edited or damaged since the backup was made'
        : 'it is missing from the backup';
      diagnostics.push({
        file: name,
        severity: bytes ? 'warning' : 'error',
        code: 'damaged-backup',
        message,
      });
    }
    return bytes ? { id, name, kind, encoding, blob: new Blob([bytes as Uint8Array<ArrayBuffer>]) } : [];
  });
  return { files, settings: manifest.settings, diagnostics };
}
