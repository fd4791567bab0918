import { randomBytes } from 'node:crypto';
import { addFiles, downloadFile, expect, open, saved, test } from './support/app.ts';
import { manyRecords } from './support/main-job.ts';
import { leaveApp, storedTexts, writeStorage } from './support/stored.ts';

const REFS = manyRecords(14, 'first');

/** Leaves the app, with a new document in the journal, as a page does that is closed straight after typing. */
async function leaveTyping(page, appUrl) {
  await leaveApp(page, appUrl);
  const edits = [{ revision: 'r1', changes: [{ from: 0, to: 0, insert: 'Last words' }] }];
  const journal = JSON.stringify([{ id: 'paper', name: 'paper.ms', edits }]);
  await page.evaluate((json) => localStorage.setItem('unsent-typing closed', json), journal);
}
const journalKeys = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => /typing/.test(key)));

test('when the site’s data is cleared under an open tab, it is not Saved until it is stored again', async ({
  page,
  context,
  appUrl,
}) => {
  await addFiles(page, { refs: REFS });
  await saved(page);
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', {
    origin: new URL(appUrl).origin,
    storageTypes: 'indexeddb',
  });
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('nothing outlasts this tab');
  await page.getByRole('button', { name: 'Try again' }).click();
  await saved(page);
  await page.reload();
  expect((await downloadFile(page, 'refs')).text).toBe(REFS);
});

test('a connection that has been closed is opened again, with its history', async ({ page }) => {
  await page.workers()[0].evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    self.connections = new Set();
    IDBDatabase.prototype.transaction = function (...args) {
      self.connections.add(this);
      return transaction.apply(this, args);
    };
  });
  await addFiles(page, { refs: REFS });
  await page.workers()[0].evaluate(() => {
    for (const connection of self.connections) connection.close();
  });
  await addFiles(page, { more: REFS });
  await saved(page);
  expect(await storedTexts(page)).toEqual({ refs: REFS, more: REFS });
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect.poll(() => storedTexts(page)).toEqual({ refs: REFS });
});

test('a browser that is too old says so', async ({ page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(/too old.*Firefox 127/);
});

test('the loss is told when a worker dies with changes that could not be stored', async ({
  page,
  context,
  appUrl,
}) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(appUrl).origin,
    quotaSize: 100_000,
  });
  await addFiles(page, { large: `%T Bulk\n%X ${randomBytes(400_000).toString('hex')}\n` });
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await expect(page.getByText('the changes that could not be stored are lost')).toBeVisible();
});

test('the last page’s typing is stored without a visit to the Document tab', async ({ page, appUrl }) => {
  await leaveTyping(page, appUrl);
  await open(page, appUrl);
  await expect.poll(() => journalKeys(page)).toEqual([]);
  expect(await storedTexts(page)).toEqual({ 'paper.ms': 'Last words' });
});

test('it stays in the journal while it cannot be stored', async ({ page, appUrl }) => {
  await leaveTyping(page, appUrl);
  await writeStorage(page, { future: [] }, 2);
  await open(page, appUrl);
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  expect((await downloadFile(page, 'paper.ms')).text).toBe('Last words');
  expect(await journalKeys(page)).toHaveLength(1);
});
