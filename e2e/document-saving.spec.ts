import { addFiles, download, expect, offerFiles, open, openTab, saved, test } from './support/app.ts';
import { runLine } from './support/console.ts';
import {
  cite,
  documentAction,
  expectSource,
  exported,
  options,
  press,
  processed,
  source,
  write,
} from './support/document.ts';

const openFile = (page) => page.getByRole('combobox', { name: 'Open file' });

/** Keeps the library from being changed, in any tab, until the function that it gives is called. */
async function holdLibrary(page) {
  await page.evaluate(async () => {
    const [{ name }] = await indexedDB.databases();
    await new Promise((held) => {
      navigator.locks.request(
        name,
        () => new Promise((release) => held(Object.assign(window, { release }) && 0)),
      );
    });
  });
  return () => page.evaluate(() => window.release());
}

test('a draft and its options survive a reload straight after the last keystroke', async ({ page }) => {
  await write(page, 'See\n');
  await options(page).fill('-e');
  let text = 'See\n';
  for (const word of ['one ', 'two ', 'three']) {
    await source(page).press('Control+End');
    await page.keyboard.type(word);
    text += word;
    await page.reload();
    await expectSource(page, text);
  }
  await expect(options(page)).toHaveValue('-e');
  await expect(openFile(page).getByRole('option')).toHaveText(['paper.ms']);
});

test('typing that could not be stored before its tab closed is there in the next', async ({
  page,
  context,
  appUrl,
}) => {
  const other = await context.newPage();
  await open(other, appUrl);
  await write(other, 'Kept');
  await saved(other);
  const release = await holdLibrary(page);
  await other.keyboard.type(' to the last');
  await other.goto('about:blank');
  await release();
  await openTab(page, 'Document');
  await expectSource(page, 'Kept to the last');
});

test('an edit keeps the encoding and line ends of a dropped paper', async ({ page }) => {
  await offerFiles(page, { 'old.ms': Buffer.from('.PP\r\nCaf\xe9\r\n', 'latin1') });
  await source(page).press('Control+End');
  await page.keyboard.type('Tea\n');
  const { bytes } = await download(page, () => documentAction(page, 'Download the source'));
  expect(bytes.toString('latin1')).toBe('.PP\r\nCaf\xe9\r\nTea\r\n');
});

test('each document has its own options, which follow it through a rename, a removal and undo', async ({
  page,
}) => {
  await write(page, `See\n${cite('tide')}`);
  await options(page).fill('-l');
  await documentAction(page, 'New document');
  await page.keyboard.press('Enter');
  await expect(openFile(page)).toHaveValue('untitled.ms');
  await expect(options(page)).toHaveValue('');
  await expect(source(page)).toBeFocused();
  await openFile(page).selectOption('paper.ms');
  await documentAction(page, 'Rename');
  await page.getByRole('textbox', { name: 'File name' }).fill('tides.ms');
  await page.keyboard.press('Enter');
  await expect(await processed(page)).toContainText(/\.lf 1 tides\.ms.*Fenwick2001a/s);
  await expect(page).toHaveURL(/file=tides\.ms/);
  await documentAction(page, 'Remove');
  await expect(openFile(page)).toHaveValue('untitled.ms');
  await press(page, 'Take back');
  await openFile(page).selectOption('tides.ms');
  await expect(options(page)).toHaveValue('-l');
});

test('the editor follows another tab, and when both type at once both texts are kept', async ({
  page,
  context,
  appUrl,
}) => {
  await addFiles(page, { 'a.ms': '.PP\n' });
  const other = await context.newPage();
  await open(other, `${appUrl}#document`);
  await source(other).fill('Shared');
  await expectSource(page, 'Shared');
  await options(page).fill('-e');
  await expect(options(other)).toHaveValue('-e');
  await saved(page);
  await saved(other);

  const release = await holdLibrary(page);
  const waiting = () => page.evaluate(async () => (await navigator.locks.query()).pending.length);
  const before = await waiting();
  await source(other).fill('Theirs');
  await expect.poll(waiting).toBeGreaterThan(before);
  await source(page).fill('Mine');
  await release();
  await expect(page.getByText('Your text is kept as a-2.ms')).toBeVisible();
  await expect(openFile(page)).toHaveValue('a-2.ms');
  await expect(options(page)).toHaveValue('-e');
  await expectSource(page, 'Mine');
  await expectSource(other, 'Theirs');
});

test('the cursor and undo outlast a visit to the Console, and what is written there is followed', async ({
  page,
}) => {
  await write(page, 'One\n');
  await page.keyboard.press('Control+Home');
  await openTab(page, 'Console');
  await saved(page);
  await runLine(page, 'echo Two >> paper.ms');
  await openTab(page, 'Document');
  await expectSource(page, 'One\nTwo\n');
  await source(page).pressSequentially('.');
  await expectSource(page, '.One\nTwo\n');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  expect(await exported(page)).toBe('.lf 1 paper.ms\nOne\n');
});

test('typing survives the death of the worker', async ({ page }) => {
  await write(page, 'Before');
  await saved(page);
  const release = await holdLibrary(page);
  await page.keyboard.type(' and after');
  const restarted = page.waitForEvent('worker');
  await page.workers()[0].evaluate(() => setTimeout(() => self.close()));
  await restarted;
  await release();
  await saved(page);
  expect(await exported(page)).toBe('.lf 1 paper.ms\nBefore and after\n');
});
