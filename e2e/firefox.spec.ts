import { writeFileSync } from 'node:fs';
import { launch } from 'puppeteer-core';
import { onPath } from '../scripts/chromium.ts';
import { expect, test } from './support/app.ts';

const firefox = onPath('firefox-esr', 'firefox');

test('the main job runs in Firefox, over WebDriver BiDi', async ({ appUrl }, info) => {
  test.skip(!firefox && !process.env.REQUIRE_PEERS, 'Firefox is not installed');
  test.slow();
  writeFileSync(
    info.outputPath('refs'),
    '%A Ida Möller\n%T Tide Tables\n%D 2001\n\n%A Li Wu\n%T Lattices\n%D 1988\n',
  );
  const browser = await launch({ browser: 'firefox', executablePath: firefox, timeout: 90_000 });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const textOf = (selector) =>
      expect.poll(() => page.evaluate((found) => document.querySelector(found)?.textContent ?? '', selector));
    await page.goto(appUrl);
    await (await page.waitForSelector('input[type=file]')).uploadFile(info.outputPath('refs'));
    await (await page.waitForSelector('input[type=search]')).type('moller tid');
    await textOf('[role=status]').toBe('1 of 2 references');
    await page.reload();
    await textOf('[role=status]').toBe('1 of 2 references');

    await page.click('#tab-bibliography');
    await textOf('[aria-label="Formatted bibliography"]').toMatch(/Möller, Ida.*Wu, Li/);
    await page.click('#tab-document');
    await (await page.waitForSelector('>>> [aria-label="Roff source"]')).click();
    await page.keyboard.type('See\n.[\nlattices 1988\n.]\n');
    await textOf('[aria-label="Proof"]').toContain('Li Wu');

    // The file is taken as it is handed to the browser.
    await page.evaluate(() => {
      URL.createObjectURL = (blob) => {
        void blob
          .text()
          .then((text) =>
            document.body.append(Object.assign(document.createElement('output'), { textContent: text })),
          );
        return location.href;
      };
      HTMLAnchorElement.prototype.click = () => {};
    });
    await page.click('::-p-text(Export roff)');
    await textOf('body > output').toContain('See\\*([.1\\*(.]\n.ds [F 1\n.]-\n.ds [A Li Wu\n');
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
