// Gets the files that the user hands over ready for the library.

import { type Diagnostic, diagnosticOf, InputError } from '../../core/diagnostic.ts';
import { FORMAT_NAMES, type ImportFormat } from '../../core/exchange/formats.ts';
import type { ImportedFile, ImportReport } from '../../core/exchange/import.ts';
import { exportAdvice } from '../../core/exchange/unsupported-formats.ts';
import { checkSize } from '../../core/limits.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { textOf } from '../../core/text/clean.ts';
import { declaredEncoding, type Encoding, isBinary, loadEncoding, toUtf8 } from '../../core/text/encoding.ts';
import { isCslFile } from '../bibliography/style-choice.ts';
import { cutting, PLAIN_UTF8 } from '../draft.ts';
import { checkName } from '../names.ts';
import { cutWithPauses, type Piece } from '../segments.ts';
import type { FileKind, FileTraits } from '../state.ts';
import { Cancelled, type Task } from '../tasks.ts';
import { detectKind, isBuildScript, isIndexFile, isKind } from './kinds.ts';

/** A file that the user has handed over. `name` is its path within a dropped folder. */
export interface OfferedFile {
  name: string;
  /** Absent if the browser could not open it. */
  blob?: Blob;
  /** Settled by the user or a backup; otherwise these are detected from the content. */
  encoding?: Encoding;
  kind?: FileKind;
  /** Its id in the library that a backup was made of. */
  id?: string;
  /** Its name in the library, when it is read again. */
  into?: string;
}

/** What became of an offered file. */
export interface FileResult {
  /** The name it was offered under. */
  offered: string;
  /** Its name in the library. */
  name: string;
  outcome: 'added' | 'replaced' | 'merged' | 'unchanged' | 'skipped' | 'refused';
  kind?: FileKind;
  records: number;
  /** The encoding it was read in, where the file left that open. */
  guessed?: Encoding;
  imported?: { format: string; report: ImportReport };
  diagnostics: Diagnostic[];
}

/** A file's result until something comes of it. */
export function refused(name: string): FileResult {
  return { offered: name, name, outcome: 'refused', records: 0, diagnostics: [] };
}

/** A file that is ready to go into the library. */
export interface PreparedFile {
  result: FileResult;
  traits: FileTraits;
  pieces: Piece[];
  id?: string;
}

interface Read {
  result: FileResult;
  bytes: Uint8Array;
  encoding: Encoding;
  content: FileKind | ImportFormat;
}

async function read({ name, blob, encoding: chosen, kind }: OfferedFile, result: FileResult): Promise<Read> {
  checkName(name);
  checkSize('file', blob?.size ?? 0, {});
  const buffer = await blob?.arrayBuffer().catch(() => undefined);
  if (!buffer) {
    throw new InputError(
      'unreadable-file',
      'the browser could not read it; it may have been moved or changed',
    );
  }
  const raw = new Uint8Array(buffer);
  if (kind ? kind === 'index' : isIndexFile(name, raw))
    return { result, bytes: raw, encoding: 'utf-8', content: 'index' };
  const named = chosen ?? declaredEncoding(raw);
  await loadEncoding(named);
  const { bytes, encoding, guessed } = toUtf8(raw, named);
  if (!kind && isBinary(bytes))
    throw new InputError('binary-file', exportAdvice(raw) ?? 'it is a binary file, not text');
  if (guessed || (chosen && !kind)) result.guessed = encoding;
  const content = kind ?? detectKind(bytes, name);
  const advice = content === 'text' && !kind && exportAdvice(bytes);
  // In a folder, a CITATION.cff or a .bbl is only one of the project's files.
  if (advice && !name.includes('/')) throw new InputError('unknown-format', advice);
  const isEmpty = !new ItemCursor(bytes).next();
  if (isEmpty && !kind) {
    const message = `the file is empty${content === 'database' ? ', so it is a database with no records yet' : ''}`;
    result.diagnostics.push({ file: name, severity: 'note', code: 'empty-file', message });
  }
  if (content === 'document') checkSize('document', bytes.length, {});
  if (content === 'document' && !kind) {
    const { unclosedBlocks } = await import('../documents/unclosed.ts');
    result.diagnostics.push(...unclosedBlocks(name, bytes));
  }
  if (content === 'style' && !kind && isCslFile(name)) {
    const { faultsOf } = await import('../../core/styles/csl/style.ts');
    result.diagnostics.push(...faultsOf(textOf(bytes), name));
  }
  if (content === 'text' && !kind && !isEmpty && !isBuildScript(name)) {
    const message = advice || 'not recognised as a bibliography or as roff, so it is kept as other text';
    result.diagnostics.push({ file: name, severity: 'warning', code: 'unrecognised-file', message });
  }
  return { result, bytes, encoding, content };
}

