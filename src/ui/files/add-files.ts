import type { ClashChoice } from '../../library/files/clashes.ts';
import type { FileResult, OfferedFile } from '../../library/files/prepare.ts';
import { plural } from '../../library/page/text.ts';
import type { OpenedFolder } from '../../library/services/folders.ts';
import { notify, reportError } from '../app/notices.ts';
import { currentTab, navigate, setParams } from '../app/route.ts';
import { currentStatus } from '../bridge/status.ts';
import { Store } from '../bridge/store.ts';
import { worker } from '../bridge/worker.ts';
import { start } from '../editing/actions.ts';
import { withoutBuilt, withoutPdfs } from './offered-files.ts';
import { askToPersist } from './persistence.ts';

export interface Drop {
  offered: OfferedFile[];
  results: FileResult[];
  linked: OpenedFolder[];
  /** They are not added, but can be read as references. */
  pdfs: OfferedFile[];
  /** The library's version just after the drop. */
  version: string;
}

/** The last drop, while it has something that the user should read. */
export const dropStore = new Store<Drop | undefined>(undefined);

function isNotable({ diagnostics, guessed, imported }: FileResult): boolean {
  return diagnostics.length > 0 || guessed !== undefined || imported !== undefined;
}

/** A file such as BibTeX's `@string` lists, which only serves the others of its drop. */
function isOnlyDefinitions({ imported }: FileResult): boolean {
  return imported?.report.entries === 0;
}

export function hasFolder(offered: readonly OfferedFile[]): boolean {
  return offered.some(({ name }) => name.includes('/'));
}

export function summaryOf(all: readonly FileResult[]): string {
  const hasEntries = all.some(({ imported, records }) => imported && records > 0);
  const results = hasEntries ? all.filter((result) => !isOnlyDefinitions(result)) : all;
  const tell = (outcome: FileResult['outcome'], say: (what: string) => string): string[] => {
    const those = results.filter(
      (result) => result.outcome === outcome && (result.kind || outcome !== 'added'),
    );
    const records = those.reduce((sum, result) => sum + result.records, 0);
    const what = those.length === 1 ? (those[0]?.name ?? '') : plural(those.length, 'file');
    const isIn = outcome === 'added' || outcome === 'replaced' || outcome === 'merged';
    return those.length > 0
      ? [say(isIn && records > 0 ? `${what} (${plural(records, 'record')})` : what)]
      : [];
  };
  return [
    tell('added', (what) => `Added ${what}.`),
    tell('replaced', (what) => `Replaced ${what}.`),
    tell('merged', (what) => `Merged ${what}.`),
    tell('unchanged', (what) => `Already here, unchanged: ${what}.`),
    tell('skipped', (what) => `Left out ${what}.`),
    tell('refused', (what) => `Could not add ${what}.`),
  ]
    .flat()
    .join(' ');
}

/** The likeliest paper among some new files. */
async function paperAmong(names: readonly string[]): Promise<string | undefined> {
  const added = new Set(names);
  const documents = currentStatus().files.filter(({ name, kind }) => kind === 'document' && added.has(name));
  if (documents.length < 2) return documents[0]?.name;
  return (await worker.documents.project()).papers.find((name) => added.has(name));
}

/** Shows a dropped document, unless the user was adding references and is looking at them. */
async function showDocument(results: readonly FileResult[]): Promise<void> {
  const present = results.filter(({ outcome }) => outcome !== 'refused' && outcome !== 'skipped');
  const isAlone = present.length === results.length && present.every(({ kind }) => kind === 'document');
  // Prose with few requests is taken for other text, but whoever drops it on the editor means to edit it.
  const text = present.find(({ kind }) => kind === 'text');
  const isWanted = isAlone || currentTab() === 'document';
  const paper = await paperAmong(
    present.filter(({ outcome }) => isWanted || outcome === 'added').map(({ name }) => name),
  );
  if (paper) setParams('document', { file: paper });
  const file = paper ?? text?.name;
  if (isWanted && file) navigate('document', { file });
}

/** Tells the user what became of each file, and shows the paper among them. */
export async function reportDrop(drop: Omit<Drop, 'version'>): Promise<void> {
  const { offered, results, linked } = drop;
  const { files, version } = currentStatus();
  const pdfs = withoutBuilt(drop.pdfs, files);
  const isReported = results.some(isNotable) || hasFolder(offered) || linked.length + pdfs.length > 0;
  dropStore.set(isReported ? { ...drop, pdfs, version } : undefined);
  if (!isReported) notify(summaryOf(results) || 'The backup had no files.');
  askToPersist();
  await showDocument(results);
  // Those that come with a paper are as likely its figures, and wait in the report.
  // A linked folder may hold thousands, so there they wait unread unless it has nothing else.
  const areOthersFirst = results.some(({ kind }) => kind === 'document' || linked.length > 0);
  if (pdfs.length > 0 && !areOthersFirst) void start((flows) => flows.reviewPdfs(pdfs));
}

/** Adds files to the library and tells the user what became of each. `choice` settles name clashes unasked. */
export async function addFiles(all: OfferedFile[], choice?: ClashChoice): Promise<void> {
  if (all.length === 0) {
    notify('There were no files in that. Browsers hide symbolic links, so add the files that they point to.');
    return;
  }
  try {
    const { offered, pdfs } = await withoutPdfs(all);
    if (offered.length === 0) return void start((flows) => flows.reviewPdfs(pdfs));
    const results = await worker.files.add(
      offered,
      async (clashes, broken) =>
        choice ?? (await import('./ClashDialog.tsx')).askAboutClashes(clashes, broken),
      async (conflicts) =>
        (await import('./ConflictsDialog.tsx')).askAboutConflicts(conflicts, 'in the new file'),
    );
    await reportDrop({ offered, results, linked: [], pdfs });
  } catch (error) {
    reportError(error);
  }
}
