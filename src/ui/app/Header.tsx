import type { ReactElement } from 'react';
import { useSaving } from '../bridge/saving.ts';
import { useStatus } from '../bridge/status.ts';
import { Icon, IconButton } from '../components/Icon.tsx';
import { AddFiles } from '../files/AddFiles.tsx';
import { openStorage } from '../files/StorageDialog.tsx';
import { openHelp } from './HelpDialog.tsx';
import { undoOrRedo } from './history.ts';
import { TabList } from './TabList.tsx';

const SAVING = {
  saved: { icon: 'check', text: 'Saved' },
  saving: { icon: 'more', text: 'Saving…' },
  unsaved: { icon: 'warning', text: 'Not saved' },
} as const;

function SaveState(): ReactElement | null {
  const saving = useSaving();
  const isEmpty = useStatus((status) => status.files.length === 0 && status.saving === 'saved');
  if (isEmpty) return null;
  return (
    <span className={`save-state ${saving}`}>
      <Icon name={SAVING[saving].icon} />
      <span>{SAVING[saving].text}</span>
    </span>
  );
}

export function Header(): ReactElement {
  const undo = useStatus((status) => status.undo);
  const redo = useStatus((status) => status.redo);
  return (
    <header className="header">
      <h1>
        Refer <span>Workbench</span>
      </h1>
      <TabList />
      <div className="header-actions">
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
        <IconButton icon="help" label="Keyboard shortcuts" onClick={openHelp} />
        <AddFiles />
      </div>
    </header>
  );
}
