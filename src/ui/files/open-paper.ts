import { setParams } from '../app/route.ts';
import { currentStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';

/** Makes the likeliest paper among some new files the one that the Document tab shows, and gives its name. */
export async function openPaper(names: readonly string[]): Promise<string | undefined> {
  const added = new Set(names);
  const documents = currentStatus().files.filter(({ name, kind }) => kind === 'document' && added.has(name));
  const { papers } =
    documents.length > 1 ? await worker.documents.project() : { papers: documents.map(({ name }) => name) };
  const file = papers.find((name) => added.has(name));
  if (file) setParams('document', { file });
  return file;
}