async function cutFile(
  result: FileResult,
  bytes: Uint8Array,
  traits: FileTraits,
  task: Task,
): Promise<PreparedFile> {
  const pieces = await cutWithPauses(bytes, cutting(result.offered, traits), task.pause);
  result.records = pieces.reduce((sum, { info }) => sum + info.records, 0);
  result.kind = traits.kind;
  return { result, traits, pieces };
}

/** Converts files together, since they may share definitions. One that fails is refused, and the rest go on. */
async function importTogether(
  foreign: readonly Read[],
  task: Task,
): Promise<Map<Read, ImportedFile | undefined>> {
  const { importFiles } = await import('../../core/exchange/import.ts');
  const sources = foreign.map(({ result, bytes, content }) => ({
    name: result.offered,
    bytes,
    format: content as ImportFormat,
  }));
  try {
    const imported = await importFiles(sources, task.pause);
    return new Map(foreign.map((file, at) => [file, imported[at]]));
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    const named = error instanceof InputError && error.diagnostic.file;
    const failed = foreign.length === 1 ? foreign[0] : foreign.find(({ result }) => result.offered === named);
    if (!failed) {
      const alone = new Map<Read, ImportedFile | undefined>();
      for (const file of foreign) alone.set(file, (await importTogether([file], task)).get(file));
      const sound = foreign.filter((file) => alone.get(file));
      return sound.length < foreign.length ? importTogether(sound, task) : alone;
    }
    const cause =
      error instanceof InputError
        ? error
        : new InputError('conversion-failed', `it could not be converted (${error})`);
    failed.result.diagnostics.push(diagnosticOf(cause, { file: failed.result.offered }));
    return importTogether(foreign.toSpliced(foreign.indexOf(failed), 1), task);
  }
}

/** Converts files of other formats to refer. */
async function convert(foreign: readonly Read[], task: Task): Promise<Read[]> {
  if (foreign.length === 0) return [];
  task.stage('Converting');
  const imported = await importTogether(foreign, task);
  return [...imported].flatMap(([{ result }, file]) => {
    if (!file) return [];
    result.imported = { format: FORMAT_NAMES[file.format], report: file.report };
    result.name = result.offered.replace(/(?<=[^/])(\.[A-Za-z]{1,8})?$/, '.ref');
    if (file.report.records > 0) return { result, bytes: file.bytes, encoding: 'utf-8', content: 'database' };
    result.outcome = 'skipped';
    return [];
  });
}

/** Reads, converts and cuts files. One that is refused has its reason in its result, and stops no other. */
export async function prepareFiles(
  offered: readonly OfferedFile[],
  task: Task,
): Promise<{ results: FileResult[]; prepared: PreparedFile[] }> {
  const results: FileResult[] = [];
  const prepared: PreparedFile[] = [];
  const foreign: Read[] = [];
  const attempt = (result: FileResult, work: Promise<unknown>): Promise<unknown> =>
    work.catch((error: unknown) => result.diagnostics.push(diagnosticOf(error, { file: result.offered })));
  const accept = async (file: Read): Promise<void> => {
    const { result, bytes, encoding, content: kind } = file;
    if (!isKind(kind)) foreign.push(file);
    else {
      const saved = result.imported ? PLAIN_UTF8 : { encoding, guessed: result.guessed !== undefined };
      prepared.push(await cutFile(result, bytes, { kind, ...saved }, task));
    }
  };
  for (const file of offered) {
    const result = refused(file.name);
    results.push(result);
    task.stage(`Reading ${file.name}`);
    await attempt(result, read(file, result).then(accept));
    await task.pause();
  }
  for (const file of await convert(foreign, task)) await attempt(file.result, accept(file));
  const origins = new Map(results.map((result, at) => [result, offered[at]]));
  for (const file of prepared) {
    const { id, into = file.result.name } = origins.get(file.result) ?? {};
    file.id = id;
    file.result.name = into;
  }
  return { results, prepared };
}
