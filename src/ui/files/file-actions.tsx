import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { reportError } from '../app/notices.ts';
import { currentStatus, fileNamed } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { askName } from '../components/NameDialog.tsx';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';

/** Gives the new name, if there is one. A linked file that is given no folder stays in its own. */
export async function renameFile(name: string): Promise<string | undefined> {
  const isLinked = fileNamed(name)?.folder;
  const inFull = (to: string): string =>
    isLinked && !to.includes('/') ? name.slice(0, name.lastIndexOf('/') + 1) + to : to;
  const to = await askName({
    title: `Rename ${name}`,
    action: 'Rename',
    initial: name,
    apply: (typed) => worker.files.rename(name, inFull(typed), confirmBreaking),
  });
  return to && inFull(to);
}

function afterRemoval(name: string): string {
  const isLinked = currentStatus().folders.some((folder) => name.startsWith(`${folder.name}/`));
  return isLinked ? '. Nothing is deleted from the disk' : '';
}

export function removeFile(name: string): Promise<void> {
  const after = afterRemoval(name);
  return worker.files
    .remove(name, confirmBreaking)
    .then(() => notifyUndoable(`Removed ${name}${after}`), reportError);
}

export function removeFolder(folder: string): Promise<void> {
  const after = afterRemoval(folder);
  return worker.files
    .removeFolder(folder, confirmBreaking)
    .then(() => notifyUndoable(`Removed ${folder} and all its files${after}`), reportError);
}

export function inspectFile(name: string): void {
  import('./FileDialog.tsx').then(
    ({ FileDialog }) => openDialog((close) => <FileDialog name={name} onClose={close} />),
    reportError,
  );
}

export function createDatabase(): Promise<string | undefined> {
  const [folder] = currentStatus().folders;
  return askName({
    title: 'New database',
    action: 'Create',
    initial: folder ? `${folder.name}/references` : 'references',
    apply: (name) => worker.files.create(name, 'database'),
  });
}
