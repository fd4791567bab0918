import { type Diagnostic, diagnosticOf, InputError } from '../../core/diagnostic.ts';
import { FORMAT_NAMES, type ImportFormat } from '../../core/exchange/detect.ts';
import type { ImportReport } from '../../core/exchange/import.ts';
import { checkSize } from '../../core/limits.ts';
import { ItemCursor } from '../../core/records/scan.ts';
import { type Encoding, encodeUtf8, isBinary, loadEncoding, toUtf8 } from '../../core/text/encoding.ts';
import { cutting, PLAIN_UTF8 } from '../draft.ts';
import { checkName } from '../names.ts';
import { cut, type Piece } from '../segments.ts';
import type { FileKind, FileTraits } from '../state.ts';
import type { Task } from '../tasks.ts';
import { isIndexFile, isKind, judge } from './kinds.ts';

/** A file that the user has handed over. `name` is its path within a dropped folder. */
export interface Offered {
  name: string;
  /** Absent if the browser could not open it. */
  blob?: Blob;
  /** Settled by the user or a backup; otherwise these are judged from the content. */
  encoding?: Encoding;
  kind?: FileKind;
  /** Its id in the library that a backup was made of. */
  id?: string;
  /** Its name in the library, when it is read again. */
  into?: string;
}

/** What became of an offered file. */
export interface Receipt {
  /** The name it was offered under. */
  offered: string;
  /** Its name in the library. */
  name: string;
  outcome: 'added' | 'replaced' | 'unchanged' | 'skipped' | 'refused';
  kind?: FileKind;
  records: number;
  /** The encoding it was read in, where the file left that open. */
  guessed?: Encoding;
  imported?: { format: string; report: ImportReport };
  diagnostics: Diagnostic[];
}

/** A file that is ready to go into the library. */
export interface Arrival {
  receipt: Receipt;
  traits: FileTraits;
  pieces: Piece[];
  id?: string;
}

interface Read {
  receipt: Receipt;
  bytes: Uint8Array;
  encoding: Encoding;
  content: FileKind | ImportFormat;
}

async function read({ name, blob, encoding: chosen, kind }: Offered, receipt: Receipt): Promise<Read> {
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
    return { receipt, bytes: raw, encoding: 'utf-8', content: 'index' };
  await loadEncoding(chosen);
  const { bytes, encoding, guessed } = toUtf8(raw, chosen);
  if (!kind && isBinary(bytes)) throw new InputError('binary-file', 'it is a binary file, not text');
  if (!kind && !new ItemCursor(bytes).next()) throw new InputError('empty-file', 'the file is empty');
  if (guessed || (chosen && !kind)) receipt.guessed = encoding;
  const content = kind ?? judge(bytes);
  if (content === 'document') checkSize('document', bytes.length, {});
  if (content === 'document' && !kind) {
    const { unclosedBlocks } = await import('../documents/unclosed.ts');
    receipt.diagnostics.push(...unclosedBlocks(name, bytes));
  }
  if (content === 'text' && !kind) {
    const message = 'not recognised as a bibliography or as roff, so it is kept as other text';
    receipt.diagnostics.push({ file: name, severity: 'warning', code: 'unrecognised-file', message });
  }
  return { receipt, bytes, encoding, content };
}

async function prepare(
  receipt: Receipt,
  bytes: Uint8Array,
  traits: FileTraits,
  task: Task,
): Promise<Arrival> {
  const pieces: Piece[] = [];
  let done = 0;
  for (const piece of cut(bytes, cutting(receipt.offered, traits))) {
    pieces.push(piece);
    receipt.records += piece.info.records;
    done += piece.info.length;
    await task.pause(done, bytes.length);
  }
  receipt.kind = traits.kind;
  return { receipt, traits, pieces };
}

/** Converts files of other formats to refer, together, since they may share definitions. */
async function convert(foreign: readonly Read[], task: Task): Promise<Read[]> {
  if (foreign.length === 0) return [];
  task.stage('Converting');
  const { importFiles } = await import('../../core/exchange/import.ts');
  const files = foreign.map(({ receipt, bytes, content }) => ({
    name: receipt.offered,
    bytes,
    format: content as ImportFormat,
  }));
  const imported = await importFiles(files, task.pause);
  return foreign.flatMap(({ receipt }, at) => {
    const file = imported[at];
    if (!file) return [];
    receipt.imported = { format: FORMAT_NAMES[file.format], report: file.report };
    receipt.name = receipt.offered.replace(/(?<=[^/])(\.[A-Za-z]{1,8})?$/, '.ref');
    if (file.report.records > 0)
      return { receipt, bytes: encodeUtf8(file.text), encoding: 'utf-8', content: 'database' };
    receipt.outcome = 'skipped';
    return [];
  });
}

/** Reads, judges, converts and cuts files. One that is refused has its reason on its receipt, and stops no other. */
export async function takeIn(
  offered: readonly Offered[],
  task: Task,
): Promise<{ receipts: Receipt[]; arrivals: Arrival[] }> {
  const receipts: Receipt[] = [];
  const arrivals: Arrival[] = [];
  const foreign: Read[] = [];
  const attempt = (receipt: Receipt, work: Promise<unknown>): Promise<unknown> =>
    work.catch((error: unknown) => receipt.diagnostics.push(diagnosticOf(error, { file: receipt.offered })));
  const arrive = async (file: Read): Promise<void> => {
    const { receipt, bytes, encoding, content: kind } = file;
    if (!isKind(kind)) foreign.push(file);
    else {
      const saved = receipt.imported ? PLAIN_UTF8 : { encoding, guessed: receipt.guessed !== undefined };
      arrivals.push(await prepare(receipt, bytes, { kind, ...saved }, task));
    }
  };
  for (const file of offered) {
    const receipt: Receipt = {
      offered: file.name,
      name: file.name,
      outcome: 'refused',
      records: 0,
      diagnostics: [],
    };
    receipts.push(receipt);
    task.stage(`Reading ${file.name}`);
    await attempt(receipt, read(file, receipt).then(arrive));
    await task.pause();
  }
  for (const file of await convert(foreign, task)) await attempt(file.receipt, arrive(file));
  const origins = new Map(receipts.map((receipt, at) => [receipt, offered[at]]));
  for (const arrival of arrivals) {
    const { id, into = arrival.receipt.name } = origins.get(arrival.receipt) ?? {};
    arrival.id = id;
    arrival.receipt.name = into;
  }
  return { receipts, arrivals };
}
