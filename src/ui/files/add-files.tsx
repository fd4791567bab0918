import type { ClashChoice } from '../../library/files/add.ts';
import type { Offered, Receipt } from '../../library/files/intake.ts';
import { plural } from '../../library/page/text.ts';
import { openDialog } from '../app/dialogs.tsx';
import { notify, reportError } from '../app/notices.ts';
import { currentTab, navigate } from '../app/route.ts';
import { currentStatus } from '../bridge/status.ts';
import { Store } from '../bridge/store.ts';
import { worker } from '../bridge/worker.ts';
import { ClashDialog } from './ClashDialog.tsx';
import { askToPersist } from './persistence.ts';

export interface Drop {
  offered: Offered[];
  receipts: Receipt[];
  /** The library's version just after the drop. */
  version: string;
}

/** The last drop, while it has something that the user should read. */
export const dropStore = new Store<Drop | undefined>(undefined);

function isNotable({ diagnostics, guessed, imported }: Receipt): boolean {
  return diagnostics.length > 0 || guessed !== undefined || imported !== undefined;
}

/** A file such as BibTeX's `@string` lists, which only serves the others of its drop. */
function isOnlyDefinitions({ imported }: Receipt): boolean {
  return imported?.report.entries === 0;
}

export function summaryOf(all: readonly Receipt[]): string {
  const hasEntries = all.some(({ imported, records }) => imported && records > 0);
  const receipts = hasEntries ? all.filter((receipt) => !isOnlyDefinitions(receipt)) : all;
  const tell = (outcome: Receipt['outcome'], say: (what: string) => string): string[] => {
    const those = receipts.filter(
      (receipt) => receipt.outcome === outcome && (receipt.kind || outcome !== 'added'),
    );
    const records = those.reduce((sum, receipt) => sum + receipt.records, 0);
    const what = those.length === 1 ? (those[0]?.name ?? '') : plural(those.length, 'file');
    const isIn = outcome === 'added' || outcome === 'replaced';
    return those.length > 0
      ? [say(isIn && records > 0 ? `${what} (${plural(records, 'record')})` : what)]
      : [];
  };
  return [
    tell('added', (what) => `Added ${what}.`),
    tell('replaced', (what) => `Replaced ${what}.`),
    tell('unchanged', (what) => `Already here, unchanged: ${what}.`),
    tell('skipped', (what) => `Left out ${what}.`),
    tell('refused', (what) => `Could not add ${what}.`),
  ]
    .flat()
    .join(' ');
}

/** Shows a dropped document, unless the user was adding references and is looking at them. */
function showDocument(receipts: readonly Receipt[]): void {
  const shelved = receipts.filter(({ outcome }) => outcome !== 'refused' && outcome !== 'skipped');
  const document = shelved.find(({ kind }) => kind === 'document');
  const isAlone = shelved.length === receipts.length && shelved.every(({ kind }) => kind === 'document');
  // Prose with few requests is judged to be other text, but whoever drops it on the editor means to edit it.
  const text = shelved.find(({ kind }) => kind === 'text');
  const shown = currentTab() === 'document' ? (document ?? text) : isAlone && document;
  if (shown) navigate('document', { file: shown.name });
}

/** Adds files to the library and tells the user what became of each. `choice` settles name clashes unasked. */
export async function addFiles(offered: Offered[], choice?: ClashChoice): Promise<void> {
  if (offered.length === 0) {
    notify('There were no files in that.');
    return;
  }
  try {
    const receipts = await worker.files.add(
      offered,
      async (clashes, broken) =>
        choice ??
        openDialog<ClashChoice>((close) => (
          <ClashDialog clashes={clashes} broken={broken} onChoose={close} />
        )),
    );
    const isReported = receipts.some(isNotable);
    dropStore.set(isReported ? { offered, receipts, version: currentStatus().version } : undefined);
    if (!isReported) notify(summaryOf(receipts) || 'The backup had no files.');
    showDocument(receipts);
    askToPersist();
  } catch (error) {
    reportError(error);
  }
}
