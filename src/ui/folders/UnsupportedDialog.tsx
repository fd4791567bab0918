import { openDialog } from '../app/dialogs.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { pickFiles } from '../files/AddFiles.tsx';

export function explainUnsupported(): Promise<void> {
  return openDialog((onClose) => (
    <Dialog
      title="This browser cannot link a folder"
      onClose={onClose}
      onSubmit={() => {
        onClose();
        pickFiles('folder');
      }}
      submit="Add a copy of a folder…"
    >
      <p>
        {isSecureContext
          ? 'Firefox and Safari do not let a page write to your files. Chrome and Edge on a computer do.'
          : 'Browsers let a page write to your files only over HTTPS or from localhost.'}
      </p>
      <p>
        You can work on a copy, and download a file to take your changes to disk. When it changes there, drop
        the file or its folder again and choose <b>Merge</b>: the changes of both sides are kept.
      </p>
    </Dialog>
  ));
}
