import { addFiles, clipboard, downloadFile, expect, open, openTab, saved, test } from './support/app.ts';
import { violations } from './support/axe.ts';
import {
  entries,
  exportBibliography,
  recordsInReverse,
  sheet,
  showBibliography,
  sortKeys,
  stylePicker,
} from './support/bibliography.ts';

const MARSH = '%A Bo Marsh\n%T A Bay in Winter\n%I Quay Press\n%C Hull\n%D 1999\n%X Mostly about ice.\n';
const EBERT = '%A Zoe Ébert\n%T The Salt Road\n%J Harbour Notes\n%D 2002\n%U https://example.org/salt\n';
const FENWICK = '%A Ada Fenwick\n%T <b>Tide</b> Tables\n%D 1987\n%U javascript:alert(1)\n';
const FILES = { coast: `${MARSH}\n${EBERT}`, tides: FENWICK };
const source = (page) => page.getByRole('combobox', { name: 'References from' });

test('the library, a file or a search is sorted by the keys as they are typed', async ({ page }) => {
  await showBibliography(page, FILES);
  await expect(entries(page)).toHaveText([/^Ébert, Zoe/, /^Fenwick/, /^Marsh/]);
  await sortKeys(page).fill('T');
  await expect(entries(page)).toHaveText([/^Fenwick/, /^Marsh/, /^Ébert/]);

  await sortKeys(page).fill('T?');
  await expect(sortKeys(page)).toHaveAccessibleDescription(/'\?' is not a sort key/);
  await source(page).selectOption('coast');
  await expect(entries(page)).toHaveText([/^Marsh/, /^Ébert/]);

  await openTab(page, 'Library');
  await page.getByRole('searchbox', { name: 'Search references' }).fill('fenw');
  await openTab(page, 'Bibliography');
  await source(page).selectOption('search');
  await expect(entries(page)).toHaveText([/^Fenwick/]);
});

test('a record’s text stays text, and only a web address is a link', async ({ page }) => {
  await showBibliography(page, FILES);
  await expect(sheet(page)).toContainText('<b>Tide</b> Tables');
  await expect(sheet(page).getByRole('link')).toHaveText(['https://example.org/salt']);
});

test('a file is saved in sorted order with all its bytes, and that can be undone', async ({ page }) => {
  const crlf = (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1');
  const original = crlf(`# Mine\n\n${MARSH}\n\n# check this\n\n${EBERT}\n# end\n`);
  await showBibliography(page, { coast: original });
  const save = page.getByRole('button', { name: 'Save file in this order' });
  await save.click();
  await expect(page.getByText('Sorted coast')).toBeVisible();
  await save.click();
  await expect(page.getByText('coast is in this order already')).toBeVisible();
  await openTab(page, 'Library');
  const sorted = crlf(`# Mine\n\n# check this\n\n${EBERT}\n\n${MARSH}\n# end\n`);
  expect((await downloadFile(page, 'coast')).bytes).toEqual(sorted);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('Undone: Sort coast')).toBeVisible();
  expect((await downloadFile(page, 'coast')).bytes).toEqual(original);
});

test('the options shape the list and each export, and outlast a reload', async ({ page, appUrl }) => {
  await showBibliography(page, FILES);
  await expect(sheet(page)).not.toContainText('Mostly about ice.');
  await page.getByLabel('Annotations').check();
  await expect(sheet(page)).toContainText('Mostly about ice.');
  await stylePicker(page).selectOption('apa');
  await expect(sortKeys(page)).toHaveValue('A+DT');
  await page.getByLabel('Annotations').uncheck();
  await page.getByLabel('Heading').fill('Coastal works');
  await page.getByLabel('Number from').fill('7');
  await stylePicker(page).selectOption('IEEE');
  await saved(page);
  await open(page, `${appUrl}?again#bibliography`);
  await expect(sheet(page).getByRole('heading')).toHaveText('Coastal works');
  await expect(entries(page)).toHaveText([/^\[7\] Z\. Ébert/, /^\[8\]/, /^\[9\]/]);

  const roff = await exportBibliography(page);
  expect([roff.name, roff.text]).toEqual(['bibliography.roff', expect.stringContaining('.nr N 7')]);
  await page.getByLabel('Export format').selectOption('HTML');
  expect((await exportBibliography(page)).text).toContain('<i>Harbour Notes</i>');
  await page.getByLabel('Export format').selectOption('Text');
  await page.getByLabel('Line length').fill('3');
  await page.getByLabel('Page offset').fill('1');
  const lines = (await exportBibliography(page)).text.split('\n').filter(Boolean);
  expect(lines.filter((line) => !/^ {10}.{1,30}$/.test(line))).toEqual([]);

  await page.getByRole('button', { name: 'Show in Console' }).click();
  await page.getByRole('textbox', { name: 'Command' }).press('Enter');
  await expect(page.getByRole('log', { name: 'Output' })).toContainText(lines.join(' '));
});

test('a long list draws only what is on screen, but exports all', async ({ page }) => {
  await showBibliography(page, { many: recordsInReverse(3000) });
  await expect(entries(page).first()).toContainText('Name1, Ada');
  expect(await entries(page).count()).toBeLessThan(60);
  await sheet(page).press('End');
  await expect(sheet(page).getByText('Name3000, Ada')).toBeInViewport();
  await sheet(page).press('Home');
  await expect(sheet(page).getByText('Name1, Ada')).toBeInViewport();

  expect((await exportBibliography(page)).text.match(/^\.ds \[A .*Name/gm)).toHaveLength(3000);
});

test('the whole list is copied as rich text', async ({ page }) => {
  await showBibliography(page, { ...FILES, many: recordsInReverse(120) });
  await page.getByRole('button', { name: 'Copy as rich text' }).click();
  await expect(page.getByText('Bibliography copied')).toBeVisible();
  const html = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
    return (await item.getType('text/html')).text();
  });
  expect(html).toMatch(/text-indent.*<i>Harbour Notes<\/i>.*Name120, Ada/s);
  expect(await clipboard(page)).toContain('Name120, Ada');
});

test('the list follows the library', async ({ page }) => {
  await showBibliography(page, { many: recordsInReverse(300) });
  await addFiles(page, { tides: FENWICK });
  await expect(entries(page).first()).toContainText('Fenwick');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(entries(page).first()).toContainText('Name1, Ada');
});

test('the tab is accessible and fits a phone', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await showBibliography(page, { ...FILES, many: recordsInReverse(200) });
  expect(await violations(page, '#panel-bibliography')).toEqual([]);
  const panel = page.getByRole('tabpanel', { name: 'Bibliography' });
  expect(await panel.evaluate((element) => element.scrollWidth)).toBe(375);
});
