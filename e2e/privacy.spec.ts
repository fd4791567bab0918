import { addFiles, expect, open, openTab, test } from './support/app.ts';
import { exportBibliography, sheet, stylePicker } from './support/bibliography.ts';
import { runLine } from './support/console.ts';
import { processed } from './support/document.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const FILES = {
  [MARKUP]: `%A Ada Fenwick\n%T Tides ${MARKUP}\n%D 2001\n%U javascript:alert(1)\n%X <script>alert(1)</script>\n`,
  'links.bib':
    '@misc{a, author={Bo Marsh}, title={Buoys}, doi={10.1000/xyz}, url={https://example.org/buoys}}',
  'paper.ms': `.ds X ${MARKUP}\n.TL\n\\*X\n.PP\nSee\n.[\nfenwick tides\n.]\n`,
  'odd.tmac': `.de ][\n.LP\n${MARKUP} \\\\*([T \\\\*([U\n..\n`,
};

const injected = (page) =>
  page.locator('img, body script:not([src="./check-browser.js"]), a[href^="javascript" i], [onerror]');

test("a full tour requests only the app's own files, and markup stays text", async ({
  page,
  context,
  appUrl,
}) => {
  const requested = [];
  context.on('request', (request) => requested.push(`${request.method()} ${request.url()}`));
  await open(page, appUrl);
  await addFiles(page, FILES);
  await page.getByRole('searchbox').fill('tides');
  await expect(page.getByRole('listbox', { name: 'Results' })).toContainText(MARKUP);
  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText(MARKUP);
  await page.keyboard.press('Escape');

  await openTab(page, 'Bibliography');
  const exports = [];
  await page.getByRole('combobox', { name: /format/i }).selectOption('html');
  for (const style of ['apa', { label: 'odd.tmac' }]) {
    await stylePicker(page).selectOption(style);
    await expect(sheet(page)).toContainText(style === 'apa' ? 'Fenwick, A.' : `${MARKUP} Buoys`);
    await expect(injected(page)).toHaveCount(0);
    exports.push((await exportBibliography(page)).text);
  }

  await openTab(page, 'Document');
  await expect(await processed(page)).toContainText(`.ds [T Tides ${MARKUP}`);
  await page.getByRole('button', { name: 'Proof' }).click();
  await expect(page.getByRole('region', { name: 'Proof' })).toContainText(MARKUP);
  await openTab(page, 'Index');
  await page.getByText('Distinct keys').first().waitFor();
  await openTab(page, 'Console');
  expect((await runLine(page, 'ls; convert --to csl links.ref')).output).toContain(MARKUP);
  await expect(injected(page)).toHaveCount(0);

  expect(requested.filter((request) => request.endsWith('.js')).length).toBeGreaterThan(10);
  expect(
    requested.filter((request) => !request.startsWith(`GET ${appUrl}`) || request.includes('?')),
  ).toEqual([]);

  const reader = await context.newPage();
  for (const html of exports) {
    await reader.setContent(html);
    await expect(reader.locator('body')).toContainText(MARKUP);
    await expect(injected(reader)).toHaveCount(0);
  }
});

test('the page refuses inline scripts, and requests to another origin', async ({ context, appUrl }) => {
  // A page of its own, since these refusals are logged as errors.
  const page = await context.newPage();
  await open(page, appUrl);
  await page.evaluate(
    async (sameServer) => {
      window.refused = [];
      addEventListener('securitypolicyviolation', (event) => window.refused.push(event.effectiveDirective));
      document.body.append(
        Object.assign(document.createElement('script'), { textContent: 'document.title = "ran"' }),
      );
      await fetch(sameServer, { mode: 'no-cors' }).catch(() => {});
    },
    appUrl.replace('127.0.0.1', 'localhost'),
  );
  await expect.poll(() => page.evaluate(() => window.refused)).toEqual(['script-src-elem', 'connect-src']);
});
