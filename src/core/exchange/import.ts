import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { countLineEnds } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { BibtexSet } from './bibtex/set.ts';
import { composeRecord } from './compose.ts';
import type { ImportFormat } from './detect.ts';
import { Draft, type Finding, problem } from './draft.ts';
import { readCsl } from './read/csl.ts';
import { readEndnoteXml } from './read/endnote-xml.ts';
import { readEnw } from './read/enw.ts';
import { readMedline } from './read/medline.ts';
import { readRis } from './read/ris.ts';
import { unstyled } from './styled.ts';

export interface ImportSource {
  name: string;
  /** UTF-8. */
  bytes: Uint8Array;
  format: ImportFormat;
}

export interface ImportReport {
  /** Each entry is either written as a record or has a diagnostic of severity `error`. */
  entries: number;
  records: number;
  /** In line order. */
  diagnostics: Diagnostic[];
  /** The fields that had no place, with the number of entries that had them, most frequent first. */
  unplaced: { field: string; count: number }[];
}

export interface ImportedFile {
  name: string;
  format: ImportFormat;
  /** A refer database. */
  text: string;
  report: ImportReport;
}

/** Awaited every few milliseconds with the work done so far, in bytes of input. It may throw, to cancel. */
export type Pause = (done: number, total: number) => Promise<void>;

const SLICE_MS = 8;
const READERS: Readonly<Record<Exclude<ImportFormat, 'bibtex'>, (text: string) => Iterable<Finding>>> = {
  ris: readRis,
  enw: readEnw,
  'endnote-xml': readEndnoteXml,
  csl: readCsl,
  medline: readMedline,
};

/** Gathers one file's records and its report. */
class Conversion {
  private readonly source: ImportSource;
  private readonly records: string[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly unplaced = new Map<string, number>();
  private size = 0;

  constructor(source: ImportSource) {
    this.source = source;
  }

  add(finding: Draft | Diagnostic): void {
    const diagnostic = finding instanceof Draft ? this.write(finding) : finding;
    if (diagnostic) this.diagnostics.push({ file: this.source.name, ...diagnostic });
  }

  private write(draft: Draft): Diagnostic | undefined {
    const { line } = draft;
    const record = composeRecord(draft);
    for (const field of draft.unplaced()) this.unplaced.set(field, (this.unplaced.get(field) ?? 0) + 1);
    if (!record)
      return problem('error', line, 'empty-entry', 'this entry has nothing that a record could hold');
    try {
      // A UTF-16 unit is at most three bytes.
      if (record.length * 3 > LIMITS.record) checkSize('record', encodeUtf8(record).length, { line });
    } catch (error) {
      return diagnosticOf(error);
    }
    this.size += record.length + 1;
    checkSize('file', this.size, { file: this.source.name, line });
    this.records.push(record);
    return undefined;
  }

  finish(): ImportedFile {
    const { name, format } = this.source;
    const diagnostics = this.diagnostics.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const lost = diagnostics.filter(({ severity }) => severity === 'error').length;
    const unplaced = Array.from(this.unplaced, ([field, count]) => ({ field, count }));
    unplaced.sort((a, b) => b.count - a.count);
    const records = this.records.length;
    return {
      name,
      format,
      text: this.records.join('\n'),
      report: { entries: records + lost, records, diagnostics, unplaced },
    };
  }
}

/**
 * Converts files to refer databases, one for each. BibTeX files share their `@string`s and `crossref`s, in any
 * order. A bad entry is reported and passed over; only a file past the size limit throws an `InputError`.
 */
export async function importFiles(files: readonly ImportSource[], pause?: Pause): Promise<ImportedFile[]> {
  const total = files.reduce((sum, file) => sum + file.bytes.length, 0);
  let sliceEnd = Date.now() + SLICE_MS;
  const rest = async (done: number): Promise<void> => {
    await pause?.(Math.min(total, Math.round(done)), total);
    sliceEnd = Date.now() + SLICE_MS;
  };
  const read = ({ name, bytes }: ImportSource): string => {
    checkSize('file', bytes.length, { file: name });
    return unstyled(textOf(bytes));
  };

  const bibtex = new BibtexSet();
  for (const file of files.filter(({ format }) => format === 'bibtex')) {
    for (const _ of bibtex.scan(file, read(file))) if (Date.now() >= sliceEnd) await rest(0);
  }

  const imported: ImportedFile[] = [];
  let done = 0;
  for (const file of files) {
    const conversion = new Conversion(file);
    const bytesPerLine = file.bytes.length / (countLineEnds(file.bytes) + 1);
    let line = 0;
    for (const finding of file.format === 'bibtex' ? bibtex.read(file) : READERS[file.format](read(file))) {
      if (finding) conversion.add(finding);
      line = Math.max(line, finding?.line ?? 0);
      if (Date.now() >= sliceEnd) await rest(done + (line - 1) * bytesPerLine);
    }
    imported.push(conversion.finish());
    done += file.bytes.length;
  }
  return imported;
}
