import { addFiles, downloadFile, expect, openTab, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';
import { database, rows, searchBox, selected, status } from './support/library.ts';

const SHELF = database(
  '%A Ada Fenwick;%T Weirs;%J Tide Letters;%V 3;%P 1-9;%D 1975;%K eels;%U https://doi.org/10.1000/a#1;%X On <b>weirs</b>.;%Y Groups: Thesis > One',
  '%A A. M. Fenwick;%A Bo Marsh;%T Salt;%I Quay;%D 1980',
  '%A Cy Dale;%T Harbours;%J Brine;%D 1969',
);
const browse = (page) => page.getByRole('navigation', { name: 'Browse' });
const entry = (page, name) => browse(page).getByRole('button', { name, exact: true });

test('a click in Browse narrows the search, and the counts follow', async ({ page }) => {
  await addFiles(page, { shelf: SHELF, 'paper.ms': '.PP\nAs shown\n.[\nfenwick weirs\n.]\n' });
  await openTab(page, 'Library');
  await entry(page, 'Fenwick, A. 2').click();
  await expect(searchBox(page)).toHaveValue('author:="Fenwick, A." ');
  await expect(browse(page).getByRole('list', { name: 'Years' }).getByRole('button')).toHaveText([
    '1980 1',
    '1975 1',
  ]);
  await entry(page, 'Never cited 1').click();
  await expect(rows(page)).toHaveText([/Salt/]);
  await entry(page, 'Fenwick, A. 1').click();
  await expect(status(page)).toHaveText('2 of 3 references');
  await entry(page, 'Cited in paper.ms 0').click();
  await expect(rows(page)).toHaveText([/Weirs/]);

  await expect(selected(page)).toContainText('Tide Letters, vol. 3, pp. 1–9');
  await expect(selected(page)).toContainText('On <b>weirs</b>.');
  await expect(selected(page).getByRole('link')).toHaveAttribute('href', 'https://doi.org/10.1000/a%231');
  await expectAccessible(page);
  await selected(page).getByRole('button', { name: 'paper.ms, line 3' }).click();
  await expect(page.getByRole('textbox', { name: 'Roff source' })).toBeVisible();
});

test('records are tagged by dragging, or from the keyboard', async ({ page }) => {
  await addFiles(page, { shelf: SHELF });
  await rows(page).nth(2).dragTo(entry(page, 'One 1'));
  await expect(entry(page, 'Thesis 2')).toBeVisible();
  await searchBox(page).press('ArrowDown');
  for (const key of ['Shift+ArrowDown', 't']) await page.keyboard.press(key);
  await page.getByRole('dialog', { name: 'Tag 2 references' }).getByLabel('Name').fill('to read');
  await page.keyboard.press('Enter');
  await entry(page, 'to read 2').click();
  await selected(page).getByRole('button', { name: 'Take off the keyword eels' }).click();
  await expect(entry(page, 'eels 1')).toBeHidden();
  expect((await downloadFile(page, 'shelf')).text).toBe(
    `${SHELF.replace('%K eels', '%K to read').replace('1980', '1980\n%K to read')}%Y Groups: Thesis > One\n`,
  );
});

test('the table sorts by its columns, and keeps the selection and the keys', async ({ page }) => {
  await addFiles(page, { shelf: SHELF });
  await rows(page).nth(1).click();
  await page.getByRole('button', { name: 'Table' }).click();
  const table = page.getByRole('grid', { name: 'Results' });
  await expect(table.getByRole('row', { selected: true }).getByRole('gridcell')).toHaveText([
    'Fenwick and Marsh',
    'Salt',
    '1980',
    'Quay',
  ]);
  const titles = table.locator('[role=gridcell].cell-title');
  await table.getByRole('button', { name: 'Published in' }).click();
  await expect(titles).toHaveText(['Harbours', 'Salt', 'Weirs']);
  await page.keyboard.press('Enter');
  await expect(titles).toHaveText(['Weirs', 'Salt', 'Harbours']);
  await expect(table.getByRole('columnheader').last()).toHaveAttribute('aria-sort', 'descending');
  await table.press('End');
  await expect(selected(page).getByRole('heading').first()).toHaveText('Harbours');
  await expectAccessible(page);
});
