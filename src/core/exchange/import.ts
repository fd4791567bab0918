import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import { checkSize, LIMITS } from '../limits.ts';
import type { Pause } from '../pause.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { writeRecord } from '../work/write.ts';
import { BibtexSet } from './bibtex/read.ts';
import { readCsl } from './csl/read.ts';
import { readEnw } from './endnote/read-tagged.ts';
import { readEndnoteXml } from './endnote/read-xml.ts';
import { workOf } from './entries/compose.ts';
import { Draft, type Finding, problem } from './entries/draft.ts';
import { Source } from './entries/source.ts';
import type { ImportFormat } from './formats.ts';
import { readMedline } from './medline.ts';
import { readRis } from './ris.ts';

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

const SLICE_MS = 8;
const READERS: Readonly<Record<Exclude<ImportFormat, 'bibtex'>, (source: Source) => Iterable<Finding>>> = {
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

  add(finding: Finding): void {
    const diagnostic = finding instanceof Draft ? this.write(finding) : finding;
    if (diagnostic) this.diagnostics.push({ file: this.source.name, ...diagnostic });
  }

  private write(draft: Draft): Diagnostic | undefined {
    const { line } = draft;
    const record = writeRecord(workOf(draft));
    for (const field of new Set(draft.unplaced().map((value) => value.field)))
      this.unplaced.set(field, (this.unplaced.get(field) ?? 0) + 1);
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
  for (const { name, bytes } of files) checkSize('file', bytes.length, { file: name });
  const jobs = files.map((file) => ({ file, source: new Source(file.bytes) }));
  const total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  let sliceEnd = Date.now() + SLICE_MS;
  const rest = async (): Promise<void> => {
    await pause?.(
      jobs.reduce((sum, { source }) => sum + source.done, 0),
      total,
    );
    sliceEnd = Date.now() + SLICE_MS;
  };
  const bibtex = new BibtexSet();
  for (const { source } of jobs.filter(({ file }) => file.format === 'bibtex')) {
    for (const _ of bibtex.scan(source)) if (Date.now() >= sliceEnd) await rest();
  }
  const imported: ImportedFile[] = [];
  for (const { file, source } of jobs) {
    const conversion = new Conversion(file);
    for (const finding of file.format === 'bibtex' ? bibtex.read(source) : READERS[file.format](source)) {
      conversion.add(finding);
      if (Date.now() >= sliceEnd) await rest();
    }
    imported.push(conversion.finish());
  }
  return imported;
}
