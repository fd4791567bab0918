import type { ReactElement } from 'react';
import { useSaving } from '../bridge/saving.ts';
import { useStatus } from '../bridge/status.ts';
import { Icon, IconButton } from '../components/Icon.tsx';
import { AddFiles } from '../files/AddFiles.tsx';
import { openStorage } from '../files/StorageDialog.tsx';
import { openHelp } from './HelpDialog.tsx';
import { travel } from './history.ts';
import { TabList } from './TabList.tsx';

const SAVING = { saved: 'Saved', saving: 'Saving…', unsaved: 'Not saved' } as const;

function SaveState(): ReactElement {
  const saving = useSaving();
  const isEmpty = useStatus((status) => status.files.length === 0 && status.saving === 'saved');
  return (
    <button
      type="button"
      className={`quiet save-state ${saving}`}
      title="Storage and backup"
      onClick={openStorage}
    >
      {!isEmpty && <Icon name={saving === 'unsaved' ? 'warning' : saving === 'saved' ? 'check' : 'more'} />}
      <span>{isEmpty ? 'Storage' : SAVING[saving]}</span>
    </button>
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
        <IconButton
          icon="undo"
          label="Undo"
          title={undo && `Undo: ${undo}`}
          disabled={!undo}
          onClick={() => travel('undo')}
        />
        <IconButton
          icon="redo"
          label="Redo"
          title={redo && `Redo: ${redo}`}
          disabled={!redo}
          onClick={() => travel('redo')}
        />
        <IconButton icon="help" label="Keyboard shortcuts" onClick={openHelp} />
        <AddFiles />
      </div>
    </header>
  );
}
