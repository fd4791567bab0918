import { addFiles, expect, openTab, test } from './support/app.ts';
import { runLine } from './support/console.ts';
import { cite, processed, write } from './support/document.ts';

const BIB = '@book{tides99a, title = {Flood}, year = 1999}\n@book{tides99, title = {Ebb}, year = 1999}\n';

test('a paper cites by key from the .bib that it names, which was converted as it came', async ({ page }) => {
  await write(page, `.R1\ndatabase library.bib\n.R2\nSalt\n${cite('tides99')}`, { 'library.bib': BIB });
  await expect(await processed(page)).toContainText('.ds [T Ebb');
});

test('a sheet is read and written in the worker, and the Console searches any format', async ({ page }) => {
  await addFiles(page, { 'list.csv': 'My list\nTITLE;Author;Shelf\nEbb;Wu, Li;4\n' });
  await openTab(page, 'Console');
  const record = '%A Li Wu\n%T Ebb\n%Y Shelf: 4\n';
  expect((await runLine(page, 'sortbib list.csv')).output).toBe(record);
  await runLine(page, 'convert --to csv list.ref > copy.csv');
  expect((await runLine(page, 'lkbib -p copy.csv ebb')).output).toContain(record);
  await page.reload();
  await addFiles(page, { 'paper.ms': `.R1\ndatabase copy.csv\n.R2\nSalt\n${cite('wu')}` });
  await openTab(page, 'Document');
  await expect(await processed(page)).toContainText('.ds [T Ebb');
});

test('a known format that is not read is refused by name', async ({ page }) => {
  await addFiles(page, { 'CITATION.cff': 'cff-version: 1.2.0\n' });
  await expect(page.getByRole('region', { name: 'Report on added files' })).toContainText(
    'Citation File Format',
  );
});
