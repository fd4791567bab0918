import type { EditorView } from '@codemirror/view';
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from 'react';
import type { Job, Plan } from '../../library/documents/job.ts';
import {
  JOBS_SETTING,
  jobFor,
  jobsIn,
  plainJob,
  planOf,
  withFlag,
  withJob,
} from '../../library/page/documents.ts';
import type { BuildJob } from '../../library/project/project.ts';
import { useSetting } from '../bridge/settings.ts';
import { currentStatus, useFiles, useStatus } from '../bridge/status.ts';
import { Store, useStore } from '../bridge/store.ts';
import { restartStore, worker } from '../bridge/worker.ts';
import { storeAll } from './editor-buffer.ts';
import { type OpenFile, openFile, useOpenFile } from './use-open-file.ts';
import type { KnownProject } from './use-project.ts';

/** The open file, and the job under which it is shown. */
export interface DocumentSession extends OpenFile {
  job: Job;
  plan: Plan;
  /** What a Makefile or script says of the job's document. */
  build?: BuildJob;
  /** Changes whenever the job's output may. */
  version: string;
  /** The open file was reached from the job's proof, so the paper has it, if only through `.so`. */
  isPart: boolean;
  /** Opens a file of the proof, by the path that the paper gives it, and keeps the job. */
  openPart(path: string, act: (view: EditorView) => void): void;
  setJob(changes: Partial<Job>): void;
  /** Sets the job of any document, even one that was made a moment ago. */
  saveJob(job: Job): void;
  /** Gives a flag once for each value, where `''` is none. No values take it out. */
  setFlag(flag: string, values: readonly string[]): void;
  /** Stores what has been typed, so that an answer about the job is about the text as it is now. */
  storedJob(): Promise<Job>;
}

/** The ids of the open file, and of the document whose job it is shown under. */
const NOTHING_OPEN = { file: '', owner: '' };
const NO_JOBS: unknown[] = [];

const reruns = new Store(0);

/** Takes up a run that was stopped. */
export async function runAgain(): Promise<void> {
  await worker.documents.resume();
  reruns.set(reruns.get() + 1);
}

export function useDocumentSession(project: KnownProject): DocumentSession {
  const files = useFiles();
  const [last, setLast] = useSetting('document', NOTHING_OPEN);
  const [setting, setSetting] = useSetting(JOBS_SETTING, NO_JOBS);
  const { buffer, file } = useOpenFile(last.file, project);
  const names = useMemo(() => files.map(({ name }) => name), [files]);
  const jobs = useMemo(() => jobsIn(setting, files, project.builds), [setting, files, project.builds]);
  const nameOf = (id?: string): string | undefined => files.find((known) => known.id === id)?.name;

  // The job is chosen as a file is opened, so that it does not change while its list of files is being typed.
  const [open, setOpen] = useState(last);
  const [part, setPart] = useState(NOTHING_OPEN);
  const isPart = file?.id === part.file && nameOf(part.owner) !== undefined;
  if (file && project.isCurrent && (file.id !== open.file || !nameOf(open.owner))) {
    const { document } = jobFor(file.name, jobs, names, nameOf(open.owner));
    setOpen(
      isPart ? part : { file: file.id, owner: files.find(({ name }) => name === document)?.id ?? file.id },
    );
  }
  const storeOpen = useEffectEvent((now: typeof open) => {
    if (now.file !== last.file || now.owner !== last.owner) setLast(now);
  });
  useEffect(() => storeOpen(open), [open]);

  // Options that were typed before there was a document go to the first one. A copy gets its original's.
  const document = (file && nameOf(open.owner)) ?? '';
  const own = jobs.find((job) => job.document === document);
  const inherited = own ? undefined : jobs.find((job) => job.document === (nameOf(buffer.copiedFrom) ?? ''));
  const job = { ...(own ?? inherited ?? plainJob('')), document };
  const build = project.builds.find((known) => known.job.document === document);
  const saveJob = (changed: Job): void => setSetting(withJob(setting, changed, currentStatus().files));
  const setJob = (changes: Partial<Job>): void => {
    const followsBuild = (changes.options ?? job.options) === build?.job.options;
    saveJob({ ...job, ...changes, followsBuild });
  };
  useEffect(() => (inherited ? setJob({}) : undefined));

  const storedJob = async (): Promise<Job> => {
    await storeAll();
    if (document !== '') return job;
    return { ...job, document: currentStatus().files.find(({ id }) => id === buffer.id)?.name ?? '' };
  };
  const version = useStatus((status) => status.version) + JSON.stringify(job) + useStore(reruns);
  // As a layout effect, it reaches the worker before any question about the job.
  // biome-ignore lint/correctness/useExhaustiveDependencies: the job is in the version, and a new worker must be told
  useLayoutEffect(() => void worker.documents.show(job).catch(() => {}), [version, useStore(restartStore)]);
  const plan = planOf(job, names);
  const setFlag: DocumentSession['setFlag'] = (flag, values) =>
    setJob({ options: withFlag(plan.args, flag, values) });
  const openPart: DocumentSession['openPart'] = (path, act) => {
    const found = files.find(({ name }) => name === plan.folder.resolve(path));
    if (!found) return;
    if (!plan.operands.some((operand) => operand.file === found.name))
      setPart({ file: found.id, owner: open.owner });
    openFile(found.name, act);
  };
  return { buffer, file, isPart, openPart, job, plan, build, version, setJob, saveJob, setFlag, storedJob };
}
