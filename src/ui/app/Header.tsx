import { lazy, type ReactElement, Suspense } from 'react';
import type { LibraryStatus } from '../../library/status.ts';
import { useSaving } from '../bridge/saving.ts';
import { useStatus } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { Icon, IconButton } from '../components/Icon.tsx';
import { AddFiles } from '../files/AddFiles.tsx';
import { openFolder } from '../files/folder-actions.ts';
import { openStorage } from '../files/StorageDialog.tsx';
import { undoOrRedo } from './history.ts';
import { openHelp } from './shortcuts.ts';
import { TabList } from './TabList.tsx';

const FolderBanners = lazy(async () => ({
  default: (await import('../folders/FolderBanners.tsx')).FolderBanners,
}));

const SAVING = {
  saved: { icon: 'check', text: 'Saved' },
  saving: { icon: 'more', text: 'Saving…' },
  waiting: { icon: 'warning', text: 'Waiting' },
  unsaved: { icon: 'warning', text: 'Not saved' },
} as const;

/** A linked file is saved only once it is on disk. */
function onDisk({ files, folders }: LibraryStatus): keyof typeof SAVING {
  if (folders.some(({ waiting }) => waiting.length > 0)) return 'waiting';
  return files.some(({ unwritten }) => unwritten) ? 'saving' : 'saved';
}

function SaveState(): ReactElement | null {
  const [stored, written] = [useSaving(), useStatus(onDisk)];
  const saving = stored === 'unsaved' || written === 'saved' ? stored : written;
  const isEmpty = useStatus((status) => status.files.length === 0 && status.saving === 'saved');
  if (isEmpty) return null;
  return (
    <span className={`save-state bar ${saving}`}>
      <Icon name={SAVING[saving].icon} />
      <span>{SAVING[saving].text}</span>
    </span>
  );
}

export function Header(): ReactElement {
  const undo = useStatus((status) => status.undo);
  const redo = useStatus((status) => status.redo);
  const hasFolders = useStatus((status) => status.folders.length > 0);
  return (
    <header>
      <div className="header row">
        <h1>
          Refer <span>Workbench</span>
        </h1>
        <TabList />
        <div className="header-actions bar">
          <SaveState />
          <IconButton icon="storage" label="Storage and backup" onClick={openStorage} />
          <IconButton
            icon="undo"
            label="Undo"
            title={undo && `Undo: ${undo}`}
            disabled={!undo}
            onClick={() => undoOrRedo('undo')}
          />
          <IconButton
            icon="redo"
            label="Redo"
            title={redo && `Redo: ${redo}`}
            disabled={!redo}
            onClick={() => undoOrRedo('redo')}
          />
          <IconButton icon="help" label="Help and keyboard shortcuts" onClick={openHelp} />
          <Button
            className="open-folder"
            title="Work on the files of a folder, where they are"
            onClick={openFolder}
          >
            <Icon name="folder" />
            <span>Open folder</span>
          </Button>
          <AddFiles />
        </div>
      </div>
      <Suspense>{hasFolders && <FolderBanners />}</Suspense>
    </header>
  );
}
