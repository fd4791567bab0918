import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { addFiles, clipboard, download, expect, openTab, test } from './support/app.ts';
import { runLine } from './support/console.ts';
import { cite, exported, options, press, REFS } from './support/document.ts';

const FILES = {
  refs: REFS,
  "Wu's list": '%A Li Wu\n%T Tide Mills\n%D 1988\n',
  'paper.ms': `.PP\nTides vary.\n${cite('fenwick tide')}Mills turn.\n${cite('mills')}`,
};

test('the command under each tab gives the same result in a shell', async ({ page }, info) => {
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(info.outputPath(name)), { recursive: true });
    writeFileSync(info.outputPath(name), text);
  }
  const program = 'refer-workbench() { "$NODE" "$MAIN" "$@"; }\n';
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN: resolve('dist/cli/main.js') };
  const inShell = async (shown) => {
    await expect(page.locator('.command-line code:visible')).toContainText(shown);
    await press(page, 'Copy this line');
    await expect.poll(() => clipboard(page)).toContain(shown);
    const line = program + (await clipboard(page));
    return execFileSync('bash', ['--norc', '-c', line], { cwd: info.outputDir, env, encoding: 'utf8' });
  };
  await addFiles(page, FILES);

  await page.getByRole('searchbox', { name: 'Search references' }).fill('tide ');
  await expect(page.getByRole('status').filter({ hasText: '2 of 4 references' })).toBeVisible();
  expect((await inShell(' tide')).match(/%T.*/g).sort()).toEqual(['%T Tide Mills', '%T Tide Tables']);
  await page.getByRole('searchbox', { name: 'Search references' }).fill('');

  await openTab(page, 'Bibliography');
  const bibliography = await download(page, () => press(page, 'Export bibliography'));
  expect(await inShell('roffbib')).toBe(bibliography.text);

  await openTab(page, 'Document');
  await options(page).fill('-e');
  const roff = await exported(page);
  expect(roff).toContain('Tide Mills');
  expect(await inShell('refer -e')).toBe(roff);

  await openTab(page, 'Index');
  await page.getByRole('textbox', { name: 'Query to trace' }).fill('tide');
  await expect(page.getByRole('heading', { name: 'List lengths' })).toBeVisible();
  const hunted = await inShell('hunt -p -i tide');
  await openTab(page, 'Console');
  expect((await runLine(page, 'hunt -p -i tide Index')).output).toBe(hunted);
});
