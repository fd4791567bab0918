import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { reportError } from '../app/notices.ts';
import { worker } from '../bridge/worker.ts';
import { askName } from '../components/NameDialog.tsx';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';
import { FileDialog } from './FileDialog.tsx';

/** Gives the new name, if there is one. */
export function renameFile(name: string): Promise<string | undefined> {
  return askName({
    title: `Rename ${name}`,
    action: 'Rename',
    initial: name,
    apply: (to) => worker.files.rename(name, to, confirmBreaking),
  });
}

export function removeFile(name: string): Promise<void> {
  return worker.files
    .remove(name, confirmBreaking)
    .then(() => notifyUndoable(`Removed ${name}`), reportError);
}

export function removeFolder(folder: string): Promise<void> {
  return worker.files
    .removeFolder(folder, confirmBreaking)
    .then(() => notifyUndoable(`Removed ${folder} and all its files`), reportError);
}

export function inspectFile(name: string): void {
  void openDialog((close) => <FileDialog name={name} onClose={close} />);
}

export function createDatabase(): Promise<string | undefined> {
  return askName({
    title: 'New database',
    action: 'Create',
    initial: 'references',
    apply: (name) => worker.files.create(name, 'database'),
  });
}
