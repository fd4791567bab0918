import { addFiles, download, expect, openTab, saved, test } from './support/app.ts';
import { COAST, search } from './support/library.ts';

const steps = (page) => page.getByRole('list', { name: 'Steps of the search' });
const figure = (page, name) => page.getByRole('row', { name }).first().getByRole('cell');

async function rebuild(page, tableSize) {
  await page.getByLabel('Table size').fill(String(tableSize));
  await page.getByRole('button', { name: 'Rebuild index' }).click();
  await expect(figure(page, 'Codes used').first()).toHaveText(new RegExp(` of ${tableSize}$`));
}

test.beforeEach(async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await openTab(page, 'Index');
});

test('a query is traced from its keys to its hits', async ({ page }) => {
  await expect(figure(page, 'Records')).toHaveText(['5', '4,377']);
  await rebuild(page, 997);
  await page.getByLabel('Query to trace').fill('the 1975');
  await expect(steps(page).getByRole('cell')).toHaveText([/^no key/, '1975', '245', '1']);
  await expect(steps(page).getByRole('heading')).toHaveText([
    /^Keys/,
    '1 candidate',
    '0 false drops',
    '1 hit',
  ]);
});

test('a table of one code and other common words make false drops, but change no answer', async ({
  page,
}) => {
  await page.getByLabel('Common words').fill('salt');
  await rebuild(page, 1);
  await page.getByLabel('Query to trace').fill('salt roads');
  await expect(steps(page).getByRole('heading')).toHaveText([
    /^Keys/,
    '5 candidates',
    '3 false drops',
    '2 hits',
  ]);
  await expect(steps(page).getByRole('row', { name: /^salt/ })).toContainText('no key');
  await expect(page.getByRole('table', { name: 'Chart' }).getByRole('row').last()).toHaveText('4–71');
  await saved(page);
  await page.reload();
  await expect(page.getByLabel('Common words')).toHaveValue('salt');
  await openTab(page, 'Library');
  await search(page, 'salt roads', [/^Karl/, /^Ada/]);
  await openTab(page, 'Index');
  await page.getByRole('button', { name: 'Restore defaults' }).click();
  await expect(page.getByLabel('Common words')).toHaveValue(/^the and/);
  await expect(steps(page)).toContainText('2 candidates');
});

test('the index files are downloaded in either layout', async ({ page }) => {
  const get = (name) => download(page, () => page.getByRole('button', { name: `Download ${name}` }).click());
  const headerOf = ({ bytes }) => [bytes.readInt32LE(0), bytes.readInt32LE(4), bytes.length];
  await rebuild(page, 11);
  expect(headerOf(await get('Index.ia'))).toEqual([11, 4, 8 + 11 * 8]);
  expect((await get('Index.ic')).text).toMatch(/^coast:0,\d+\n(coast:\d+,\d+\n){4}$/);
  await page.getByLabel('Layout').selectOption('heirloom');
  expect(headerOf(await get('Index.ia'))).toEqual([11, 1, 8 + 11 * 12]);
});
