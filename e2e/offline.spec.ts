import { appendFileSync, cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { startBrowser } from '../scripts/own-browser.ts';
import { serveDirectory } from '../src/cli/server.ts';
import { download, expect, loadSample, open, openTab, test } from './support/app.ts';
import { runLine } from './support/console.ts';
import { expectCount } from './support/main-job.ts';

test.use({ serviceWorkers: 'allow', opensApp: false });

/** Opens a copy of the app that the test can change or take away, and waits until it is cached. */
async function install(page, folder) {
  cpSync('dist/app', folder, { recursive: true });
  const { server, url } = await serveDirectory(folder, 0);
  await open(page, url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  return () => {
    server.close();
    server.closeAllConnections();
  };
}

test('once visited, the whole app works with its server gone', async ({ page }, info) => {
  const stopServer = await install(page, info.outputPath('app'));
  stopServer();
  await page.reload();
  await loadSample(page);
  await expectCount(page, 'kernighan cherry', 1, 20);
  await openTab(page, 'Document');
  await expect(page.getByRole('region', { name: 'Proof' })).toContainText('Vannevar Bush');
  await openTab(page, 'Console');
  expect((await runLine(page, 'convert --to bibtex sample.ref')).output).toContain('@article{');
  const reader = await page.context().newPage();
  await reader.goto(new URL('licenses.txt', page.url()).href);
  await expect(reader.locator('body')).toContainText(/## fflate .*## react /s);
});

test('the browser finds the app installable', async ({ appUrl }, info) => {
  // Only the whole browser installs apps, and not from a private window.
  const { page, kill } = await startBrowser(info.outputPath('profile'));
  try {
    await open(page, appUrl);
    const session = await page.context().newCDPSession(page);
    expect(await session.send('Page.getAppManifest')).toMatchObject({
      errors: [],
      data: expect.stringContaining('Refer Workbench'),
    });
    expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
  } finally {
    await kill();
  }
});

test('an update waits to be asked for, and loses no draft', async ({ page }, info) => {
  const stopServer = await install(page, info.outputPath('app'));
  await openTab(page, 'Document');
  appendFileSync(info.outputPath('app/sw.js'), '\n// the next release\n');
  await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  const update = page.getByRole('button', { name: 'Update and reload' });
  await update.waitFor();
  const source = page.getByRole('textbox', { name: 'Roff source' });
  await source.fill('.PP\nThe last words typed.');
  await Promise.all([page.waitForEvent('load'), update.dispatchEvent('click')]);
  await expect(source).toContainText('The last words typed.');
  await expect(update).toBeHidden();
  stopServer();
});

/** Turns a copy of the app into another release, in which every script has a new name. */
function release(folder) {
  const scripts = readdirSync(`${folder}/assets`).filter((name) => name.endsWith('.js'));
  const names = new RegExp(scripts.join('|'), 'g');
  for (const path of ['index.html', 'sw.js', ...scripts.map((name) => `assets/${name}`)]) {
    const file = `${folder}/${path}`;
    writeFileSync(file, readFileSync(file, 'utf8').replace(names, 'next-$&'));
    renameSync(file, `${folder}/${path.replace(names, 'next-$&')}`);
  }
}

test('after an update in one tab, another goes on with its release until it reloads', async ({
  page,
  context,
}, info) => {
  const stopServer = await install(page, info.outputPath('app'));
  await loadSample(page);
  const other = await context.newPage();
  await open(other, page.url());
  release(info.outputPath('app'));
  await other.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await Promise.all([
    other.waitForEvent('load'),
    other.getByRole('button', { name: 'Update and reload' }).click(),
  ]);
  await expect(other.locator('script[type=module]')).toHaveAttribute('src', /next-/);

  await page.getByRole('button', { name: 'Storage and backup' }).click();
  const backup = await download(page, () => page.getByRole('button', { name: 'Download backup' }).click());
  expect(backup.text).toContain('files/sample.ref');
  await page.keyboard.press('Escape');
  await openTab(page, 'Document');
  await expect(page.getByRole('region', { name: 'Proof' })).toContainText('Vannevar Bush');

  await page.reload();
  await other.reload();
  await expect.poll(() => other.evaluate(() => caches.keys())).toHaveLength(1);
  stopServer();
});
