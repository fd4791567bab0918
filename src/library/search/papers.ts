/** Which records the library's papers cite, found by running refer on each. */

import type { Cited, RecordSet } from '../../core/search/filter.ts';
import type { LibraryView } from '../context.ts';
import { allJobs } from '../documents/broken.ts';
import { Run } from '../documents/run.ts';
import { placeKey } from '../record-refs.ts';

/** A document that cites a record. */
export interface Citing {
  file: string;
  lines: number[];
}

export interface Papers {
  /** For each job's document that cites anything, the records. */
  cited: Cited;
  /** By the `placeKey` of the record. */
  citing: ReadonlyMap<string, Citing[]>;
}

export function readPapers(library: LibraryView, savedJobs: unknown): Papers {
  const [cited, citing] = [new Map<string, RecordSet>(), new Map<string, Citing[]>()];
  for (const job of allJobs(library.snapshot, savedJobs)) {
    const run = new Run(library, job);
    const records = new Map<string, Set<number>>();
    for (const { candidates, file: path, line } of run.result.citations) {
      const [record] = candidates;
      if (!record) continue;
      records.set(record.file, (records.get(record.file) ?? new Set<number>()).add(record.start));
      const [file, documents] = [run.fileOf(path), citing.get(placeKey(record)) ?? []];
      const lines = documents.find((document) => document.file === file)?.lines;
      if (!lines) citing.set(placeKey(record), [...documents, { file, lines: [line] }]);
      else if (!lines.includes(line)) lines.push(line);
    }
    if (records.size > 0) cited.set(job.document, records);
  }
  return { cited, citing };
}
