import { addFiles, clipboard, expect, fileAction, open, openTab, saved, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';
import { COAST, database, rows, search, searchBox, selected, status } from './support/library.ts';
import { manyRecords } from './support/main-job.ts';

test('results come as the user types, marked, and the search survives a reload', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await expect(status(page)).toHaveText('5 of 5 references');
  await searchBox(page).pressSequentially('salt ro');
  await expect(status(page)).toHaveText('2 of 5 references');
  await expect(rows(page).first()).toHaveText('Karl Möller. The Salt Roads. Tide Letters, 1975.');
  await expect(rows(page).first().locator('mark')).toHaveText(['Salt', 'Roads']);
  await saved(page);
  await page.reload();
  await expect(searchBox(page)).toHaveValue('salt ro');
  await expect(status(page)).toHaveText('2 of 5 references');
  await search(page, 'moller', [/^Ada Moller/, /^Karl Möller/]);
  await search(page, 'brine', [/%K brine$/]);
  await search(page, 'title:salt 1970..1979', [/^Karl/]);
  await search(page, 'salt -"salt roads"', [/^Ada/]);
});

test('the selected record shows its text, file and line, and how to cite it', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await rows(page).filter({ hasText: 'Roads of Salt' }).click();
  await expect(selected(page).getByRole('heading').first()).toHaveText('Roads of Salt');
  await expect(selected(page).getByText('%T Roads of Salt')).toBeHidden();
  await selected(page).getByText('Raw record coast, line 6').click();
  await expect(selected(page).getByText('%T Roads of Salt')).toBeVisible();
  await page.getByRole('button', { name: 'Copy citation' }).click();
  await expect.poll(() => clipboard(page)).toBe('.[\nMoller Roads 1980\n.]\n');
});

test('a record that no query singles out is cited inline, and its twin is a click away', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await search(page, 'marsh', [/Eels\./, /Eels Revisited/]);
  await expect(selected(page)).toContainText('No query finds this record alone');
  await page.getByRole('button', { name: 'Copy citation' }).click();
  await expect.poll(() => clipboard(page)).toBe('.[\n%A Bo Marsh\n%T Eels\n.]\n');
  await selected(page).getByRole('button', { name: 'coast, line 18' }).click();
  await expect(selected(page)).toContainText('%T Eels Revisited');
});

test('a search that finds nothing offers spellings, and records that lack one word', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await searchBox(page).fill('fenwik harbours');
  await expect(status(page)).toHaveText('0 of 5 references');
  await expect(page.getByRole('list', { name: 'Lacking only fenwik' })).toContainText('Harbours');
  await page.getByRole('button', { name: 'fenwick harbours' }).click();
  await expect(status(page)).toHaveText('1 of 5 references');
  await expect(searchBox(page)).toBeFocused();
});

test('references pasted into the search box are offered for adding', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await page.evaluate(() => navigator.clipboard.writeText('@book{weirs,\n  title = {On Weirs},\n}'));
  await searchBox(page).press('ControlOrMeta+v');
  await expect(page.getByRole('dialog')).toContainText('On Weirs');
  await expect(searchBox(page)).toHaveValue('');
});

test('an edited record stays selected, wherever the order puts it', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await search(page, 'moller sort:date', [/1975/, /1980/]);
  await selected(page).getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('textbox', { name: 'Date', exact: true }).fill('1999');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(rows(page)).toHaveText([/1980/, /1999/]);
  await expect(rows(page).last()).toHaveAttribute('aria-selected', 'true');
});

test('a file narrows the search, and the results can be put in order', async ({ page }) => {
  await addFiles(page, { coast: COAST, inland: database('%A Al Aa;%T Salt Mines;%D 1990') });
  await page.getByLabel('Order').selectOption('Newest first');
  await search(page, 'salt', [/1990/, /1980/, /1975/]);
  await page.getByLabel('Order').selectOption('By title');
  await expect(rows(page)).toHaveText([/Roads of Salt/, /Salt Mines/, /The Salt Roads/]);
  await page.getByRole('button', { name: /^inland/ }).click();
  await expect(status(page)).toHaveText('1 of 6 references');
  await page.getByRole('button', { name: 'only inland' }).click();
  await expect(status(page)).toHaveText('3 of 6 references');
});

test('documents are searched whole under their own scope, past the key cap', async ({ page }) => {
  const filler = Array.from({ length: 80 }, (_, n) => `w${n}x`).join(' ');
  await addFiles(page, {
    coast: COAST,
    'paper.ms': `.TL\nOn Weirs\n.PP\n${filler}\nA \\fIsluice\\fP gate.\n`,
  });
  await searchBox(page).fill('sluice');
  await page.getByRole('button', { name: 'Look in documents' }).click();
  await expect(status(page)).toHaveText('1 of 1 document');
  await expect(rows(page)).toHaveText(['paper.msA sluice gate.']);
  await expect(selected(page).getByRole('listitem')).toHaveAttribute('value', '5');
});

