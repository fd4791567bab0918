import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { startBrowser } from '../scripts/own-browser.ts';
import { addFiles, download, downloadFile, expect, open, saved, test } from './support/app.ts';
import { addReference, expectCount, manyRecords } from './support/main-job.ts';
import { dumpStorage, leaveApp, storedTexts, writeStorage } from './support/stored.ts';

const REFS = manyRecords(14, 'first');
const indexOf = async (page) => Object.fromEntries((await dumpStorage(page, ['index'])).index);

test('the real index files are stored, and a reload uses them as they are', async ({ page, appUrl }) => {
  await addFiles(page, { refs: REFS });
  const index = await indexOf(page);
  expect(Buffer.from(index['Index.ic'].base64, 'base64').toString()).toMatch(/^refs:0,\d+\nrefs:/);
  expect(Buffer.from(index['Index.ia'].base64, 'base64').readInt32LE(4)).toBe(4);
  // A rebuild clears every key of the index, so this one outlives only an index that is left alone.
  await writeStorage(page, { index: [['Index.witness', 'here']] });
  await open(page, appUrl);
  await expectCount(page, 'tide', 2, 14);
  await addFiles(page, { 'paper.ms': '.PP\nText.\n' });
  expect(await indexOf(page)).toMatchObject({ 'Index.ib': index['Index.ib'], 'Index.witness': 'here' });
});

for (const [harm, value] of [
  ['missing', () => null],
  ['damaged', ({ base64 }) => ({ base64: Buffer.from(base64, 'base64').reverse().toString('base64') })],
]) {
  test(`a ${harm} index is rebuilt from the text`, async ({ page, appUrl }) => {
    await addFiles(page, { refs: REFS });
    const good = (await indexOf(page))['Index.ib'];
    await leaveApp(page, appUrl);
    await writeStorage(page, { index: [['Index.ib', value(good)]] });
    await open(page, appUrl);
    await expectCount(page, 'tide fenwick', 2, 14);
    await expect.poll(async () => (await indexOf(page))['Index.ib']).toEqual(good);
  });
}

test('when the browser loses part of a file, the rest is shown and the loss is told', async ({
  page,
  appUrl,
}) => {
  await addFiles(page, { refs: REFS, other: manyRecords(7, 'second') });
  const { files } = await dumpStorage(page, ['files']);
  await leaveApp(page, appUrl);
  await writeStorage(page, { segments: [[new Map(files).get('other').segments[0].id, null]] });
  await open(page, appUrl);
  await expect(page.getByRole('alert')).toContainText('lost part of other');
  expect((await downloadFile(page, 'refs')).text).toBe(REFS);
});

test('a dead worker is restarted', async ({ page }) => {
  await addFiles(page, { refs: REFS });
  await expectCount(page, 'tide', 2, 14);
  const restarted = page.waitForEvent('worker');
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await restarted;
  await expectCount(page, 'salt', 12, 14);
  await addReference(page, 'Li Wu', 'Lattices', '1988');
  await expectCount(page, 'lattices', 1, 15);
});

test('cancelling a drop adds nothing', async ({ page }, info) => {
  writeFileSync(info.outputPath('large'), manyRecords(200_000, 'second'));
  await addFiles(page, { refs: REFS });
  await page.evaluate(() => {
    const cancel = () => document.querySelector('.task button')?.click();
    new MutationObserver(cancel).observe(document.body, { childList: true, subtree: true });
  });
  await page.getByLabel('Add files').setInputFiles(info.outputPath('large'));
  await expect(page.getByText('Cancelled')).toBeVisible();
  expect(Object.keys(await storedTexts(page))).toEqual(['refs']);
});

test('two tabs stay in step, and changes made in both at once are all kept', async ({
  page,
  context,
  appUrl,
}) => {
  await addFiles(page, { refs: REFS });
  const other = await context.newPage();
  await open(other, appUrl);
  await Promise.all([
    addReference(page, 'Li Wu', 'Lattices', '1988'),
    addFiles(other, { more: manyRecords(7, 'second') }),
  ]);
  await addReference(other, 'Bo Marsh', 'Buoys', '1990');
  for (const tab of [page, other]) await expectCount(tab, '', 23, 23);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expectCount(other, 'buoys', 0, 22);
});

