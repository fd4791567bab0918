import AxeBuilder from '@axe-core/playwright';
import { expect } from './app.ts';

/** Fails on anything that axe finds serious or critical in the page as it is. */
export async function expectAccessible(page, what = '') {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`),
    what,
  ).toEqual([]);
}
