import { mkdtempSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';
import { serveDirectory } from '../../src/cli/server.ts';

export { expect };

/** The built app is served from a sub-path, with no special headers. Any error that the page logs fails the test. */
export const test = base.extend({
  appUrl: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { server, url } = await serveDirectory('dist', 0);
      await use(`${url}app/`);
      server.closeAllConnections();
      server.close();
    },
    { scope: 'worker' },
  ],
  /** False for a test that opens the app itself. */
  opensApp: [true, { option: true }],
  page: async ({ page, appUrl, opensApp }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    if (opensApp) await open(page, appUrl);
    await use(page);
    expect(errors).toEqual([]);
  },
});

export async function open(page, url) {
  await page.goto(url);
  await expect(page.getByRole('tab', { name: 'Library' })).toBeVisible();
}

/** Picks files, given as `{ name: text or bytes }`, and does not wait. From disk, as Playwright sends bytes slowly. */
export function offerFiles(page, files) {
  const folder = mkdtempSync(test.info().outputPath('picked-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(`${folder}/${name}`, content);
  return page.getByLabel('Add files').setInputFiles(Object.keys(files).map((name) => `${folder}/${name}`));
}

/** Picks files and waits until the page has said what became of them. */
export async function addFiles(page, files) {
  const told = page.getByText(/^(Added|Replaced|Merged|Already here|Left out|Could not add)/);
  const before = await told.allTextContents();
  await offerFiles(page, files);
  await expect
    .poll(async () => (await told.allTextContents()).filter((text) => !before.includes(text)), {
      intervals: [100],
    })
    .not.toEqual([]);
}

export async function loadSample(page) {
  await page.getByRole('button', { name: 'Load sample' }).click();
  await expect(page.getByText(/^Added 2 files/)).toBeVisible();
}

export function openTab(page, name) {
  return page.getByRole('tab', { name }).click();
}

export function saved(page) {
  return expect(page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
}

/** Does something that saves a file, and gives that file. */
export async function download(page, action) {
  const [file] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

/** Chooses from a file's menu in the Library tab. */
export async function fileAction(page, name, action) {
  await page.getByRole('button', { name: `Actions for ${name}`, exact: true }).click();
  await page.getByRole('menuitem', { name: action }).click();
}

export function downloadFile(page, name) {
  return download(page, () => fileAction(page, name, /^Download$/));
}

export function clipboard(page) {
  return page.evaluate(() => navigator.clipboard.readText());
}
