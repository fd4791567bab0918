/** Which records the library's papers cite, found by running refer on each. */

import type { Cited, RecordSet } from '../../core/search/filter.ts';
import { allJobs } from '../documents/broken.ts';
import { Run } from '../documents/run.ts';
import { JOBS_SETTING } from '../documents/saved-jobs.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { placeKey } from '../places.ts';
import { yieldTurn } from '../tasks.ts';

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

const known = new WeakMap<FileSnapshot, { jobs: unknown; papers: Promise<Papers> }>();

async function readPapers(library: Library, snapshot: FileSnapshot): Promise<Papers> {
  const [cited, citing] = [new Map<string, RecordSet>(), new Map<string, Citing[]>()];
  for (const job of allJobs(library)) {
    await yieldTurn();
    const run = new Run(library, snapshot, job);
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

/** The same object until a file or a job changes. */
export function papersOf(library: Library, snapshot: FileSnapshot): Promise<Papers> {
  const jobs = library.setting(JOBS_SETTING, undefined);
  const kept = known.get(snapshot);
  if (kept && kept.jobs === jobs) return kept.papers;
  const papers = readPapers(library, snapshot);
  known.set(snapshot, { jobs, papers });
  return papers;
}
