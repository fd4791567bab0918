import { pdfOf } from '../src/core/exchange/pdf/testing/pdf.ts';
import { BUOYS, crossref, datacite, pubmed, TIDES } from '../src/core/lookup/testing/replies.ts';
import { addFiles, downloadFile, expect, offerFiles, open, openTab, test } from './support/app.ts';
import { box, button, choose, expectFile, finish } from './support/editing.ts';
import { openFolder, writeDisk } from './support/folders.ts';

const WORK = { ...TIDES, title: ['Tides <img src=x onerror=alert(1)>'], abstract: undefined };
const PAPER = pdfOf([
  [
    [20, 700, 'Tides of the Northern Sea'],
    [12, 670, 'Ada Fenwick'],
    [9, 30, 'https://doi.org/10.1000/tides'],
  ],
]);

/** Answers every request to another host, so that none leaves the browser. Gives the list of those made. */
async function intercept(context, answer) {
  const asked = [];
  await context.route(/^https:/, (route) => {
    const url = route.request().url();
    asked.push(url);
    const reply = answer(url);
    const content = typeof reply === 'number' ? { status: reply } : { body: reply };
    return reply
      ? route.fulfill({ ...content, headers: { 'access-control-allow-origin': '*' } })
      : route.abort();
  });
  return asked;
}

const identifier = (page) => box(page, 'Identifier or reference');

async function lookUp(page, typed) {
  await identifier(page).fill(typed);
  await button(page, 'Look up').click();
}

test('a DOI fills the form once the button is pressed, and a title gives candidates', async ({
  page,
  context,
}) => {
  const other = { ...WORK, DOI: '10.1000/silt', title: ['Silt'] };
  const asked = await intercept(context, (url) =>
    crossref(url.includes('?') ? { items: [WORK, other] } : WORK),
  );
  await button(page, 'Add reference').click();
  await identifier(page).fill('https://doi.org/10.1000/tides.');
  await expect(button(page, 'Look up')).toHaveAccessibleDescription(/^Asks Crossref and DataCite,/);
  expect(asked).toEqual([]);
  await button(page, 'Look up').click();
  await expect(box(page, 'Title')).toHaveValue(WORK.title[0]);
  await expect(page.locator('img')).toHaveCount(0);

  await lookUp(page, 'silt');
  await page.getByRole('list', { name: 'Candidates' }).getByRole('button').first().click();
  await expect(box(page, 'Title')).toHaveValue('Silt');
  await finish(page, 'Save');
  expect((await downloadFile(page, 'references')).text).toContain('%U https://doi.org/10.1000/silt\n');
  expect(asked).toEqual([
    'https://api.crossref.org/works/10.1000/tides',
    'https://api.crossref.org/works?query.bibliographic=silt&rows=5',
  ]);
});

test('of many, the known are unticked, a service that refuses is left alone, and failures are kept', async ({
  context,
  appUrl,
}) => {
  // A page of its own, since failed requests are logged as errors.
  const page = await context.newPage();
  const replies = {
    'api.crossref.org': 429,
    'api.datacite.org': datacite(BUOYS),
    'eutils.ncbi.nlm.nih.gov': pubmed(11111),
  };
  const asked = await intercept(context, (url) => replies[new URL(url).host]);
  await open(page, appUrl);
  await addFiles(page, { refs: '%A Bo Marsh\n%T Buoys\n%D 2021\n' });
  await button(page, 'Add reference').click();
  await lookUp(page, '10.1000/a 10.1000/b\n2101.01234\n11111\n0306406152');
  await expect(page.getByRole('region', { name: 'To be added' }).getByRole('listitem')).toContainText([
    'too many requests',
    'too many requests',
    'Already in refs',
    'Salt 11111',
    'Could not reach Open Library',
  ]);
  expect(asked).toHaveLength(4);
  await finish(page, 'Save');
  expect((await downloadFile(page, 'refs')).text.match(/^%T.*/gm)).toEqual(['%T Buoys', '%T Salt 11111']);
  await button(page, 'Add reference').click();
  await expect(identifier(page)).toHaveValue('10.1000/a\n\n10.1000/b\n\nISBN 0306406152');
});

test('a record is completed with the changes that are ticked', async ({ page, context }) => {
  await intercept(context, () => crossref({ ...WORK, author: WORK.author.slice(0, 1) }));
  await addFiles(page, { refs: '%A A. Fenwick\n%T Tides\n%U https://doi.org/10.1000/tides\n' });
  await choose(page, 'Tides');
  await button(page, 'More for this record').click();
  await page.getByRole('menuitem', { name: 'Complete this record' }).click();
  await expect(identifier(page)).toHaveValue('10.1000/tides');
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'Ada Fenwick' }).check();
  await page.getByRole('checkbox', { name: '3-9' }).uncheck();
  await finish(page, 'Save');
  await expectFile(
    page,
    'refs',
    '%A Ada Fenwick\n%T Tides\n%U https://doi.org/10.1000/tides\n%J Sea Notes\n%V 12\n%D 2001\n',
  );
});

test('PDFs are read with no network, and the rest is looked up on request', async ({ page, context }) => {
  const asked = await intercept(context, () => crossref(WORK));
  await offerFiles(page, {
    'tides.pdf': PAPER,
    'scan.pdf': pdfOf([[]]),
    locked: pdfOf([[]], { isLocked: true }),
  });
  const rows = page.getByRole('dialog').getByRole('listitem');
  await expect(rows).toContainText([
    /Tides of the Northern Sea.*10.1000\/tides/,
    'probably a scan',
    'password',
  ]);
  expect(asked).toEqual([]);
  await button(page, 'Look up').click();
  await expect(rows.first()).toContainText('Sea Notes');
  await finish(page, 'Save');
  expect((await downloadFile(page, 'references')).text).toMatch(/%J Sea Notes\n.*%Y File: tides.pdf\n$/s);
});

test('a PDF that is never read to its end can be skipped', async ({ page, context }) => {
  const isStuck = new Promise((resolve) => context.route(/pdfjs/, resolve, { times: 1 }));
  await offerFiles(page, { 'stuck.pdf': PAPER, 'tides.pdf': PAPER });
  await isStuck;
  await button(page, 'Skip this one').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toContainText(['skipped', 'Northern Sea']);
});

test("a linked folder's PDFs are offered, but for its built paper, and open from their records", async ({
  page,
}) => {
  const bytes = PAPER.toString('latin1');
  await writeDisk(page, {
    'sea/paper.ms': '.PP\nText.\n',
    'sea/paper.pdf': bytes,
    'sea/read/tides.pdf': bytes,
  });
  await openFolder(page, 'sea');
  await button(page, 'Make references from 1 PDF…').click();
  await finish(page, 'Save');
  await openTab(page, 'Library');
  await choose(page, 'Tides of the Northern Sea');
  await page.evaluate(() => {
    window.open = (url) => Object.assign(window, { opened: url });
  });
  await button(page, 'Open tides.pdf').click();
  await expect.poll(() => page.evaluate(() => window.opened)).toMatch(/^blob:/);
});

test('the PDFs beside a linked database are not read until they are asked for', async ({ page }) => {
  await writeDisk(page, { 'sea/refs': '%T Salt\n', 'sea/tides.pdf': PAPER.toString('latin1') });
  await openFolder(page, 'sea');
  // A dialog that opened by itself would be in the way of these clicks.
  await choose(page, 'Salt');
  await button(page, 'Make references from 1 PDF…').click();
  await expect(page.getByRole('dialog')).toContainText('Tides of the Northern Sea');
});
