import { execFileSync } from 'node:child_process';
import { hasProgram } from '../src/core/testing/peers.ts';
import { expect, test } from './support/app.ts';
import { recordsInReverse, showBibliography } from './support/bibliography.ts';

/** Stands in for the print dialog: it sends the same events, and notes the text that would be printed. */
function catchPrinting(page) {
  return page.evaluate(() => {
    window.print = () => {
      dispatchEvent(new Event('beforeprint'));
      window.printed = [...document.querySelectorAll('.bib-paper p')].map((entry) => entry.textContent);
      dispatchEvent(new Event('afterprint'));
    };
  });
}

for (const count of [60, 400]) {
  test(`the browser’s own command prints all of ${count} references, and nothing else`, async ({ page }) => {
    test.skip(!hasProgram('pdftotext'), 'needs pdftotext');
    await showBibliography(page, { many: recordsInReverse(count) });
    const expected = Array.from(
      { length: count },
      (_, at) => `Name${at + 1}, Ada, “Tide table ${at + 1},” 2001.`,
    );
    await expect(async () => {
      const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: await page.pdf() }).toString();
      const lines = text.split('\n').map((line) => line.trim());
      const isPageNumber = (line) => /^\d*$/.test(line);
      expect(lines.filter((line) => !isPageNumber(line))).toEqual(expected);
    }).toPass();
  });
}

test('a list too long to keep ready says so on paper, and Ctrl+P waits for all of it', async ({ page }) => {
  test.slow();
  await showBibliography(page, { many: recordsInReverse(10_001) });
  await catchPrinting(page);
  await page.evaluate(() => window.print());
  expect(await page.evaluate(() => window.printed)).toEqual([
    expect.stringContaining('Use the Print button'),
  ]);
  await page.keyboard.press('ControlOrMeta+p');
  await expect.poll(() => page.evaluate(() => window.printed.length), { timeout: 200_000 }).toBe(10_001);
});

test('the Print button prints the list in the chosen style', async ({ page }) => {
  await showBibliography(page, { many: recordsInReverse(150) });
  await catchPrinting(page);
  await page.getByRole('combobox', { name: 'Style' }).selectOption('IEEE');
  await page.getByRole('button', { name: 'Print' }).click();
  await expect.poll(() => page.evaluate(() => window.printed?.at(-1))).toMatch(/^\[150\] A\. Name150/);
});
