// The jobs here would run for many minutes, so whatever a test sees happens while they are running.

import { addFiles, expect, openTab, saved, test } from './support/app.ts';
import { runLine, typeLine } from './support/console.ts';
import { cite, exported, proof, source } from './support/document.ts';
import { button } from './support/editing.ts';
import { expectCount } from './support/main-job.ts';

const REFS = `%A Ada Fenwick\n%T Tide Tables\n\n${'%A Li Wu\n%T 1 2 3 4 5 6 7 8 9\n\n'.repeat(20_000)}`;
/** Each is a scan of the library, in which every record has to be read. */
const CITATIONS = Array.from({ length: 5000 }, (_, n) => cite(`wu ${[...String(n)].join(' ')} u`));

test.beforeEach(({ page }) => addFiles(page, { refs: REFS, 'paper.ms': `.PP\nSee\n${CITATIONS.join('')}` }));

test('a tool lets searches and saves through, and stopped, its line has changed no file', async ({
  page,
}) => {
  await openTab(page, 'Console');
  await typeLine(page, 'echo begun; echo early > notes; refer paper.ms > refs');
  await expect(page.locator('[data-stream=output]')).toHaveText('begun');
  await openTab(page, 'Library');
  await expectCount(page, 'fenwick', 1, '20,001');
  await addFiles(page, { more: '%T Kelp\n' });
  await expect(page.getByRole('progressbar', { name: /^Running echo/ })).toBeVisible();
  await openTab(page, 'Console');
  await button(page, 'Stop').click();
  await expect(page.getByRole('log')).toContainText('exit status 130');

  await typeLine(page, 'clear');
  await typeLine(page, 'refer paper.ms > refs');
  await expect(button(page, 'Stop')).toBeVisible();
  await page.keyboard.press('Control+c');
  await expect(page.getByRole('log')).toContainText('exit status 130');
  expect((await runLine(page, 'ls; wc -c refs')).output).toBe(`more\npaper.ms\nrefs\n${REFS.length} refs\n`);
});

test('citations with no key let searches through, can be stopped, and give way to an edit', async ({
  page,
}) => {
  await openTab(page, 'Document');
  const running = page.getByRole('progressbar', { name: 'Making the proof' });
  await expect(running).toBeVisible();
  await openTab(page, 'Library');
  await expectCount(page, 'fenwick', 1, '20,001');
  await openTab(page, 'Document');
  await button(page, 'Stop').click();
  await button(page, 'Run again').click();
  await expect(running).toBeVisible();
  await source(page).press('Control+a');
  await page.keyboard.insertText(`.PP\nOnly\n${cite('fenwick')}`);
  await saved(page);
  await expect(proof(page)).toContainText('Tide Tables');
  expect(await exported(page)).toContain('Ada Fenwick');
});
