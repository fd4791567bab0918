import { addFiles, expect, openTab, saved, test } from './support/app.ts';
import { runLine, typeLine } from './support/console.ts';

const REFS = '%A Li Wu\n%T Lattice Parsing\n%D 1988\n\n%A Ada Fenwick\n%T Tide Tables\n%D 2001\n';

test.beforeEach(async ({ page }) => {
  await addFiles(page, { refs: REFS });
  await openTab(page, 'Console');
});

test('lookbib asks for queries, and its answers can go to a file', async ({ page }) => {
  await typeLine(page, 'lookbib refs > kern.refs');
  await typeLine(page, 'fenwick');
  await expect(page.getByRole('log')).toContainText('> fenwick');
  await page.keyboard.press('Control+d');
  await expect(page.getByRole('button', { name: 'Run' })).toBeVisible();
  expect((await runLine(page, 'cat kern.refs')).output).toMatch(
    /^%A Ada Fenwick\n%T Tide Tables\n%D 2001\n\n?$/,
  );
});

test('writing over a file can be undone, also after a reload', async ({ page }) => {
  await runLine(page, 'echo gone > refs');
  expect((await runLine(page, 'cat refs')).output).toBe('gone\n');
  await page.reload();
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(page.getByText('Undone: Run echo gone > refs')).toBeVisible();
  expect((await runLine(page, 'cat refs')).output).toBe(REFS);
});

test('a tool that is stopped at its prompt writes nothing', async ({ page }) => {
  await typeLine(page, 'cat > refs');
  await typeLine(page, 'half a thought');
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByRole('log')).toContainText('exit status 130');
  expect((await runLine(page, 'cat refs')).output).toBe(REFS);
});

test("hunt answers from the library's own index", async ({ page }) => {
  expect((await runLine(page, 'cat Index.ic')).output).toBe('refs:0,37\nrefs:37,38\n');
  expect((await runLine(page, 'hunt -Ty -Fn -i fenwic')).output).toBe('refs:37,38\n');
});

test('Tab completes, and the history survives a reload', async ({ page }) => {
  const box = page.getByRole('textbox', { name: 'Command' });
  await box.fill('mk');
  await box.press('Tab');
  await expect(box).toHaveValue('mkey ');
  await box.press('r');
  await box.press('Tab');
  await expect(box).toHaveValue('mkey refs ');
  await box.press('Enter');
  await saved(page);
  await page.reload();
  await box.press('ArrowUp');
  await expect(box).toHaveValue('mkey refs ');
});

test('a command in a link is offered, never run', async ({ page, appUrl }) => {
  await page.goto(`${appUrl}#console?command=rm+refs`);
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue('rm refs');
  expect((await runLine(page, 'ls')).output).toBe('refs\n');
});
