import { execFileSync, execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { hasProgram } from '../src/core/testing/peers.ts';
import { addFiles, download, expect, openTab, test } from './support/app.ts';
import { cite, exported, options, otherFormat, press, proof, REFS, source } from './support/document.ts';
import { fill } from './support/editing.ts';

const pdfText = (file) => execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' });

test('an APA essay is written from nothing, and is printed by the browser and by groff', async ({ page }) => {
  await openTab(page, 'Document');
  await press(page, 'Start a paper…');
  await page.getByRole('radio', { name: 'APA essay' }).check();
  await press(page, 'Create');
  await expect(options(page)).toHaveValue('--csl apa');
  await proof(page)
    .getByText('Start here.')
    .click({ position: { x: 1, y: 8 } });
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('As');
  await press(page, 'Cite');
  await press(page, 'New reference…');
  await fill(page, { Author: 'Ada Fenwick', Title: 'Tide tables', Date: '2001' });
  await press(page, 'Save');
  await page.getByRole('textbox', { name: 'Page of Fenwick' }).fill('4');
  await page.getByRole('radio', { name: 'Narrative' }).check();
  await press(page, 'Insert');
  await expect(source(page)).toBeFocused();
  await page.keyboard.type('shows, tides vary.');
  const sentence = /As Fenwick \(2001, p\.\s4\) shows, tides vary\./;

  await page.evaluate(() => {
    window.print = () => {
      window.printed = document.querySelector('.proof').textContent;
    };
  });
  await press(page, 'Print or save as PDF');
  await expect.poll(() => page.evaluate(() => window.printed ?? '')).toMatch(sentence);
  await otherFormat(page, 'Copy as rich text');
  await expect(page.getByText('Paper copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(sentence);
  const html = await download(page, () => otherFormat(page, 'Export HTML'));
  expect(html.text).toContain('<i>Tide tables</i>');

  if (!hasProgram('pdftotext') || !hasProgram('groff')) return;
  const path = (name) => test.info().outputPath(name);
  await page.pdf({ path: path('browser.pdf') });
  writeFileSync(path('untitled-refer.roff'), await exported(page));
  execSync(await page.locator('.groff-command span').innerText(), { cwd: path('') });
  for (const name of ['browser.pdf', 'untitled.pdf']) {
    const text = pdfText(path(name));
    expect(text).toMatch(sentence);
    expect(text).toMatch(/References\s+Fenwick, A\. \(2001\)/);
    expect(text).toMatch(/^\s*1$/m);
    expect(text).not.toMatch(/Problems|Source|Export|refer /);
  }
});

test('source and proof follow each other, across files, and what is cut is said', async ({ page }) => {
  const filler = '.PP\nA paragraph between.\n'.repeat(80);
  const paper = `.PP\nTides vary\n${cite('tide')}${filler}.so part\n.PP\nThe last words.\n.so gone\n`;
  await addFiles(page, { refs: REFS, 'paper.ms': paper, part: '.PP\nOne line,\nand buoys drift.\n' });
  await openTab(page, 'Document');
  await expect(page.getByRole('list', { name: 'Cut or guessed' })).toContainText('gone');
  await expect(page.getByRole('list', { name: 'Cut or guessed' })).toBeInViewport();
  await source(page).press('Control+End');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  const marked = proof(page).locator('[data-at-cursor]');
  await expect(marked).toHaveText('The last words.');
  await expect(marked).toBeInViewport();
  await proof(page).getByText('buoys drift').click();
  await expect(page.getByRole('combobox', { name: 'Open file' })).toHaveValue('part');
  await expect(source(page)).toBeFocused();
  await page.keyboard.type(' Slowly.');
  await expect(marked).toHaveText('One line, and buoys drift. Slowly.');
  await expect(proof(page)).toContainText('The last words.');
});
