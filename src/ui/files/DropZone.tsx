import { type ReactElement, useState } from 'react';
import { reportError } from '../app/notices.ts';
import { useListener } from '../components/hooks.ts';
import { addFiles } from './add-files.ts';
import { linkFolders } from './folder-actions.ts';
import { droppedFiles } from './offered-files.ts';

async function take(data: DataTransfer): Promise<void> {
  const { files, folders } = await droppedFiles(data);
  await linkFolders(folders);
  if (files.length > 0 || folders.length === 0) await addFiles(files);
}

function useFileDrag(
  type: 'dragover' | 'dragleave' | 'drop',
  act: (event: DragEvent, data: DataTransfer) => void,
): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    act(event, event.dataTransfer);
  };
  useListener(type, listener, true);
}

/** Takes files that are dropped anywhere on the page, an editor included. */
export function DropZone(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  useFileDrag('dragover', () => setOver(true));
  useFileDrag('dragleave', (event) => event.relatedTarget || setOver(false));
  useFileDrag('drop', (_, data) => {
    setOver(false);
    take(data).catch(reportError);
  });
  if (!isOver) return null;
  return (
    <div className="drop-zone">
      <h2>Drop to add to your library</h2>
      <p className="muted">Databases, documents, PDFs, folders, exports from other programs, or a backup</p>
    </div>
  );
}
