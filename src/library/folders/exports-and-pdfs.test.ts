import { expect, test, vi } from 'vitest';
import { Indexer } from '../indexer.ts';
import { Library } from '../library.ts';
import { Directory } from './directory.ts';
import { findFile, writeExport } from './exports-and-pdfs.ts';
import { MemoryDisk } from './testing/disk.ts';

// A rebuild of the index would start after the tests have ended.
vi.spyOn(Indexer.prototype, 'follow').mockReturnValue();

const folderWith = (name, ...paths) => ({
  name,
  directory: { file: async (path) => (paths.includes(path) ? `${name}/${path}` : undefined) },
});

test.each([
  ['a.pdf', 'thesis/bib/refs', 'thesis/bib/a.pdf'],
  ['../a.pdf', 'thesis/bib/refs', 'thesis/a.pdf'],
  ['a.pdf', 'loose', 'thesis/a.pdf'],
  ['C:\\Users\\me\\papers\\2001\\b.pdf', '', 'papers/2001/b.pdf'],
  ['c.pdf', '', undefined],
])('%s, named in %j, is %s', async (path, near, expected) => {
  const folders = [folderWith('thesis', 'a.pdf', 'bib/a.pdf'), folderWith('papers', '2001/b.pdf')];
  expect(await findFile(folders, path, near)).toBe(expected);
});

test('an export replaces an earlier export, and no file of the user’s', async () => {
  const [library, disk] = [await Library.open(), new MemoryDisk()];
  await library.change('Open', (draft) => void Object.assign(draft, { folders: ['p'] }));
  disk.put('out.txt', 'Mine');
  const folder = { name: 'p', directory: new Directory(disk.handle(async () => {})) };
  const write = (text) => writeExport(library, folder, 'p/paper.ms', 'out.txt', new Blob([text]));
  expect([await write('One'), await write('Two')]).toEqual(['p/out-2.txt', 'p/out-2.txt']);
  expect(Array.from(disk.files.values(), ({ text }) => text)).toEqual(['Mine', 'Two']);
});
