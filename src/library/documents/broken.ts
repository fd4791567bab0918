import { MATCH_RULES } from '../../core/index/database.ts';
import { Query } from '../../core/index/words/query.ts';
import { recordOf } from '../../core/refer/document/databases.ts';
import type { Citation } from '../../core/refer/job.ts';
import type { LibraryView } from '../context.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { projectOf } from '../project/project.ts';
import { type Job, plainJob, planOf } from './job.ts';
import { Run } from './run.ts';
import { jobsIn } from './saved-jobs.ts';

export interface BrokenCitation {
  document: string;
  line: number;
  query: string;
  /** What it would then be: found nowhere, found more than once, or a citation of another work. */
  outcome: 'unresolved' | 'ambiguous' | 'different';
}

/** The saved jobs, those of build files, and a plain one for each document that none of them reads. */
export function allJobs(snapshot: FileSnapshot, savedJobs: unknown): Job[] {
  const saved = jobsIn(savedJobs, [...snapshot.files.values()], projectOf(snapshot).builds).filter(
    ({ document }) => snapshot.files.has(document),
  );
  const read = new Set(
    saved.flatMap((job) => planOf(job, snapshot.files.keys()).operands.map(({ file }) => file)),
  );
  const others = snapshot.ofKind('document').filter(({ name }) => !read.has(name));
  return [...saved, ...others.map(({ name }) => plainJob(name))];
}

/** Whether a run's databases have the very record that a citation cites. */
function holds(run: Run, { query, record }: Citation): boolean {
  const { databases, search } = run.result.searched();
  const compiled = new Query(query, search);
  for (const database of databases) {
    for (const rule of MATCH_RULES) {
      for (const hit of database.find(compiled, rule)) if (recordOf(hit).text === record) return true;
    }
  }
  return false;
}

function* brokenIn(before: Run, after: Run): Generator<BrokenCitation> {
  const placeOf = ({ file, line }: Citation): string => `${line} ${file}`;
  const later = new Map(after.result.citations.map((citation) => [placeOf(citation), citation]));
  for (const was of before.result.citations) {
    const is = later.get(placeOf(was));
    if (!is || is.query !== was.query || was.candidates.length === 0) continue;
    const place = { document: before.fileOf(was.file), line: was.line, query: was.query };
    if (is.status === 'unresolved') yield { ...place, outcome: 'unresolved' };
    else if (was.status !== 'resolved') continue;
    else if (is.status === 'ambiguous') yield { ...place, outcome: 'ambiguous' };
    // Where one text has gone and the other is new, the record was only edited.
    else if (is.record !== was.record && (holds(before, is) || holds(after, was))) {
      yield { ...place, outcome: 'different' };
    }
  }
}

/** The citations of the stored documents that find their work now, and would not in the library `after` a change. */
export function brokenCitations(
  library: LibraryView,
  after: LibraryView,
  savedJobs: unknown,
): BrokenCitation[] {
  const broken = new Map<string, BrokenCitation>();
  for (const job of allJobs(library.snapshot, savedJobs)) {
    const before = new Run(library, job);
    if (before.result.cited().length === 0) continue;
    for (const citation of brokenIn(before, new Run(after, job))) {
      broken.set(`${citation.line} ${citation.document}`, citation);
    }
  }
  return [...broken.values()];
}
