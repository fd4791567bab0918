import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { notify, reportError } from '../app/notices.ts';
import { navigate } from '../app/route.ts';
import { saveFile } from '../app/transfer.ts';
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

/** A folder's name ends in a slash. */
export function removeFile(name: string): Promise<void> {
  const isFolder = name.endsWith('/');
  const isLinked = currentStatus().folders.some((folder) => name.startsWith(`${folder.name}/`));
  const news = `Removed ${name}${isFolder ? ' and all its files' : ''}${isLinked ? '. Nothing is deleted from the disk' : ''}`;
  return worker.files.remove(name, confirmBreaking).then(() => notifyUndoable(news), reportError);
}

/** Saves a library file as the user's own: in its encoding, with its line ends. */
export async function downloadFile(name: string): Promise<void> {
  const own = fileNamed(name)?.encoding;
  const { blob, encoding } = await worker.files.download(name);
  saveFile(name, blob);
  if (encoding !== own) notify(`Downloaded as UTF-8: ${name} now has characters that ${own} lacks.`);
}

export async function downloadBackup(): Promise<void> {
  const { blob, warning } = await worker.files.backup();
  saveFile(`refer-workbench-${new Date().toLocaleDateString('sv')}.zip`, blob);
  if (warning) reportError(warning);
}

export function inspectFile(name: string): void {
  import('./FileDialog.tsx').then(
    ({ FileDialog }) => openDialog((close) => <FileDialog name={name} onClose={close} />),
    reportError,
  );
}

/** Shows a document in its tab, and any other text in a dialog. */
export function openText(file: string): void {
  if (fileNamed(file)?.kind === 'document') navigate('document', { file });
  else inspectFile(file);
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
