import { mkdir, writeFile } from 'node:fs/promises';
import {
  addFiles,
  download,
  downloadFile,
  expect,
  fileAction,
  offerFiles,
  open,
  test,
} from './support/app.ts';
import { edit, finish } from './support/editing.ts';

const TIDES = '%A Ada Fenwick\n%T Tide Tables\n%D 2001\n';
const SALT = '%A Bo Marsh\n%T Salt Roads\n%D 2002\n';
const list = (page, kind) => page.getByRole('list', { name: kind }).getByRole('listitem');

test('bad files are named with their causes, and the others of the drop still load', async ({ page }) => {
  await addFiles(page, {
    empty: '',
    'photo.png': Buffer.from([0x89, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13]),
    'notes.txt': 'Buy milk.\n',
    huge: `${TIDES}\n%T ${'long '.repeat(250_000)}\n`,
    refs: `${TIDES}\n${SALT}`,
  });
  await expect(list(page, 'Notes on the files')).toHaveText([
    /^empty: the file is empty, so it is a database/,
    /^photo.png: .*binary/,
    /^notes.txt: not recognised/,
    /^huge, line 5: .*limit for a record is 1 MB/,
  ]);
  await expect(list(page, 'Databases')).toHaveText([/^empty0/, /^refs2/]);
});

test('a changed file of the same name can replace the old, and that can be undone after a reload', async ({
  page,
}) => {
  await addFiles(page, { refs: TIDES });
  await addFiles(page, { refs: TIDES });
  await expect(page.getByText('Already here, unchanged: refs.')).toBeVisible();
  await offerFiles(page, { refs: `${TIDES}\n${SALT}` });
  await expect(page.getByRole('dialog')).toContainText('1 record now, 2 in the new file');
  await expect(page.locator('.task')).toHaveCSS('display', 'none');
  await page.getByRole('button', { name: 'Replace' }).click();
  await expect(list(page, 'Databases')).toHaveText([/^refs2/]);
  await page.reload();
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(page.getByText('Undone: Replace refs')).toBeVisible();
  expect((await downloadFile(page, 'refs')).text).toBe(TIDES);
});

test('a file that was changed on both sides is merged, and only a conflict asks', async ({ page }) => {
  await addFiles(page, { refs: `${TIDES}\n${SALT}` });
  await edit(page, 'Tide', { Date: '1999' });
  await finish(page, 'Save');
  const edited = TIDES.replace('2001', '1999');
  expect((await downloadFile(page, 'refs')).text).toBe(`${edited}\n${SALT}`);
  await offerFiles(page, { refs: `${SALT}\n${TIDES}%K sea\n` });
  await expect(page.getByRole('dialog')).toContainText(/even if you downloaded.*change 1 place.*%K sea/s);
  await expect(page.getByRole('button', { name: 'Merge' })).toBeFocused();
  await finish(page, 'Merge');
  await expect(page.getByText('Merged refs (2 records).')).toBeVisible();
  expect((await downloadFile(page, 'refs')).text).toBe(`${SALT}\n${edited}%K sea\n`);

  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await page.reload();
  await offerFiles(page, { refs: `${TIDES.replace('2001', '2003')}%K sea\n` });
  await page.getByRole('button', { name: 'Merge' }).click();
  await page.getByRole('radio', { name: /^As it is here.*1999/s }).check();
  await finish(page, 'Keep what is chosen');
  await expect(page.getByText('Merged refs (1 record).')).toBeVisible();
  expect((await downloadFile(page, 'refs')).text).toBe(`${edited}%K sea\n`);
});

test('both files of one name can be kept', async ({ page }) => {
  await addFiles(page, { 'a.ref': TIDES });
  await offerFiles(page, { 'a.ref': SALT });
  await page.getByRole('button', { name: 'Keep both' }).click();
  await expect(list(page, 'Databases')).toHaveText([/^a.ref/, /^a-2.ref/]);
});

test('a folder can be dropped, and removed in one step', async ({ page }, info) => {
  const folder = info.outputPath('thesis');
  await mkdir(`${folder}/.git`, { recursive: true });
  await mkdir(`${folder}/bib`);
  await writeFile(`${folder}/.git/HEAD`, 'ref: main\n');
  await writeFile(`${folder}/bib/refs`, TIDES);
  await writeFile(`${folder}/paper.bib`, '.PP\nSee\n.[\nfenwick\n.]\n');
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  await expect(page.getByText('Added 2 files (1 record).')).toBeVisible();
  await expect(list(page, 'Databases')).toHaveText([/^thesis\/bib\/refs/]);
  await expect(list(page, 'Documents')).toHaveText([/^thesis\/paper.bib/]);

  await addFiles(page, { 'thesis.ref': SALT });
  await fileAction(page, 'thesis/paper.bib', 'Remove folder thesis/');
  await expect(list(page, 'Databases')).toHaveText([/^thesis.ref/]);
  await expect(list(page, 'Documents')).toHaveCount(0);
  await page.getByRole('button', { name: 'Undo', exact: true }).first().click();
  await expect(list(page, 'Databases')).toHaveCount(2);
  await expect(list(page, 'Documents')).toHaveCount(1);
});

test('a file that was added alone joins its folder, and is not doubled', async ({ page }, info) => {
  const folder = info.outputPath('thesis');
  await mkdir(folder, { recursive: true });
  await writeFile(`${folder}/refs`, TIDES);
  await addFiles(page, { refs: TIDES });
  await page.getByRole('button', { name: 'File actions' }).click();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: /^Add a .*folder/ }).click();
  await (await choosing).setFiles(folder);
  await expect(page.getByText('Browsers hide symbolic links')).toBeVisible();
  await expect(list(page, 'Databases')).toHaveText([/^thesis\/refs1/]);
});

