import { addFiles, expect, fileAction, open, openTab, saved, test } from './support/app.ts';
import {
  entries,
  exportBibliography,
  recordsInReverse,
  showBibliography,
  stylePicker,
} from './support/bibliography.ts';

const BOOK = '%A Bo Marsh\n%T Salt Roads\n%I Quay Press\n%C Hull\n%D 1999\n';
const macros = (page) => page.getByRole('textbox', { name: 'Macros' });
const problems = (page) => page.getByRole('list', { name: 'Formatting problems' });

async function editCopy(page) {
  await page.getByRole('button', { name: 'Edit a copy' }).click();
  await page.getByRole('button', { name: 'Create copy' }).click();
  await expect(macros(page)).toBeFocused();
}

/** Types `lines` in place of `count` lines, from the one that matches `first`. */
async function replaceLines(page, first, count, lines) {
  const line = page.locator('.cm-line', { hasText: first });
  await expect(async () => {
    await page.keyboard.press('PageDown');
    await line.click({ timeout: 500 });
  }).toPass();
  await page.keyboard.press('Home');
  for (let done = 0; done < count; done++) await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.insertText(`${lines.join('\n')}\n`);
}

test('Tuthill’s two alterations are made in a copy of the classic style', async ({ page, appUrl }) => {
  await showBibliography(page, { books: BOOK });
  await expect(entries(page)).toHaveText(['Marsh, Bo, Salt Roads, Quay Press, Hull, 1999.']);
  await editCopy(page);

  await replaceLines(page, /^\. {2}ref-field D ,$/, 1, ['.  ref-field D "" ( )']);
  await expect(entries(page)).toHaveText(['Marsh, Bo, Salt Roads, Quay Press, Hull (1999).']);

  const cityFirst = ['.ref-open "" (', '.ref-field C', '.ref-field I :', '.ref-field D ,', '.ref-close )'];
  await replaceLines(page, /^\. {2}ref-field I ,$/, 3, cityFirst);
  const altered = ['Marsh, Bo, Salt Roads (Hull: Quay Press, 1999).'];
  await expect(entries(page)).toHaveText(altered);
  expect((await exportBibliography(page)).text).toContain(cityFirst.join('\n'));

  await saved(page);
  await open(page, `${appUrl}?again#bibliography`);
  await expect(entries(page)).toHaveText(altered);
  await stylePicker(page).selectOption('Classic');
  await expect(entries(page)).toContainText(['Hull, 1999.']);
});

test('a style’s faults are marked on their lines, and an endless loop is stopped', async ({ page }) => {
  await showBibliography(page, { many: recordsInReverse(300) });
  await editCopy(page);
  await page.keyboard.type('.frobnicate\n');
  await expect(problems(page)).toContainText(/my-classic.tmac, line 1: .*frobnicate/);
  await expect(page.locator('.cm-lintRange')).toHaveText('.frobnicate');

  await macros(page).fill('.de ][\n.while 1 .nr x +1\n..\n');
  await expect(problems(page)).toContainText('budget');
  await macros(page).fill('.de ][\n.sp\nOnly \\\\*([T\n..\n');
  await expect(entries(page).first()).toHaveText('Only Tide table 1');
  await expect(problems(page)).toBeHidden();
  await page.getByRole('button', { name: 'Close the editor' }).click();
  await expect(page.getByRole('button', { name: 'Edit style' })).toBeFocused();
});

test('a dropped macro file is a style, for as long as the library has it', async ({ page }) => {
  await showBibliography(page, { books: BOOK });
  await addFiles(page, { 'tmac.short': '.de ][\n.sp\n\\\\*([D: \\\\*([T\n..\n' });
  await stylePicker(page).selectOption('tmac.short');
  await expect(entries(page)).toHaveText(['1999: Salt Roads']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(entries(page)).toContainText(['Marsh, Bo']);
});

test('the chosen style stays chosen when its file is renamed', async ({ page }) => {
  await showBibliography(page, { books: BOOK });
  await editCopy(page);
  await page.getByRole('button', { name: 'Close the editor' }).click();
  await openTab(page, 'Library');
  await fileAction(page, 'my-classic.tmac', 'Rename');
  await page.getByLabel('File name').fill('house.tmac');
  await page.keyboard.press('Enter');
  await openTab(page, 'Bibliography');
  await expect(stylePicker(page)).toHaveValue('file:house.tmac');
});