test('a full quota leaves the stored library whole, and work and export go on', async ({
  page,
  context,
  appUrl,
}) => {
  const session = await context.newCDPSession(page);
  const limit = (quotaSize) =>
    session.send('Storage.overrideQuotaForOrigin', { origin: new URL(appUrl).origin, quotaSize });
  await limit(400_000);
  await addFiles(page, { refs: REFS });
  // Random, since the browser compresses what it stores.
  const large = Array.from({ length: 2000 }, () => `%T Bulk\n%X ${randomBytes(500).toString('hex')}\n`).join(
    '\n',
  );
  await addFiles(page, { large });
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  expect(await storedTexts(page)).toEqual({ refs: REFS });
  await expectCount(page, 'bulk', 2000, 2014);
  expect((await downloadFile(page, 'large')).text).toBe(large);

  await limit(undefined);
  await page.getByRole('button', { name: 'Try again' }).click();
  await saved(page);
  expect(await storedTexts(page)).toEqual({ refs: REFS, large });
});

test('with storage refused, the app says so and still works', async ({ appUrl }, info) => {
  const profile = info.outputPath('profile');
  mkdirSync(`${profile}/Default`, { recursive: true });
  writeFileSync(
    `${profile}/Default/Preferences`,
    JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } }),
  );
  const { page, kill } = await startBrowser(profile);
  try {
    await open(page, appUrl);
    await expect(page.getByRole('alert')).toContainText('refuses to store');
    await addFiles(page, { refs: REFS });
    await addReference(page, 'Li Wu', 'Lattices', '1988');
    await expectCount(page, 'lattices', 1, 15);
    await page.getByRole('button', { name: 'Undo', exact: true }).click();
    await expectCount(page, 'lattices', 0, 14);
    expect((await downloadFile(page, 'refs')).text).toBe(REFS);
  } finally {
    await kill();
  }
});

test('data of a newer format is left untouched, with a message', async ({ page, appUrl }) => {
  await addFiles(page, { refs: REFS });
  await leaveApp(page, appUrl);
  await writeStorage(page, { future: [['key', 'value']] }, 2);
  const before = await dumpStorage(page);
  await open(page, appUrl);
  await expect(page.getByRole('alert')).toContainText('newer Refer Workbench');
  await addFiles(page, { more: REFS });
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  expect(await dumpStorage(page)).toEqual(before);
});

test('storage use, persistence and the files changed since their download are shown', async ({ page }) => {
  await addFiles(page, { refs: REFS, 'paper.ms': '.PP\nText.\n' });
  await addReference(page, 'Li Wu', 'Lattices', '1988');
  await page.getByRole('button', { name: 'Storage and backup' }).click();
  await expect(page.getByRole('dialog')).toContainText(
    /uses [\d.]+ \w+ of the .*Storage is (not )?persistent/s,
  );
  const changed = page.getByRole('list', { name: 'Changed since last downloaded' }).getByRole('listitem');
  await expect(changed).toHaveText(['refs']);
  await download(page, () => page.getByRole('button', { name: 'Download refs' }).click());
  await expect(changed).toHaveCount(0);
});

test('forgetting the history frees what only undo held', async ({ page }) => {
  await addFiles(page, { refs: REFS, other: manyRecords(7, 'second') });
  await page.getByRole('button', { name: 'Remove other' }).click();
  await expectCount(page, '', 14, 14);
  expect((await dumpStorage(page, ['segments'])).segments).toHaveLength(2);
  await page.getByRole('button', { name: 'Storage and backup' }).click();
  await page.getByRole('button', { name: 'Forget history' }).click();
  await page.getByRole('button', { name: 'Yes, forget them' }).click();
  await expect.poll(async () => (await dumpStorage(page, ['segments'])).segments).toHaveLength(1);
  expect(await storedTexts(page)).toEqual({ refs: REFS });
});
