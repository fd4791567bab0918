// Files of a folder that the library does not have yet, and those in other formats, which it follows.

import type { ImportFormat } from '../../core/exchange/formats.ts';
import { checksum } from '../../core/index/files/checksum.ts';
import { LIMITS } from '../../core/limits.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import { textOf } from '../../core/text/clean.ts';
import { isBinary, toUtf8 } from '../../core/text/encoding.ts';
import { type Draft, PLAIN_UTF8 } from '../draft.ts';
import { detectKind, isKind } from '../files/kinds.ts';
import { type FileResult, type PreparedFile, prepareFiles } from '../files/prepare.ts';
import { replaceText } from '../files/replace-text.ts';
import { counterparts } from '../files/same-file.ts';
import { folderOf, linkOf, type StoredFile } from '../state.ts';
import type { Task } from '../tasks.ts';
import { bytesOf, stampOf } from './directory.ts';
import { linked, linkedFiles, linksInto } from './links.ts';

/** Enough to tell what a file is. In bytes. */
const HEAD = 256 * 1024;
const SNIFFED = 4096;
/** Text that is neither roff nor references is passed over if it is longer. In bytes. */
const LONGEST_TEXT = 2_000_000;

/** A file that has been read from disk. */
export interface Source {
  path: string;
  blob: Blob;
  checksum: string;
  stamp: string;
  format?: ImportFormat;
}

/** Whether text is the output of refer or soelim. */
export function isProcessed(head: Uint8Array): boolean {
  return textOf(head.subarray(0, 6)) === '.lf 1 ';
}

/** Undefined if the file is none of the library's business. Then only its start has been read. */
export async function readSource(path: string, file: File): Promise<Source | undefined> {
  const headOf = async (length: number): Promise<Uint8Array> =>
    toUtf8(await bytesOf(file.slice(0, length))).bytes;
  const start = await headOf(SNIFFED);
  if (isBinary(start) || isProcessed(start)) return undefined;
  const content = detectKind(file.size > SNIFFED ? await headOf(HEAD) : start, path);
  if (content === 'text' && file.size > LONGEST_TEXT) return undefined;
  // It is refused by its size, unread.
  if (file.size > LIMITS.file) return { path, blob: file, checksum: '', stamp: stampOf(file) };
  const raw = await bytesOf(file);
  const blob = new Blob([raw as Uint8Array<ArrayBuffer>]);
  return {
    path,
    blob,
    checksum: checksum(raw),
    stamp: stampOf(file),
    format: isKind(content) ? undefined : content,
  };
}

/** Whether at least half the lines of one text are in another, so that they are versions of one file. */
export function areRelated(old: Uint8Array, now: Uint8Array): boolean {
  const linesOf = (text: Uint8Array): string[] => textOf(text.subarray(0, HEAD)).split(/\n+/).filter(Boolean);
  const [lines, known] = [linesOf(old), new Set(linesOf(now))];
  return lines.filter((line) => known.has(line)).length * 2 >= lines.length;
}

export interface PreparedSource extends Source {
  result: FileResult;
  /** Absent if it was refused, or has no records. */
  prepared?: PreparedFile;
}

export async function prepareSources(
  folder: string,
  sources: readonly Source[],
  task: Task,
): Promise<PreparedSource[]> {
  const offered = sources.map(({ path, blob }) => ({ name: `${folder}/${path}`, blob }));
  const { results, prepared } = await prepareFiles(offered, task);
  const byResult = new Map(prepared.map((file) => [file.result, file]));
  return sources.map((source, at) => {
    const result = results[at] as FileResult;
    // A folder is expected to have notes and scripts in it.
    result.diagnostics = result.diagnostics.filter(({ code }) => code !== 'unrecognised-file');
    return { ...source, result, prepared: byResult.get(result) };
  });
}

function addFile(draft: Draft, folder: string, { path, checksum, result, prepared }: PreparedSource): void {
  const other = draft.files.get(result.name);
  // A file's own name comes before the name that was made up for a converted one.
  if (other && linkOf(draft, other)?.follows) draft.rename(other.name, draft.freeName(other.name));
  if (!prepared || draft.files.has(result.name)) return;
  draft.putPieces(result.name, prepared.pieces, prepared.traits);
  const version = draft.file(result.name);
  draft.bases.set(version.id, { version, link: { folder, path, checksum } });
  result.outcome = 'added';
}

/** What a drop of the same file was converted into, if that has not been edited since. */
function earlierConversion(draft: Draft, name: string, text: Uint8Array): StoredFile | undefined {
  const file = draft.files.get(counterparts(draft.files.keys(), [name], () => false).get(name) ?? name);
  if (!file || draft.bases.get(file.id)?.version?.revision !== file.revision) return undefined;
  const isFree = file.name === name ? linkOf(draft, file)?.checksum === '' : !folderOf(draft, file);
  return isFree && areRelated(draft.bytes(file.name), text) ? file : undefined;
}

function followFile(
  draft: Draft,
  folder: string,
  { path, checksum, format, result, prepared }: PreparedSource,
): void {
  const text = concatBytes(prepared?.pieces.map(({ bytes }) => bytes) ?? []);
  let file = linkedFiles(draft, folder).find(({ link }) => link.path === path)?.file;
  // It has been removed from the library, and was read only for its definitions.
  if (!file && linksInto(draft, folder).some(([, link]) => link.path === path)) return;
  if (file && !linked(draft, file)?.link.follows) return;
  if (!file) {
    file = earlierConversion(draft, result.name, text);
    if (file) draft.rename(file.name, result.name);
    else result.name = draft.freeName(result.name);
  } else result.name = file.name;
  if (file) replaceText(draft, result.name, text);
  else draft.put(result.name, text, { kind: 'database', ...PLAIN_UTF8 });
  const version = draft.file(result.name);
  draft.bases.set(version.id, { version, link: { folder, path, checksum, follows: format } });
  Object.assign(result, { outcome: file ? 'replaced' : 'added', kind: 'database' });
}

/** Whether a file in another format gave records, or has none to give, as a list of BibTeX strings has not. */
export function isConverted({ result: { imported } }: PreparedSource): boolean {
  return imported !== undefined && (imported.report.records > 0 || imported.report.entries === 0);
}

export function putSources(draft: Draft, folder: string, sources: readonly PreparedSource[]): void {
  const known = new Set(linksInto(draft, folder).map(([, { path }]) => path));
  for (const source of sources)
    if (!source.result.imported && !known.has(source.path)) addFile(draft, folder, source);
  for (const source of sources.filter(isConverted)) followFile(draft, folder, source);
}
