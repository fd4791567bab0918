import type { Project } from '../../library/project/project.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';

export interface KnownProject extends Project {
  /** It takes in every file that the library now has. */
  isCurrent: boolean;
}

const NO_PROJECT: Project = { papers: [], builds: [] };

/** The library's papers and their builds; undefined until first known. Typing in a paper does not read them again. */
export function useProject(): KnownProject | undefined {
  const files = useFiles();
  const names = files.map(({ name, kind }) => `${kind} ${name}`).join('\n');
  const scripts = files.flatMap(({ kind, revision }) => (kind === 'text' ? revision : [])).join();
  // If the worker fails, the rest of the tab says so.
  const ask = async (): Promise<Project & { names: string }> => ({
    ...(await worker.documents.project().catch(() => NO_PROJECT)),
    names,
  });
  const { data } = useQuery(ask, [names, scripts]);
  return data && { ...data, isCurrent: data.names === names };
}
