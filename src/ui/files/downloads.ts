import { notify, reportError } from '../app/notices.ts';
import { saveFile } from '../app/transfer.ts';
import { fileNamed } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';

/** Saves a library file as the user's own: in its encoding, with its line ends. */
export function downloadFile(name: string): void {
  const own = fileNamed(name)?.encoding;
  worker.files.download(name).then(({ blob, encoding }) => {
    saveFile(name, blob);
    if (encoding !== own) notify(`Downloaded as UTF-8: ${name} now has characters that ${own} lacks.`);
  }, reportError);
}

export function downloadBackup(): void {
  worker.files.backup().then(({ blob, warning }) => {
    saveFile(`refer-workbench-${new Date().toLocaleDateString('sv')}.zip`, blob);
    if (warning) reportError(warning);
  }, reportError);
}
