// What the controls of linked folders do.

import type { OpenedFolder } from '../../library/services/folders.ts';
import { notifyUndoable } from '../app/history.ts';
import { notify } from '../app/notices.ts';
import { worker } from '../bridge/worker.ts';
import { reportDrop } from '../files/add-files.ts';
import { askAboutConflicts } from '../files/ConflictsDialog.tsx';

type Permissible = FileSystemDirectoryHandle & {
  requestPermission(options: { mode: string }): Promise<PermissionState>;
};

export async function link(handles: readonly FileSystemDirectoryHandle[]): Promise<void> {
  const linked: OpenedFolder[] = [];
  for (const handle of handles) linked.push(await worker.folders.open(handle));
  const pdfs = linked.flatMap((folder) => folder.pdfs.map((name) => ({ name })));
  await reportDrop({ offered: [], results: linked.flatMap(({ results }) => results), linked, pdfs });
}

/** Has the browser ask the user about each folder. To be called during a click. */
export async function allow(folders: readonly string[]): Promise<void> {
  for (const folder of folders) {
    const handle = (await worker.folders.handle(folder)) as Permissible | undefined;
    // One question may use up the click. The button stays for the folders that are left.
    const answer = await handle?.requestPermission({ mode: 'readwrite' }).catch(() => undefined);
    if (answer === 'denied')
      notify(`The browser did not allow it. Its settings for this site can change that.`);
    await worker.folders.check(true);
  }
}

export async function unlink(folder: string): Promise<void> {
  await worker.folders.unlink(folder);
  notifyUndoable(`Unlinked ${folder}. Its files stay here as copies`);
}

export async function resolveConflicts(name: string): Promise<void> {
  for (;;) {
    const conflicts = await worker.folders.conflicts(name);
    if (!conflicts) return notify(`${name} has no conflicts now`);
    const answer = await askAboutConflicts(conflicts, 'on disk');
    if (!answer) return;
    if (await worker.folders.settle(conflicts, answer)) return notify(`Merged ${name}`);
    notify(`${name} has changed again meanwhile`);
  }
}
