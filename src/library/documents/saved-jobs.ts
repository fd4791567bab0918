import { choiceOfFile, fileOfChoice } from '../bibliography/style-choice.ts';
import { type Job, optionsText, pathsOf, plainJob, planOf, withPaths } from './job.ts';

export const JOBS_SETTING = 'jobs';

/** A file of the library. It keeps its id when it is renamed. */
interface Known {
  name: string;
  id: string;
}

/** A job as it is stored. */
interface SavedJob extends Job {
  /** The id of the file that each of its paths meant. */
  ids: [path: string, id: string][];
}

function namesOf(files: readonly Known[]): string[] {
  return files.map(({ name }) => name);
}

/** A backup may have been edited, so a setting is not taken on trust. */
function savedJobs(setting: unknown): SavedJob[] {
  const isWhole = (job: SavedJob | null): boolean =>
    Object.entries(plainJob('')).every(([key, value]) => typeof job?.[key as keyof Job] === typeof value) &&
    Array.isArray(job?.ids) &&
    job.ids.every(Array.isArray);
  return Array.isArray(setting) ? setting.filter(isWhole) : [];
}

/** A saved job, with the names that its files have now. */
function followed({ ids, ...job }: SavedJob, files: readonly Known[]): Job {
  const idOf = new Map(ids);
  const nameNow = (path: string): string | undefined => files.find(({ id }) => id === idOf.get(path))?.name;
  const document = nameNow(job.document) ?? job.document;
  const { args, folder } = planOf({ ...job, document }, namesOf(files));
  const pathNow = (path: string): string => {
    const name = nameNow(path);
    return name === undefined || name === folder.resolve(path) ? path : name;
  };
  const { options, operands } = withPaths(args, pathNow);
  const styleFile = nameNow(fileOfChoice(job.style) ?? '');
  return {
    ...job,
    document,
    // The user's own spelling stays unless a name had to change.
    options: pathsOf(args).every((path) => path === pathNow(path))
      ? job.options
      : optionsText(options, operands),
    style: styleFile === undefined ? job.style : choiceOfFile(styleFile),
  };
}

/**
 * The jobs in a setting, the last changed first, then those of build files that the user has left as they are.
 * A removed document keeps its job, since undo may bring it back.
 */
export function jobsIn(
  setting: unknown,
  files: readonly Known[],
  builds: readonly { job: Job }[] = [],
): Job[] {
  const built = new Map(builds.map(({ job }) => [job.document, job]));
  const saved = savedJobs(setting).map((stored) => {
    const job = followed(stored, files);
    const { options = job.options, packages } = built.get(job.document) ?? {};
    built.delete(job.document);
    return { ...job, packages, options: job.followsBuild ? options : job.options };
  });
  return [...saved, ...built.values()];
}

/** The setting with `job` in place of its document's, and of one that has no document yet. */
export function withJob(setting: unknown, job: Job, files: readonly Known[]): SavedJob[] {
  const { args, folder } = planOf(job, namesOf(files));
  const paths = [job.document, fileOfChoice(job.style) ?? '', ...pathsOf(args)];
  const ids = paths.flatMap((path): SavedJob['ids'] => {
    const name = folder.resolve(path);
    const file = files.find((known) => known.name === name);
    return file ? [[path, file.id]] : [];
  });
  const isOther = (saved: SavedJob): boolean => ![job.document, ''].includes(followed(saved, files).document);
  return [{ ...job, ids }, ...savedJobs(setting).filter(isOther)];
}

/**
 * The job under which to show a file: that of the document `current` if it reads the file, else the file's own,
 * else any that reads it.
 */
export function jobFor(file: string, jobs: readonly Job[], names: readonly string[], current?: string): Job {
  const reading = jobs.filter(
    (job) => names.includes(job.document) && planOf(job, names).operands.some((each) => each.file === file),
  );
  return (
    reading.find(({ document }) => document === current) ??
    jobs.find(({ document }) => document === file) ??
    reading[0] ??
    plainJob(file)
  );
}
