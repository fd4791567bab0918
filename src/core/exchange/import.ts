import { type Diagnostic, diagnosticOf } from '../diagnostic.ts';
import { checkSize, LIMITS } from '../limits.ts';
import type { Pause } from '../pause.ts';

import { textOf } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { unstyled } from '../text/styled.ts';
import { BibtexSet } from './bibtex/set.ts';
import { composeRecord } from './compose.ts';
import type { ImportFormat } from './detect.ts';
import { Draft, type Finding, type Progress, problem } from './draft.ts';
import { readCsl } from './read/csl.ts';
import { readEndnoteXml } from './read/endnote-xml.ts';
import { readEnw } from './read/enw.ts';
import { readMedline } from './read/medline.ts';
import { readRis } from './read/ris.ts';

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
/** The share of the work on a BibTeX file that its scan takes. */
const SCAN_SHARE = 0.3;
const READERS: Readonly<
  Record<Exclude<ImportFormat, 'bibtex'>, (text: string, progress: Progress) => Iterable<Finding>>
> = {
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

/** Counts the work done, in bytes of input, and says when it is time for a pause. */
class Pacer {
  private readonly total: number;
  private readonly pause: Pause | undefined;
  private done = 0;
  private planned = 0;
  private sliceEnd = Date.now() + SLICE_MS;

  constructor(total: number, pause: Pause | undefined) {
    this.total = total;
    this.pause = pause;
  }

  /** Starts the next stage, which stands for so many bytes. */
  stage(bytes: number): Progress {
    const start = this.planned;
    this.planned += bytes;
    return (share) => {
      this.done = Math.floor(start + share * bytes);
    };
  }

  get isDue(): boolean {
    return Date.now() >= this.sliceEnd;
  }

  async rest(): Promise<void> {
    await this.pause?.(this.done, this.total);
    this.sliceEnd = Date.now() + SLICE_MS;
  }
}

function sourceText({ name, bytes }: ImportSource): string {
  checkSize('file', bytes.length, { file: name });
  return unstyled(textOf(bytes));
}

/**
 * Converts files to refer databases, one for each. BibTeX files share their `@string`s and `crossref`s, in any
 * order. A bad entry is reported and passed over; only a file past the size limit throws an `InputError`.
 */
export async function importFiles(files: readonly ImportSource[], pause?: Pause): Promise<ImportedFile[]> {
  const total = files.reduce((sum, file) => sum + file.bytes.length, 0);
  const pacer = new Pacer(total, pause);
  const bibtex = new BibtexSet();
  for (const file of files.filter(({ format }) => format === 'bibtex')) {
    for (const _ of bibtex.scan(file, sourceText(file), pacer.stage(file.bytes.length * SCAN_SHARE))) {
      if (pacer.isDue) await pacer.rest();
    }
  }
  const imported: ImportedFile[] = [];
  for (const file of files) {
    const { format, bytes } = file;
    const conversion = new Conversion(file);
    const findings =
      format === 'bibtex'
        ? bibtex.read(file, pacer.stage(bytes.length * (1 - SCAN_SHARE)))
        : READERS[format](sourceText(file), pacer.stage(bytes.length));
    for (const finding of findings) {
      conversion.add(finding);
      if (pacer.isDue) await pacer.rest();
    }
    imported.push(conversion.finish());
  }
  return imported;
}
