import { addFiles, expect, open, saved, test } from './support/app.ts';
import { box, button, choose, edit, expectFile, fill, finish } from './support/editing.ts';

const TIDES = '%A Ada Fenwick\n%T Tide Tables\n%J Harbour Notes\n%D 2001\n';

test('the first reference creates a database, and nothing typed can split it', async ({ page }) => {
  await page.getByRole('button', { name: 'Add reference' }).click();
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('nothing to save');
  for (const [name, value] of Object.entries({
    Author: 'Ada Fenwick  ',
    Title: '.NET Tides',
    Date: '2001',
  })) {
    await page.getByRole('textbox', { name }).fill(value);
  }
  await fill(page, { Abstract: 'One\n\n%T two\n.so three', 'or type its letter': 'z' });
  await page.keyboard.type('shelf 4');
  await finish(page, 'Save');
  await expect(page.getByRole('status')).toHaveText('1 of 1 reference');
  const text = '%A Ada Fenwick\n%T \\&.NET Tides\n%D 2001\n%z shelf 4\n%X One\n\\&%T two\n\\&.so three\n';
  await expectFile(page, 'references', text);
});

test('references are typed by keyboard, with completion and a warning of a duplicate', async ({ page }) => {
  await addFiles(page, { refs: TIDES });
  await button(page, 'Add reference').click();
  await expect(box(page, 'Author')).toBeFocused();
  await page.keyboard.type('Marsh, Bo');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('fen');
  await expect(page.getByRole('listbox', { name: 'Suggestions' })).toHaveText('Ada Fenwick');
  for (const key of ['ArrowDown', 'Enter', 'Alt+ArrowUp']) await page.keyboard.press(key);
  await fill(page, { Title: 'Tide tables', Date: '2001' });
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(
    'Likely a duplicate of this, in refs',
  );
  await button(page, 'Write “Bo Marsh”').click();
  await fill(page, { Date: '2002' });
  await page.keyboard.press('Control+Shift+Enter');
  await expect(box(page, 'Author')).toBeFocused();
  await page.keyboard.type('Cy Dale');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Add reference')).toBeFocused();
  await expectFile(
    page,
    'refs',
    `${TIDES}\n%A Ada Fenwick\n%A Bo Marsh\n%T Tide tables\n%D 2002\n\n%A Cy Dale\n`,
  );
});

test('a web page has an access date, and its details are rows', async ({ page }) => {
  await button(page, 'Add reference').click();
  await page.getByLabel('Kind of work').selectOption('Web page');
  await fill(page, { Title: 'Tide Tables', Link: '10.1000/182', Accessed: '3 May 2020' });
  await button(page, 'Add a detail').click();
  await page.keyboard.type('Shelf');
  await page.keyboard.press('Tab');
  await page.keyboard.type('4');
  await finish(page, 'Save');
  await edit(page, 'Tide Tables');
  await expect(page.getByLabel('Kind of work')).toHaveValue('web page');
  await fill(page, { 'Detail 1': '5' });
  await finish(page, 'Save');
  const details = '%Y Accessed: 3 May 2020\nShelf: 5\nKind: web page\n';
  await expectFile(page, 'references', `%T Tide Tables\n%U https://doi.org/10.1000/182\n${details}`);
});

test('a prompt file gives the fields, and a half-filled form survives a reload', async ({ page }) => {
  await addFiles(page, { refs: TIDES, prompts: 'Composer:\t%A\nOpus:\t%N\n' });
  await button(page, 'Add reference').click();
  await page.getByLabel('Kind of work').selectOption('Prompt file prompts');
  await page.getByLabel('Hide the abstract').check();
  await fill(page, { Composer: 'Cy Dale' });
  await page.reload();
  await button(page, 'Add reference').click();
  await expect(box(page, 'Composer')).toHaveValue('Cy Dale');
  await expect(page.getByText('$ addbib -a -p prompts refs')).toBeVisible();
  await expect(box(page, 'Abstract')).toHaveCount(0);
  await fill(page, { Opus: '7' });
  await finish(page, 'Save');
  await expectFile(page, 'refs', `${TIDES}\n%A Cy Dale\n%N 7\n`);
});

test('an edit changes only what was edited, survives a reload, and can be undone', async ({ page }) => {
  const odd =
    '\ufeff# mine\r\n.[\r\n%D  2001 \r\n%T Tide Tables\r\n%q odd\r\n  more\r\n.]\r\n \r\n\r\n%T Salt Roads';
  await addFiles(page, { refs: odd });
  await edit(page, 'Tide Tables', { Title: 'Ebb Tables' });
  await page.reload();
  await edit(page, 'Tide Tables', { Author: 'Ada Fenwick' });
  await finish(page, 'Save');
  await edit(page, 'Salt Roads');
  await button(page, 'Edit as text').click();
  await fill(page, { 'Record text': '%T Salt Roads\n%K brine\n' });
  await finish(page, 'Save');
  await page.getByRole('searchbox').fill('ebb fenwick');
  await expect(page.getByRole('status')).toHaveText('1 of 2 references');
  await expectFile(
    page,
    'refs',
    `${odd.replace('Tide', 'Ebb').replace('.]', '%A Ada Fenwick\r\n.]')}\r\n%K brine`,
  );
  await saved(page);
  await page.reload();
  for (const step of ['Salt Roads', 'Fenwick 2001']) {
    await page.getByRole('button', { name: /^Undo/ }).click();
    await expect(page.getByText(`Undone: Edit ${step}`)).toBeVisible();
  }
  await expectFile(page, 'refs', odd);
});

test('a record that another tab changed or deleted is not overwritten', async ({ page, context, appUrl }) => {
  const record = (title, date) => `%A Ada Fenwick\n%T ${title}\n%D ${date}\n`;
  const choices = { Ebb: 'Combine the changes', Eel: 'Keep mine', Salt: 'Keep theirs', Tide: 'Keep both' };
  const records = Object.keys(choices).map((word) => record(`${word} Tables`, 2001));
  await addFiles(page, { refs: [record('Weir Tables', 2001), ...records].join('\n') });
  const other = await context.newPage();
  await open(other, appUrl);
  for (const [word, choice] of Object.entries(choices)) {
    await edit(page, `${word} Tables`, { Title: `${word} Charts` });
    await edit(other, `${word} Tables`, { Date: '2002' });
    await finish(other, 'Save');
    await button(page, 'Save').click();
    await expect(page.getByRole('region', { name: 'Mine' })).toContainText(`${word} Charts`);
    await expect(page.getByRole('region', { name: 'Theirs' })).toContainText('2002');
    await finish(page, choice);
  }
  // The record that moves into its place has the same author and year, and is not taken for it.
  await edit(page, 'Weir Tables', { Title: 'Weir Charts' });
  await choose(other, 'Weir Tables');
  await button(other, 'Delete').click();
  await expect(other.getByText('Deleted Fenwick')).toBeVisible();
  await button(page, 'Save').click();
  await finish(page, 'Add mine again');
  const results = [
    record('Ebb Charts', 2002),
    record('Eel Charts', 2001),
    record('Salt Tables', 2002),
    record('Tide Tables', 2002),
    record('Tide Charts', 2001),
    record('Weir Charts', 2001),
  ];
  await expectFile(page, 'refs', results.join('\n'));
});
