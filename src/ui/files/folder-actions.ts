// The ways into linked folders that every page has. All else about them is loaded on first use.

import { reportError } from '../app/notices.ts';

/** Only Chromium has it, and only for HTTPS and `localhost`. */
type Picker = (options: { id: string; mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>;

/** Asks for a directory and links it. To be called during a click. */
export async function openFolder(): Promise<void> {
  try {
    const handle = await (window as { showDirectoryPicker?: Picker }).showDirectoryPicker?.({
      id: 'folder',
      mode: 'readwrite',
    });
    if (handle) await linkFolders([handle]);
    else (await import('../folders/UnsupportedDialog.tsx')).explainUnsupported();
  } catch (error) {
    if ((error as Error).name !== 'AbortError') reportError(error);
  }
}

export async function linkFolders(handles: readonly FileSystemDirectoryHandle[]): Promise<void> {
  if (handles.length > 0) await (await import('../folders/actions.ts')).link(handles);
}
