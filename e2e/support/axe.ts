import { readFileSync } from 'node:fs';
import { expect } from './app.ts';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

/**
 * What axe finds in the page as it is, or `within` a selector: a line for each rule, its impact first.
 * The dark scheme changes only colours, so only the rules about colour are run again in it.
 */
export async function violations(page, within?) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${AXE};0`);
  const run = (runOnly?) =>
    page.evaluate(
      async ([context, options]) => {
        const found = await axe.run(context ?? document, options);
        return found.violations.map(
          ({ impact, id, nodes }) => `${impact} ${id}: ${nodes.map(({ html }) => html).join(' ')}`,
        );
      },
      [within, { runOnly, resultTypes: ['violations'], selectors: false }],
    );
  const light = await run();
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = await run(['color-contrast', 'link-in-text-block']);
  await page.emulateMedia({ colorScheme: 'light' });
  return [...light, ...dark.map((line) => `${line} (dark)`)];
}

/** Fails on anything that axe finds serious or critical. */
export async function expectAccessible(page, what = '', within?) {
  const serious = (await violations(page, within)).filter((line) => /^(serious|critical) /.test(line));
  expect(serious, what).toEqual([]);
}
