import { addFiles, expect, openTab, test } from './support/app.ts';
import { cite, exported, options, press, problems, REFS, source } from './support/document.ts';

const Makefile =
  'FLAGS = -e -sA\n\npaper.pdf: paper.ms\n\trefer $(FLAGS) -p refs $< | groff -ms -Tpdf > $@\n';
const FILES = {
  'appendix.ms': '.SH\nAppendix\n',
  'paper.ms': `.LP\nTides\n${cite('fenwick tide')}`,
  refs: REFS,
};
const picker = (page) => page.getByRole('combobox', { name: 'Open file' });

test("a project opens at its paper, with its Makefile's options until the user changes them", async ({
  page,
}) => {
  await addFiles(page, { ...FILES, Makefile });
  await openTab(page, 'Document');
  await expect(picker(page)).toHaveValue('paper.ms');
  await expect(options(page)).toHaveValue('-e -sA -p refs');
  await expect(
    page.getByText('From Makefile, line 4: the paper, the options and the -ms macros.'),
  ).toBeVisible();
  expect(await exported(page)).toContain('.]<\n');
  await expect(problems(page)).toHaveCount(0);

  await options(page).fill('-l');
  await press(page, 'Use those');
  await press(page, 'Makefile, line 4');
  await expect(picker(page)).toHaveValue('Makefile');
  await source(page).fill(Makefile.replace('-sA', '-S'));
  await picker(page).selectOption('paper.ms');
  await expect(options(page)).toHaveValue('-e -S -p refs');
  await options(page).fill('-l');
  await page.reload();
  await expect(options(page)).toHaveValue('-l');
});

test('a project dropped on the Document tab takes the place of what was open', async ({ page }) => {
  await addFiles(page, { 'old.ms': '.LP\nOld\n' });
  await expect(picker(page)).toHaveValue('old.ms');
  await addFiles(page, { ...FILES, Makefile });
  await expect(picker(page)).toHaveValue('paper.ms');
  await expect(options(page)).toHaveValue('-e -sA -p refs');
});
