import { readFileSync } from 'node:fs';
import { expect } from './app.ts';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

/** What axe finds in the page as it is, or `within` a selector: a line for each rule, its impact first. */
export async function violations(page, within?) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${AXE};0`);
  return page.evaluate(async (selector) => {
    const found = await axe.run(selector ?? document, { resultTypes: ['violations'], selectors: false });
    return found.violations.map(
      ({ impact, id, nodes }) => `${impact} ${id}: ${nodes.map(({ html }) => html).join(' ')}`,
    );
  }, within);
}

/** Fails on anything that axe finds serious or critical. */
export async function expectAccessible(page, what = '', within?) {
  const serious = (await violations(page, within)).filter((line) => /^(serious|critical) /.test(line));
  expect(serious, what).toEqual([]);
}
