/** Turns files of other formats into refer records, one at a time, and reports on each file. */

import { type Diagnostic, diagnosticOf, unlessRefused } from '../diagnostic.ts';
import { checkSize, LIMITS } from '../limits.ts';
import type { Pause } from '../pause.ts';
import { concatBytes } from '../text/bytes.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { legible } from '../text/styled.ts';
import { readWork } from '../work/read.ts';
import { isReadBack, withDetailLines, writeRecord } from '../work/write.ts';
import { BibtexSet } from './bibtex/read.ts';
import { workOf } from './entries/compose.ts';
import { Draft, type Finding, problem } from './entries/draft.ts';
import { detached, Source } from './entries/source.ts';
import { fieldLines, spellingLines } from './entries/spellings.ts';
import { FORMAT_NAMES, type ImportFormat } from './formats.ts';
import { READERS } from './readers.ts';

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
  /** The fields that refer has no letter for, and that are kept in `%Y`, with the number of entries that had them, most frequent first. */
  unplaced: { field: string; count: number }[];
}

export interface ImportedFile {
  name: string;
  format: ImportFormat;
  /** A refer database in UTF-8. */
  bytes: Uint8Array;
  report: ImportReport;
}

const SLICE_MS = 8;
const BLOCK_LENGTH = 1 << 16;
/** Of the problems of one sort in a file, so many are listed, and the rest are counted. */
const MOST_LISTED = 5000;

/** One file's records and its report. */
export class Conversion {
  readonly file: ImportSource;
  private readonly findings: () => Iterable<Finding>;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly problems = new Map<string, { count: number; last: Diagnostic }>();
  private readonly unplaced = new Map<string, number>();
  private written = 0;
  private lost = 0;
  /** Where the latest entry starts. */
  line = 1;

  constructor(file: ImportSource, findings: () => Iterable<Finding>) {
    this.file = file;
    this.findings = findings;
  }

  /** Each record as it is made; an empty text for a step that made none. */
  *records(): Generator<string> {
    for (const finding of this.findings()) {
      if (finding instanceof Draft) yield this.write(finding);
      else yield this.note(finding);
    }
  }

  private note(diagnostic: Diagnostic): '' {
    const { code, severity } = diagnostic;
    const count = (this.problems.get(code)?.count ?? 0) + 1;
    this.problems.set(code, { count, last: diagnostic });
    if (severity === 'error') this.lost++;
    if (count <= MOST_LISTED) this.diagnostics.push(detached({ file: this.file.name, ...diagnostic }));
    return '';
  }

  private write(draft: Draft): string {
    const { line } = draft;
    this.line = line;
    const work = workOf(draft);
    const known = writeRecord(work);
    const unplaced = draft.unplaced();
    for (const doubt of draft.doubts) this.note(doubt);
    for (const field of unplaced.length > 0 ? new Set(unplaced.map((value) => value.field)) : [])
      this.unplaced.set(field, (this.unplaced.get(field) ?? 0) + 1);
    const { origin, label = FORMAT_NAMES[this.file.format] } = draft;
    const lines =
      (origin && unlessRefused(() => spellingLines(origin, isReadBack(work) ? work : readWork(known)))) ??
      unplaced.flatMap(({ field, text }) => fieldLines(label, { name: field, value: legible(text) }));
    const record = known || unplaced.length > 0 ? withDetailLines(known, lines) : '';
    if (!record)
      return this.note(
        problem('error', line, 'empty-entry', 'this entry has nothing that a record could hold'),
      );
    try {
      // A UTF-16 unit is at most three bytes.
      if (record.length * 3 > LIMITS.record) checkSize('record', encodeUtf8(record).length, { line });
    } catch (error) {
      return this.note(diagnosticOf(error));
    }
    this.written++;
    return record;
  }

  report(): ImportReport {
    const diagnostics = this.diagnostics.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    for (const { count, last } of this.problems.values()) {
      const message = `${last.message} (the last of ${count - MOST_LISTED} more such problems, which are not listed)`;
      if (count > MOST_LISTED) diagnostics.push({ file: this.file.name, ...last, message });
    }
    const unplaced = Array.from(this.unplaced, ([field, count]) => ({ field, count }));
    unplaced.sort((a, b) => b.count - a.count);
    return { entries: this.written + this.lost, records: this.written, diagnostics, unplaced };
  }
}

/**
 * Files that are converted together. BibTeX files share their `@string`s and `crossref`s, in any order. A bad entry is
 * reported and passed over; only a file past the size limit throws an `InputError`.
 */
export class Import {
  /** One for each file. They can be read once `prepare` has run to its end. */
  readonly conversions: Conversion[] = [];
  private readonly sources: Source[] = [];
  private readonly bibtex = new BibtexSet();

  constructor(files: readonly ImportSource[]) {
    for (const file of files) {
      const { name, bytes, format } = file;
      checkSize('file', bytes.length, { file: name });
      const source = new Source(bytes);
      const findings = format === 'bibtex' ? this.bibtex.add(source) : () => READERS[format](source);
      this.sources.push(source);
      this.conversions.push(new Conversion(file, findings));
    }
  }

  /** Gathers what the files share, in short steps. */
  prepare(): Iterable<unknown> {
    return this.bibtex.survey();
  }

  /** The bytes that have been converted. */
  get done(): number {
    return this.sources.reduce((sum, { done }) => sum + done, 0);
  }
}

/** Converts files to refer databases, one for each. */
export async function importFiles(files: readonly ImportSource[], pause?: Pause): Promise<ImportedFile[]> {
  const job = new Import(files);
  const total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  let sliceEnd = Date.now() + SLICE_MS;
  const rest = async (): Promise<void> => {
    await pause?.(job.done, total);
    sliceEnd = Date.now() + SLICE_MS;
  };
  for (const _ of job.prepare()) if (Date.now() >= sliceEnd) await rest();
  const imported: ImportedFile[] = [];
  for (const conversion of job.conversions) {
    const { name, format } = conversion.file;
    const blocks: Uint8Array[] = [];
    let [text, gap, size] = ['', '', 0];
    const flush = (): void => {
      blocks.push(encodeUtf8(text));
      size += blocks.at(-1)?.length ?? 0;
      text = '';
      checkSize('file', size, { file: name, line: conversion.line });
    };
    for (const record of conversion.records()) {
      if (record) [text, gap] = [text + gap + record, '\n'];
      if (text.length > BLOCK_LENGTH) flush();
      if (Date.now() >= sliceEnd) await rest();
    }
    flush();
    imported.push({ name, format, bytes: concatBytes(blocks), report: conversion.report() });
  }
  return imported;
}
