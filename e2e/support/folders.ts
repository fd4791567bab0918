// Real directory handles, from the origin's private file system, which stands for the user's disk.

import { expect } from './app.ts';
import { button } from './editing.ts';

/** Writes files by their paths, each character as one byte. Null deletes. */
export function writeDisk(page, files) {
  return page.evaluate(async (entries) => {
    for (const [path, text] of entries) {
      const parts = path.split('/');
      const name = parts.pop();
      let directory = await navigator.storage.getDirectory();
      for (const part of parts) directory = await directory.getDirectoryHandle(part, { create: true });
      if (text === null) await directory.removeEntry(name, { recursive: true });
      else {
        const writable = await (await directory.getFileHandle(name, { create: true })).createWritable();
        await writable.write(Uint8Array.from(text, (char) => char.charCodeAt(0)));
        await writable.close();
      }
    }
  }, Object.entries(files));
}

/** Null if there is no such file, or it is being replaced. */
export function readDisk(page, path) {
  return page.evaluate(async (parts) => {
    const name = parts.pop();
    let directory = await navigator.storage.getDirectory();
    for (const part of parts) directory = await directory.getDirectoryHandle(part);
    const buffer = await directory
      .getFileHandle(name)
      .then(async (handle) => (await handle.getFile()).arrayBuffer())
      .catch(() => null);
    return buffer && Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join('');
  }, path.split('/'));
}

export const expectDisk = (page, path, text) => expect.poll(() => readDisk(page, path)).toEqual(text);

/** Presses "Open folder", and picks this one. */
export async function openFolder(page, name) {
  await page.evaluate((folder) => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle(folder);
  }, name);
  await button(page, 'Open folder').click();
  await expect(page.getByRole('region', { name: 'Report on added files' })).toContainText('Linked');
}

export const notices = (page) => page.getByRole('list', { name: 'Linked files that need attention' });
