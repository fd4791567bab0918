import type { ReactElement } from 'react';
import { Icon } from '../components/Icon.tsx';
import { addFiles } from './add-files.ts';
import './files.css';
import { pickedFiles } from './offered-files.ts';

export function AddFiles(): ReactElement {
  return (
    <label className="button add-files" title="Or drop files and folders anywhere">
      <Icon name="plus" />
      <span>Add files</span>
      <input type="file" multiple onChange={(event) => addFiles(pickedFiles(event.currentTarget))} />
    </label>
  );
}

/** Opens the browser's picker, for files or for a folder. */
export function pickFiles(what: 'files' | 'folder'): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: what === 'folder',
  });
  input.addEventListener('change', () => addFiles(pickedFiles(input)));
  input.click();
}
