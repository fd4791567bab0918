// What the Library tab asks about all the papers. It has a job worker of its own, so that no edit waits for a proof.

import type { FileSnapshot } from '../file-snapshot.ts';
import { type Connection, JobWorker } from '../jobs/job-worker.ts';
import type { Library } from '../library.ts';
import type { Papers } from '../search/papers.ts';
import type { BrokenCitation } from './broken.ts';
import { JOBS_SETTING } from './saved-jobs.ts';

const worker = new JobWorker();
const known = new WeakMap<FileSnapshot, { jobs: unknown; papers: Promise<Papers> }>();

/** The same object until a file or a job changes. If a file does meanwhile, it may end in `Cancelled`. */
export function papersOf(library: Library, snapshot: FileSnapshot): Promise<Papers> {
  const jobs = library.setting(JOBS_SETTING, undefined);
  const kept = known.get(snapshot);
  if (kept && kept.jobs === jobs) return kept.papers;
  const asked = library.snapshot;
  const read = async (job: Connection): Promise<Papers> => {
    await job.send(library, snapshot);
    return job.call('readPapers', jobs ?? []);
  };
  const papers = worker.run(read, { isStale: () => library.snapshot !== asked });
  known.set(snapshot, { jobs, papers });
  papers.catch(() => known.delete(snapshot));
  return papers;
}

export function brokenBy(library: Library, after: FileSnapshot): Promise<BrokenCitation[]> {
  const before = library.snapshot;
  const compare = async (job: Connection): Promise<BrokenCitation[]> => {
    await job.send(library, before);
    await job.call('remember');
    await job.send(library, after);
    return job.call('brokenCitations', library.setting(JOBS_SETTING, []));
  };
  return library.tasks.run('Checking citations', (task) => worker.run(compare, task));
}