test('the keyboard alone finds, cites, selects and deletes', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await expect(status(page)).toHaveText('5 of 5 references');
  await searchBox(page).press('ArrowDown');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => clipboard(page)).toContain('Fenwick Harbours');
  for (const key of ['Shift+End', 'ArrowUp', 'Space']) await page.keyboard.press(key);
  await expect(selected(page)).toContainText('2 references selected');
  await page.keyboard.press('Delete');
  await expect(rows(page)).toHaveText([/^Karl/, /^Ada Moller/, /Eels\./]);
  for (const key of ['Home', 'ArrowUp']) await page.keyboard.press(key);
  await expect(searchBox(page)).toBeFocused();
});

test('the selection follows its records when another tab changes the file', async ({
  page,
  context,
  appUrl,
}) => {
  await addFiles(page, { coast: COAST });
  await saved(page);
  await rows(page).nth(2).click();
  await rows(page)
    .nth(4)
    .click({ modifiers: ['ControlOrMeta'] });
  const other = await context.newPage();
  await open(other, appUrl);
  await selected(other).getByRole('button', { name: 'Delete' }).click();
  await expect(status(page)).toHaveText('4 of 4 references');
  await expect(rows(page).and(page.getByRole('option', { selected: true }))).toHaveText([
    /Harbours/,
    /Revisited/,
  ]);
});

test('a long list is counted exactly, scrolls to its end, and keeps its place', async ({ page }) => {
  const count = 150_000;
  const long = Array.from({ length: count }, (_, n) => `%T ${n % 3 ? 'Tide' : 'Salt'} number ${n}\n`).join(
    '\n',
  );
  await addFiles(page, { long });
  await searchBox(page).fill('s');
  await expect(status(page)).toHaveText('50,000 of 150,000 references');
  await searchBox(page).fill('');
  await expect(status(page)).toHaveText('150,000 of 150,000 references');
  await page
    .getByRole('listbox', { name: 'Results' })
    .evaluate((list) => list.scrollTo(0, list.scrollHeight));
  const row = (n) => rows(page).filter({ hasText: `number ${n}.` });
  await expect(row(count - 1)).toBeInViewport();
  await row(count - 3).click();
  await selected(page).getByRole('button', { name: 'Delete' }).click();
  await expect(selected(page)).toContainText(`number ${count - 2}`);
  await expect(row(count - 2)).toBeInViewport();
  await openTab(page, 'Index');
  await openTab(page, 'Library');
  await expect(row(count - 2)).toBeInViewport();

  await row(count - 2).click();
  await page.keyboard.press('Shift+Home');
  await expect(selected(page)).toContainText('149,998 references selected');
  await page.keyboard.press('Delete');
  await expect(rows(page)).toHaveText([`Tide number ${count - 1}.`]);
  await expect(status(page)).toHaveText('1 of 1 reference');
});

test('at phone width the record and the files open under the list', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await addFiles(page, { coast: COAST });
  await rows(page).nth(1).click();
  await expect(page.getByRole('button', { name: 'Copy citation' })).toBeInViewport();
  await page.getByRole('button', { name: /^Files/ }).click();
  await fileAction(page, 'coast', 'Kind and encoding…');
  await expect(page.getByRole('dialog', { name: 'coast' })).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test('axe finds nothing serious in the Library and Index tabs', async ({ page }) => {
  await addFiles(page, { coast: COAST });
  await page.getByRole('button', { name: 'Search help' }).click();
  await search(page, 'fenwick brine', [/Harbours/]);
  await expectAccessible(page);
  await searchBox(page).fill('fenwik harbours');
  await expect(page.getByText('Did you mean')).toBeVisible();
  await expectAccessible(page);
  await openTab(page, 'Index');
  await page.getByLabel('Query to trace').fill('the salt');
  await expect(page.getByRole('heading', { name: '1 hit' })).toBeVisible();
  await expectAccessible(page);
});

test('dragging to the end shows the last row, however tall the rows turn out to be', async ({ page }) => {
  await addFiles(page, { refs: manyRecords(5000, 'long words '.repeat(25)) });
  await expect(page.getByRole('status')).toHaveText('5,000 of 5,000 references');
  const list = page.getByRole('listbox', { name: 'Results' });
  await list.evaluate((element) => element.scrollTo({ top: element.scrollHeight }));
  await expect(list.getByText('number 4999')).toBeInViewport();
});
