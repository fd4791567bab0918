import { serveDirectory } from '../src/cli/server.ts';
import { expect, open, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';

test.use({ serviceWorkers: 'allow', opensApp: false, viewport: { width: 360, height: 700 } });

test('Help opens the manual on a phone, offline and from a sub-path', async ({ page, context }) => {
  const { server, url } = await serveDirectory('dist', 0);
  await open(page, `${url}app/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  server.close();
  server.closeAllConnections();
  const errors = [];
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  await page.getByRole('button', { name: /^Help/ }).click();
  const [manual] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('link', { name: 'from a folder to a PDF' }).press('Enter'),
  ]);
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('From a folder to a PDF');
  await manual.getByRole('link', { name: 'backup', exact: true }).click();
  await expect(manual.getByRole('heading', { name: 'Backups', exact: true })).toBeInViewport();
  await expect(manual.locator('main')).toHaveCSS('font-family', /Source Serif/);
  await expectAccessible(manual);

  await manual.getByRole('link', { name: 'Contents' }).click();
  await manual.getByRole('navigation').getByRole('link', { name: 'Import and export' }).click();
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Import and export');
  expect(await manual.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  expect(errors).toEqual([]);
});
