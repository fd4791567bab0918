import { serveDirectory } from '../src/cli/server.ts';
import { addFiles, expect, open, openTab, saved, test } from './support/app.ts';
import { violations } from './support/axe.ts';
import {
  entries,
  exportBibliography,
  recordsInReverse,
  sheet,
  showBibliography,
  stylePicker,
} from './support/bibliography.ts';
import { runLine } from './support/console.ts';
import { cite, exported, options, problems, REFS, write } from './support/document.ts';
import { expectCount } from './support/main-job.ts';

const DEPENDENT = `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" default-locale="de-DE">
<info><link rel="independent-parent" href="http://www.zotero.org/styles/elsevier-harvard"/></info></style>`;

async function search(page, words) {
  await page.getByRole('button', { name: 'All styles' }).click();
  await page.getByRole('dialog').getByRole('combobox').fill(words);
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow', opensApp: false });

  test('a style is found by name, shown on your records, and then works offline', async ({ page }) => {
    const { server, url } = await serveDirectory('dist/app', 0);
    const fetched = [];
    server.on('request', (request) => fetched.push(request.url));
    await open(page, url);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await showBibliography(page, { refs: REFS });
    expect(fetched.filter((path) => path.startsWith('/csl/'))).toEqual([]);

    await search(page, 'nature');
    await expect(page.getByRole('region', { name: 'Sample' })).toContainText(
      'Fenwick, A. Tide Tables. (Pier Press, 2001).',
    );
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await expect(entries(page)).toHaveText([/^1\. Fenwick/, /^2\. Fenwick/, /^3\. Möller, J\. Buoys/]);
    await saved(page);
    server.close();
    server.closeAllConnections();

    await page.reload();
    await expect(entries(page).last()).toHaveText(/^3\. Möller, J\. Buoys/);
    expect((await exportBibliography(page)).text).toContain('\\f[I]Harbour Notes\\f[P]');
    await openTab(page, 'Console');
    expect((await runLine(page, 'roffbib --csl nature refs')).output).toContain('3.  Möller, J.');
  });
});

test('a paper follows a dropped style, in its proof and its export, and a broken one is named', async ({
  page,
}) => {
  const files = { refs: REFS, 'mine.csl': DEPENDENT, 'bad.csl': '<style>\n<citation>\n</style>' };
  await write(page, `.PP\nTides turn.\n${cite('tide\n%P 4')}Salt too\n${cite('salt')}`, files);
  await stylePicker(page).selectOption('mine.csl');
  await expect(options(page)).toHaveValue('--csl mine.csl');
  expect(await exported(page)).toContain('Tides turn (Fenwick, 2001a, S. 4).');
  await page.getByRole('button', { name: 'Proof', exact: true }).click();
  const proof = page.getByRole('region', { name: 'Proof' });
  await proof.getByRole('link', { name: '(Fenwick, 2001b)' }).click();
  await expect(page.locator(':focus')).toHaveText('Fenwick, A., 2001b. Salt Roads. Pier Press.');

  await options(page).fill('--csl chicago-note-bibliography');
  await expect(proof.locator('.formatted-footnote')).toHaveText([
    /^1\sFenwick, Tide Tables, 4\.$/,
    /^2\sFenwick, Salt/,
  ]);
  await stylePicker(page).selectOption('bad.csl');
  await expect(problems(page)).toHaveText([/bad\.csl.*3.*<citation> of line 2 is not closed/]);
});

test('a long list shows its first screen early, lets searches through, and can be cancelled', async ({
  page,
}) => {
  await showBibliography(page, { many: recordsInReverse(20_000) });
  await search(page, 'elsevier-harvard');
  await page.keyboard.press('Enter');
  await expect(entries(page).first()).toHaveText(/^Name1, A\., 2001\. Tide table 1\./);
  const progress = page.getByRole('progressbar', { name: 'Formatting' });
  await expect(progress).toBeVisible();
  await openTab(page, 'Library');
  await expectCount(page, 'name19999', 1, '20,000');
  await openTab(page, 'Bibliography');
  await expect(sheet(page)).toContainText('The rest is being formatted');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Formatting was cancelled.')).toBeVisible();
  await expect(progress).toBeHidden();
});

test('the Library copies a reference as rich text, in the style chosen', async ({ page }) => {
  await addFiles(page, { refs: REFS });
  await page.getByRole('option', { name: /Tide Tables/ }).click();
  await page.getByText(/^Formatted reference/).click();
  await stylePicker(page).selectOption('mla');
  await page.getByRole('button', { name: 'Copy formatted reference' }).click();
  await expect(page.getByText('Reference copied')).toBeVisible();
  await page.evaluate(() =>
    addEventListener('paste', ({ clipboardData }) => (window.pasted = clipboardData.getData('text/html'))),
  );
  await page.keyboard.press('ControlOrMeta+V');
  await expect
    .poll(() => page.evaluate(() => window.pasted))
    .toContain('Fenwick, Ada. <i>Tide Tables</i>. Pier Press, 2001.');
});
