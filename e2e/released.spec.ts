import { readFileSync } from 'node:fs';
import { addFiles, downloadFile, expect, open, openTab, test } from './support/app.ts';
import { sortKeys, stylePicker } from './support/bibliography.ts';
import { options, processed } from './support/document.ts';
import { expectCount } from './support/main-job.ts';
import { leaveApp, writeStorage } from './support/stored.ts';

// The fixtures are what format version 1 wrote. They are never made again, and every release must open them.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

const FRENCH = Buffer.from('# Liste\r\n\r\n%A Émile Ébert\r\n%T Marées\r\n%D 1999\r\n', 'latin1');
const REFS = '%A Ada Fenwick\n%T Tide Tables\n%D 2001\n\n%A Li Wu\n%T Lattices\n%D 1988\n';

async function expectWholeLibrary(page) {
  await expectCount(page, 'ebert marees', 1, 3);
  expect((await downloadFile(page, 'old/french')).bytes).toEqual(FRENCH);
  expect((await downloadFile(page, 'refs')).text).toBe(REFS);
  await openTab(page, 'Document');
  await expect(options(page)).toHaveValue('-e -l3,2');
  await expect(await processed(page)).toContainText('.ds [F Fen01a');
  await openTab(page, 'Bibliography');
  await expect(sortKeys(page)).toHaveValue('DT');
  await expect(stylePicker(page)).toHaveValue('ieee');
  await openTab(page, 'Library');
}

test('a library stored by version 1 opens whole, with its history', async ({ browser, appUrl }) => {
  const page = await browser.newPage();
  await leaveApp(page, appUrl);
  await writeStorage(page, JSON.parse(fixture('stored-v1.json').toString()), 1);
  await open(page, appUrl);
  await expectWholeLibrary(page);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expectCount(page, 'buoys', 1, 4);
  await page.close();
});

test('a backup made by version 1 restores everything', async ({ page }) => {
  await addFiles(page, { 'backup.zip': fixture('backup-v1.zip') });
  await expectWholeLibrary(page);
});
