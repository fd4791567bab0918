import { type ReactElement, useState } from 'react';
import { openDialog } from '../app/dialogs.tsx';
import { useFiles, useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { IconButton } from '../components/Icon.tsx';
import { downloadBackup, downloadFile } from './file-actions.tsx';
import { persist } from './persistence.ts';
import { sizeText } from './words.ts';

function Persistence(): ReactElement {
  const [asked, setAsked] = useState(0);
  const { data: isKept, isStale } = useQuery(
    async () => (await navigator.storage?.persisted?.()) ?? false,
    [asked],
  );
  if (isKept) return <p>Storage is persistent: the browser will not clear it by itself.</p>;
  return (
    <div className="row offer">
      <p className="warning">
        Storage is not persistent: the browser may clear it when the disk is low, or in Safari after seven
        idle days.
        {asked > 0 && !isStale && ' It said no; installing or bookmarking the app often changes that.'}
      </p>
      <Button onClick={() => persist().then(() => setAsked(asked + 1))}>Ask to keep it</Button>
    </div>
  );
}

function History(): ReactElement | null {
  const [isSure, setSure] = useState(false);
  const hasHistory = useStatus((status) => status.undo !== undefined || status.redo !== undefined);
  if (!hasHistory) return null;
  return (
    <div className="row offer">
      <p>
        {isSure
          ? 'Removed files and old versions will be gone for good.'
          : 'Removed files and old versions take up space while they can be undone.'}
      </p>
      <Button onClick={() => (isSure ? worker.session.forgetHistory() : setSure(true))}>
        {isSure ? 'Yes, forget them' : 'Forget history'}
      </Button>
    </div>
  );
}

function StorageDialog({ onClose }: { onClose(): void }): ReactElement {
  const files = useFiles();
  const onlyHere = files.filter((file) => file.onlyHere);
  const { data: use } = useQuery(
    async () => navigator.storage?.estimate?.(),
    [useStatus((status) => status.saving)],
  );
  return (
    <Dialog
      title="Storage and backup"
      onClose={onClose}
      actions={
        <Button className="primary" data-autofocus disabled={files.length === 0} onClick={downloadBackup}>
          Download backup
        </Button>
      }
    >
      <p>
        Your library is kept in this browser
        {files.some(({ folder }) => folder)
          ? ', and linked files also in their folders'
          : ' and nowhere else'}
        .
        {use?.quota &&
          ` With the app itself it uses ${sizeText(use.usage ?? 0)} of the ${sizeText(use.quota)} allowed.`}{' '}
        A backup is a zip of plain files; drop it on the page to restore it.
      </p>
      <Persistence />
      <History />
      <h3 className="eyebrow">Changed since last downloaded</h3>
      {onlyHere.length === 0 && <p className="muted">None. You have a copy of every file as it is now.</p>}
      <ul className="problems changed-files" aria-label="Changed since last downloaded">
        {onlyHere.map(({ name }) => (
          <li key={name} className="bar">
            <code>{name}</code>
            <IconButton icon="download" label={`Download ${name}`} onClick={() => downloadFile(name)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

export function openStorage(): void {
  void openDialog((close) => <StorageDialog onClose={close} />);
}
