import { addFiles, download, expect, fileAction, offerFiles, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';
import { box, button, choose, edit, expectFile, fill, finish } from './support/editing.ts';

const TIDES = '%A Ada Fenwick\n%T Tide Tables\n%D 2001\n';
const SALT = '%A Bo Marsh\n%T Salt Roads\n%D 2002\n';
const EBB = '%A Ada Fenwick\n%T Ebb\n%D 2003\n%K low\n';
const REFS = [TIDES, SALT, EBB].join('\n');

async function selectAll(page, search, count) {
  await page.getByRole('searchbox').fill(search);
  await expect(page.getByRole('status')).toContainText(`${count} of`);
  await page.getByLabel('Select all').check();
}

test('a selection is given a field, exported, moved and deleted', async ({ page }) => {
  await addFiles(page, { refs: REFS });
  await selectAll(page, 'fenwick', 2);
  await button(page, 'Set a field…').click();
  await fill(page, { Value: 'sea' });
  await finish(page, 'Set the field');
  await selectAll(page, 'sea', 2);
  await button(page, 'Export selection').click();
  const exported = await download(page, () => page.getByRole('menuitem', { name: 'RIS' }).click());
  expect([exported.name, exported.text.match(/^TI.*/gm)]).toEqual([
    'references.ris',
    ['TI  - Tide Tables', 'TI  - Ebb'],
  ]);
  await button(page, 'Move…').click();
  await page.getByLabel('To the end of').selectOption('a new database');
  await fill(page, { 'Name of the new database': 'sea.ref' });
  await finish(page, 'Move');
  await expectFile(page, 'refs', SALT);
  await expectFile(page, 'sea.ref', `${TIDES}%K sea\n\n${EBB.replace('low', 'low sea')}`);
  const file = await download(page, () => fileAction(page, 'sea.ref', 'Export as BibTeX'));
  expect([file.name, file.text.match(/^@/gm).length]).toEqual(['sea.bib', 2]);
  await selectAll(page, '', 3);
  await button(page, 'Delete').click();
  await expect(page.getByText('Deleted 3 references')).toBeVisible();
  await button(page, 'Take back').click();
  await expect(page.getByRole('status')).toHaveText('3 of 3 references');
});

test('pasting on the Library tab shows a report, and adds to the chosen file', async ({ page, context }) => {
  await addFiles(page, { one: TIDES, two: SALT });
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const bibtex = '@misc{f01, author = {Fenwick, Ada}, title = {Tide Tables}, year = 2001, shelf = {4}}';
  await page.evaluate((text) => navigator.clipboard.writeText(text), bibtex);
  await choose(page, 'Salt Roads');
  await page.keyboard.press('Control+V');
  const report = page.getByRole('region', { name: 'Import report' });
  await expect(report).toContainText(/BibTeX: 1 of 1 entry read.*shelf \(1\).*duplicate of one in one/);
  await box(page, 'Text to import').fill('Dear Ada,');
  await expect(report).toContainText('none of the formats');
  await box(page, 'Text to import').fill(EBB.replace(/^%/gm, '    %'));
  await page.getByLabel('Add to').selectOption('two');
  await finish(page, 'Import 1 reference');
  await expectFile(page, 'two', `${SALT}\n${EBB}`);
});

test('any change that would break a citation asks first', async ({ page }) => {
  await addFiles(page, { refs: REFS, 'paper.ms': '.R1\ndatabase refs\n.R2\nSee\n.[\ntide tables\n.]\n' });
  const warning = page.getByRole('list', { name: 'Citations that would break' });
  const refuse = async (outcome, way = 'Go back') => {
    await expect(warning).toHaveText(new RegExp(`paper.ms, line \\d: “tide tables” would find ${outcome}`));
    await button(page, way).click();
  };
  await edit(page, 'Salt Roads', { Title: 'More Tide Tables' });
  await button(page, 'Save').click();
  await refuse('more than one');
  await finish(page, 'Discard changes');
  await button(page, 'Remove refs').click();
  await refuse('nothing');
  await fileAction(page, 'refs', 'Rename');
  await fill(page, { 'File name': 'other' });
  await button(page, 'Rename').click();
  await refuse('nothing');
  await expect(page.getByLabel('File name')).toHaveAttribute('aria-invalid', 'false');
  await finish(page, 'Close');
  await offerFiles(page, { refs: SALT });
  await refuse('nothing', 'Skip');
  await expectFile(page, 'refs', REFS);
  await choose(page, 'Tide Tables');
  await button(page, 'Delete').click();
  await refuse('nothing', 'Continue anyway');
  await expect(page.getByRole('status')).toHaveText('2 of 2 references');
});

test('checks are fixed one at a time or all at once', async ({ page }) => {
  const refs = '%A Fenwick, Ada\n%T Tide Tables \n%D 2001\n\n%A de Vries, Bo\n%T Salt Roads\n';
  await addFiles(page, { refs });
  await button(page, 'Check records').click();
  await button(page, 'Write “Ada Fenwick”').click();
  await button(page, 'Fix all that is safe (2)').click();
  await expect(page.getByRole('list', { name: 'No date' })).toContainText('refs, line 5');
  await button(page, 'Edit…').click();
  await fill(page, { Date: '2002' });
  await button(page, 'Save').click();
  await expect(page.getByText('No problems in 2 records.')).toBeVisible();
  await finish(page, 'Close');
  await expectFile(page, 'refs', `${TIDES}\n%A Bo de\\ Vries\n%T Salt Roads\n%D 2002\n`);
});

test('duplicates are merged or set aside, which is remembered', async ({ page }) => {
  const [salt, tides] = [SALT.replace('Bo', 'B.'), '%L b\n%A A. Fenwick\n%T Tide tables.\n%D May 2001\n'];
  await addFiles(page, { one: `%L a\n${REFS}`, two: [salt, tides, EBB, EBB].join('\n') });
  await button(page, 'Find duplicates').click();
  await button(page, 'Combine all 2 that agree').click();
  await expect(page.getByText('Pair 1 of 2')).toBeVisible();
  await button(page, 'Not a duplicate').click();
  await expect(page.getByText('Pair 1 of 1')).toBeVisible();
  await page.getByRole('radio', { name: 'Tide Tables', exact: true }).check();
  await button(page, 'Merge').click();
  await expect(page.getByText('No duplicates found.')).toBeVisible();
  await page.reload();
  await expectFile(page, 'one', `%L a\n${REFS.replace('2001', 'May 2001\n%K b\n%Y Other keys: b')}`);
  await expectFile(page, 'two', salt);
  await button(page, 'Find duplicates').click();
  await expect(page.getByText('No duplicates found.')).toBeVisible();
  await button(page, 'Show them again').click();
  await expect(page.getByText('Pair 1 of 1')).toBeVisible();
});

test('an import says what the library has, and only the certain are merged in bulk', async ({ page }) => {
  await addFiles(page, { refs: REFS });
  const entry = (key, author, title, more) =>
    `@misc{${key}, author={${author}}, title={${title}}, ${more}}\n`;
  const entries = [
    entry('t', 'Fenwick, A.', 'Tide tables', 'year=2001'),
    entry('s', 'Marsh, B.', 'Salt roads', 'year=2002'),
    entry('e', 'Fenwick, Ada', 'Ebb', 'year=2003, journal={Sea}'),
  ];
  await addFiles(page, { 'new.bib': entries.join('') });
  await page.getByText('the library already has 2, and perhaps 1 more').click();
  await expect(page.getByRole('list', { name: 'Entries that the library already has' })).toContainText(
    'Marsh 2002 (s) is this record',
  );
  await button(page, 'Review and merge…').click();
  await button(page, 'Merge all 2 certain').click();
  await expect(page.getByText('Pair 1 of 1 is doubtful')).toBeVisible();
});

test('axe finds nothing serious in the dialogs', async ({ page }) => {
  test.slow();
  await addFiles(page, { refs: `${REFS}\n${TIDES.replace('Ada Fenwick', 'Fenwick, Ada')}` });
  for (const [opener, shown] of [
    ['Add reference', 'Preview'],
    ['Paste…', 'Paste references'],
    ['Check records', 'Write “Ada Fenwick”'],
    ['Find duplicates', 'Pair 1 of 1'],
  ]) {
    await button(page, opener).click();
    await expect(page.getByRole('dialog').getByText(shown)).toBeVisible();
    await expectAccessible(page, opener, 'dialog');
    await finish(page, 'Close');
  }
});