test('a download gives back the bytes that came in', async ({ page }) => {
  const text = '# Liste\r\n\r\n%A Émile Ébert \r\n%T Un\r\n \r\n%T Deux';
  const files = {
    latin: Buffer.from(text, 'latin1'),
    wide: Buffer.from(`\ufeff${text}`, 'utf16le'),
    marked: Buffer.from(`\ufeff${text.normalize('NFD')}`),
  };
  await addFiles(page, files);
  await expect(page.getByText('Added 3 files (6 records).')).toBeVisible();
  for (const [name, bytes] of Object.entries(files))
    expect((await downloadFile(page, name)).bytes).toEqual(bytes);
});

test('a guessed encoding is told, and can be changed', async ({ page }) => {
  await addFiles(page, { polish: Buffer.from('%A Jan \xa3asica\n%T S\xf3l\n', 'latin1') });
  await expect(page.getByLabel('polish is not plain UTF-8')).toHaveValue('windows-1252');
  await page.getByLabel('polish is not plain UTF-8').selectOption('windows-1250');
  await expect(page.getByText('Replaced polish')).toBeVisible();
  await fileAction(page, 'polish', 'Kind and encoding');
  await expect(page.getByRole('dialog')).toContainText('Jan Łasica');
  await page.getByRole('dialog').getByLabel('Encoding').selectOption('windows-1252');
  await expect(page.getByRole('dialog')).toContainText('Jan £asica');
});

test('the rarer characters of East Asian code pages are read, and saved as they came', async ({ page }) => {
  const pages = {
    'euc-kr': ['8c63', '똠'],
    big5: ['9277', '㐵'],
    shift_jis: ['fbfc', '髙'],
    gbk: ['95328236', '𠀀'],
  };
  for (const [encoding, [code, author]] of Object.entries(pages)) {
    const bytes = Buffer.from(`254120${code}0a`, 'hex');
    await addFiles(page, { [encoding]: bytes });
    await fileAction(page, encoding, 'Kind and encoding');
    await page.getByRole('dialog').getByLabel('Encoding').selectOption(encoding);
    await expect(page.getByRole('dialog')).toContainText(`%A ${author}`);
    await page.keyboard.press('Escape');
    expect((await downloadFile(page, encoding)).bytes).toEqual(bytes);
  }
});

test('reading a file in another encoding asks first if it has been edited since the drop', async ({
  page,
}) => {
  await addFiles(page, { polish: Buffer.from('%A Jan \xa3asica\n%T S\xf3l\n', 'latin1') });
  await edit(page, 'Sól', { Date: '1999' });
  await finish(page, 'Save');
  await page.getByLabel('polish is not plain UTF-8').selectOption('windows-1250');
  await expect(page.getByRole('dialog')).toContainText('changes made here that you have not downloaded');
  await finish(page, 'Skip');
  expect((await downloadFile(page, 'polish')).text).toContain('%D 1999');
});

test('BibTeX files dropped together share strings, and the report names what was lost', async ({ page }) => {
  await addFiles(page, {
    'main.bib':
      '@article{a, author={Fenwick, Ada}, title={Tides}, journal=hn, year=2001, shelfmark={7}}\n\n@book{b,}\n',
    'strings.bib': '@string{hn = "Harbour Notes"}\n',
  });
  const report = page.getByRole('region', { name: 'Report on added files' });
  await expect(report.getByRole('heading')).toHaveText('Added main.ref (1 record).');
  await expect(report).toContainText('converted into main.ref');
  await expect(report).toContainText('shelfmark (1)');
  await expect(report.getByText('keep the original file')).toBeVisible();
  expect((await downloadFile(page, 'main.ref')).text).toContain('%J Harbour Notes\n');
});

test('a backup restores everything in an empty browser', async ({ page, browser, appUrl }) => {
  const latin = Buffer.from('%A Émile Ébert\r\n%T Un\r\n', 'latin1');
  await addFiles(page, { latin, 'paper.ms': '.PP\nText.\n' });
  await fileAction(page, 'latin', 'Rename');
  await page.getByLabel('File name').fill('old/french');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Storage and backup' }).click();
  const backup = await download(page, () => page.getByRole('button', { name: 'Download backup' }).click());

  const other = await browser.newPage({ serviceWorkers: 'block' });
  await open(other, appUrl);
  // A backup that takes for ever to unzip can be cancelled.
  const isStuck = new Promise((resolve) => other.context().route(/assets\/backup-/, resolve, { times: 1 }));
  await offerFiles(other, { [backup.name]: backup.bytes });
  await isStuck;
  await other.getByRole('button', { name: /^Cancel/ }).click();
  await expect(other.getByText('Cancelled')).toBeVisible();
  await addFiles(other, { [backup.name]: backup.bytes });
  await expect(list(other, 'Documents')).toHaveText([/^paper.ms/]);
  expect((await downloadFile(other, 'old/french')).bytes).toEqual(latin);
  await other.close();
});

test('on a phone, the list of files shows its name once', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await addFiles(page, { refs: TIDES });
  await page.getByRole('button', { name: /^Files/ }).click();
  await expect(page.getByRole('heading', { name: 'Files' })).toHaveCSS('width', '1px');
});
