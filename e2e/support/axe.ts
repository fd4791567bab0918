import AxeBuilder from '@axe-core/playwright';
import { expect } from './app.ts';

/** What axe finds in the page as it is, or `within` a selector: a line for each rule, its impact first. */
export async function violations(page, within?) {
  const axe = new AxeBuilder({ page });
  const found = await (within ? axe.include(within) : axe).analyze();
  return found.violations.map(
    ({ impact, id, nodes }) => `${impact} ${id}: ${nodes.map(({ html }) => html).join(' ')}`,
  );
}

/** Fails on anything that axe finds serious or critical. */
export async function expectAccessible(page, what = '', within?) {
  const serious = (await violations(page, within)).filter((line) => /^(serious|critical) /.test(line));
  expect(serious, what).toEqual([]);
}
