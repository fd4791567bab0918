import { addFiles, expect, fileAction, open, openTab, saved, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';
import { expectSource, processed, source } from './support/document.ts';
import { button, choose, edit, fill, finish } from './support/editing.ts';
import { expectDisk, notices, openFolder, readDisk, writeDisk } from './support/folders.ts';
import { rows } from './support/library.ts';
import { addReference } from './support/main-job.ts';

const TIDES = '%A Ada Fenwick\n%T Tide Tables\n%D 2001\n';
const SALT = '%A Bo Marsh\n%T Salt Roads\n%D 2002\n';
const PAPER = '.PP\nSee\n.[\ntide\n.]\nThe end.\n';
const names = (page) => page.locator('.file-name');

async function link(page, files) {
  await writeDisk(page, Object.fromEntries(Object.entries(files).map(([path, text]) => [`p/${path}`, text])));
  await openFolder(page, 'p');
}

test('changes go to the disk byte for byte, and so do undo, a new name and the export', async ({ page }) => {
  const refs = '# Liste\r\n\r\n%A \xc9mile \xc9bert \r\n%T Tide Tables\r\n%D 2001';
  await addFiles(page, { loose: SALT, 'paper.ms': PAPER });
  await link(page, {
    refs,
    'paper.ms': PAPER,
    Makefile: 'all:\n',
    '.git/HEAD': TIDES,
    'paper.ps': TIDES,
    photo: '\x89\0\0\0\0\0\x01',
    old: '.lf 1 paper.ms\n.PP\n',
  });
  await expect(names(page)).toHaveText([/^loose/, /^p\/refs1/, 'p/paper.ms', 'p/Makefile']);
  await page.reload();
  await edit(page, 'Tide', { Date: '1999' });
  await finish(page, 'Save');
  await saved(page);
  expect(await readDisk(page, 'p/refs')).toBe(refs.replace('2001', '1999'));
  await button(page, 'Undo').click();
  await expectDisk(page, 'p/refs', refs);

  await addReference(page, 'Jan Łasica', 'Eels', '1988');
  await expect(page.getByRole('banner')).toContainText(/Waiting.*p\/refs cannot be written in its encoding/);
  await button(page, 'Write it as UTF-8').click();
  await saved(page);
  await fileAction(page, 'p/refs', 'Rename');
  await page.getByLabel('File name').fill('p/bib/all');
  await page.keyboard.press('Enter');
  await expectDisk(page, 'p/refs', null);
  expect(Buffer.from(await readDisk(page, 'p/bib/all'), 'latin1').toString()).toBe(
    `${refs}\r\n\r\n%A Jan Łasica\r\n%T Eels\r\n%D 1988\r\n`,
  );

  await openTab(page, 'Document');
  await button(page, 'Write the export beside the paper').click();
  await expectDisk(page, 'p/paper-refer.roff', expect.stringContaining('.ds [T Tide Tables'));
  await button(page, 'New').click();
  await expect(page.getByLabel('File name')).toBeFocused();
  await page.keyboard.type('essay');
  await page.getByRole('radio', { name: 'Paper (me)' }).check();
  await button(page, 'Create').click();
  await expectDisk(page, 'p/essay.me', expect.stringContaining('Start here.'));
});

test('changes on disk show, and nothing is deleted on either side unasked', async ({ page }) => {
  await link(page, { refs: TIDES, salt: SALT });
  await writeDisk(page, { 'p/refs': TIDES.replace('Tables', 'Charts'), 'p/salt': null, 'p/moved': SALT });
  await expect(names(page)).toHaveText([/^p\/refs/, /^p\/moved/]);
  await expect(rows(page)).toHaveText([/Tide Charts/, /Salt/]);
  await expect(button(page, 'Undo')).toHaveAttribute('title', /^Undo: Change on disk/);

  await button(page, 'Remove p/moved').click();
  await writeDisk(page, { 'p/refs': null, 'p/new': '%T Eels\n' });
  await expect(notices(page)).toContainText('p/refs is missing');
  await expect(rows(page)).toHaveText([/Tide Charts/, /Eels/]);
  await button(page, 'Write it back').click();
  await expectDisk(page, 'p/refs', TIDES.replace('Tables', 'Charts'));
  await writeDisk(page, { 'p/new': null });
  await button(page, 'Let it go').click();
  await expect(names(page)).toHaveText([/^p\/refs/]);
  expect(await readDisk(page, 'p/moved')).toBe(SALT);
});

/** Has the browser forget that the page may use its folders, until it is asked again. */
async function withdrawPermission(page) {
  const answer = (state) =>
    page.workers()[0].evaluate((value) => {
      FileSystemHandle.prototype.queryPermission = async () => value;
    }, state);
  await page.exposeFunction('grant', () => answer('granted'));
  await page.evaluate(() => {
    FileSystemHandle.prototype.requestPermission = () => window.grant();
  });
  await answer('prompt');
  await expect(notices(page)).toContainText('needs your permission');
}

test('edits of both sides are merged, and a conflict keeps both until it is answered', async ({ page }) => {
  await link(page, { refs: `${TIDES}\n${SALT}` });
  await withdrawPermission(page);
  await edit(page, 'Tide', { Date: '1999' });
  await finish(page, 'Save');
  await expect(page.getByRole('banner')).toContainText(/Waiting.*Changes to p\/refs/);
  const theirs = `${SALT}%K sea\n\n${TIDES.replace('2001', '2003')}`;
  await writeDisk(page, { 'p/refs': theirs });
  await button(page, 'Allow access').click();
  await expect(notices(page)).toContainText('p/refs has a conflict');
  await page.reload();
  await button(page, 'Resolve…').click();
  await page.getByRole('radio', { name: /^As it is here.*1999/s }).check();
  await expectAccessible(page, 'a conflict');
  expect(await readDisk(page, 'p/refs')).toBe(theirs);
  await finish(page, 'Keep what is chosen');
  await expectDisk(page, 'p/refs', theirs.replace('2003', '1999'));

  await writeDisk(page, { 'p/refs': `${theirs}%P 5\n` });
  await button(page, 'Put them back').click();
  await expectDisk(page, 'p/refs', `${theirs.replace('2003', '1999')}%P 5\n`);
  await saved(page);
  await expect(notices(page).getByRole('listitem')).toHaveCount(0);
});

test('typing goes on while the paper changes on disk, with two tabs open', async ({
  page,
  context,
  appUrl,
}) => {
  await link(page, { 'paper.ms': PAPER, refs: TIDES });
  const other = await context.newPage();
  await open(other, `${appUrl}#document`);
  await openTab(page, 'Document');
  await source(page).click();
  await page.keyboard.press('Control+End');
  // The keystrokes are held in the page until the disk's change is in the library.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.type('Typed');
  await writeDisk(other, { 'p/paper.ms': `.TL\nTides\n${PAPER}` });
  await expectSource(other, `.TL\nTides\n${PAPER}`);
  await page.clock.resume();
  await expectSource(page, `.TL\nTides\n${PAPER}Typed`);
  await page.keyboard.type(' on.');
  await expectDisk(page, 'p/paper.ms', `.TL\nTides\n${PAPER}Typed on.`);
  await expectSource(other, `.TL\nTides\n${PAPER}Typed on.`);
});

test('a .bib file is followed and cited, and a reference from it is edited as a copy', async ({ page }) => {
  const bib = '@article{f, author = {Fenwick, Ada}, title = {Tide Tables}, journal = hn}\n';
  await link(page, { 'zotero.bib': bib, 'strings.bib': '@string{hn = "Harbour Notes"}', 'paper.ms': PAPER });
  await writeDisk(page, { 'p/strings.bib': '@string{hn = "Pier Letters"}' });
  await openTab(page, 'Document');
  await expect(await processed(page)).toContainText('.ds [J Pier Letters');
  await openTab(page, 'Library');
  await button(page, 'Remove p/paper.ms').click();
  await choose(page, 'Tide');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('alert')).toContainText('follows zotero.bib, which is never rewritten');
  await edit(page, 'Tide');
  await button(page, 'Copy and edit').click();
  await fill(page, { Date: '1999' });
  await finish(page, 'Save');
  await expectDisk(page, 'p/references', expect.stringContaining('%D 1999'));
  expect([await readDisk(page, 'p/zotero.bib'), await readDisk(page, 'p/zotero.ref')]).toEqual([bib, null]);
});

test('a browser that cannot link folders says so', async ({ page }) => {
  await page.evaluate(() => delete window.showDirectoryPicker);
  await button(page, 'Open folder').click();
  await expect(page.getByRole('dialog')).toContainText(/Firefox and Safari.*Merge/);
});
