import { addFiles, clipboard, download, expect, loadSample, openTab, test } from './support/app.ts';
import { expectAccessible } from './support/axe.ts';
import { runLine } from './support/console.ts';

/** What shows that each tab has filled. */
const TABS = {
  Library: (page) => page.getByRole('listbox', { name: 'Results' }).getByRole('option').first().waitFor(),
  Bibliography: (page) => page.getByText('Knuth').locator('visible=true').first().waitFor(),
  Document: (page) => page.getByRole('region', { name: 'Proof' }).getByText('Bush').first().waitFor(),
  Index: (page) => page.getByText('Distinct keys').first().waitFor(),
  Console: (page) => runLine(page, 'help; cat none'),
};

for (const [device, viewport] of Object.entries({
  desktop: { width: 1280, height: 800 },
  phone: { width: 360, height: 700 },
})) {
  test(`every tab fits the screen and satisfies axe: ${device}`, async ({ page }) => {
    test.slow();
    await page.setViewportSize(viewport);
    await expectAccessible(page, 'the empty library');
    await loadSample(page);
    await addFiles(page, { empty: '', 'more.bib': '@book{a, title={Tides}, shelf={7}}' });
    await expectAccessible(page, 'the report on a drop');
    await page.getByRole('button', { name: 'Dismiss report' }).click();
    for (const [tab, filled] of Object.entries(TABS)) {
      await openTab(page, tab);
      await filled(page);
      await expectAccessible(page, tab);
      const overflow = await page
        .getByRole('tabpanel')
        .evaluate((panel) => Math.max(panel.scrollWidth, document.body.scrollWidth) - innerWidth);
      expect(overflow, tab).toBe(0);
    }
    await page.getByRole('button', { name: 'Storage and backup' }).click();
    await expectAccessible(page, 'storage');
  });
}

test('the main job can be done from the keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  const tabTo = async (name) => {
    const target = page.getByRole('button', { name, exact: true });
    await target.waitFor();
    for (let n = 0; n < 40 && !(await target.evaluate((button) => button === document.activeElement)); n++)
      await keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await tabTo('Load sample');
  await keyboard.press('Enter');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await keyboard.type('plass');
  await expect(page.getByRole('status')).toHaveText('1 of 20 references');
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect.poll(() => clipboard(page)).toMatch(/^\.\[\n.*Knuth.*\n\.\]/);

  await keyboard.press('Alt+3');
  await expect(page.getByRole('textbox', { name: 'Roff source' })).toBeFocused();
  await keyboard.press('Control+End');
  await keyboard.type('Lines are broken well.\n');
  await keyboard.press('Control+v');
  await tabTo('Export roff');
  expect((await download(page, () => keyboard.press('Enter'))).text).toContain(
    '.ds [T Breaking Paragraphs into Lines',
  );

  await keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Export roff' })).toBeFocused();
  await keyboard.press('/');
  await expect(page.getByRole('searchbox')).toBeFocused();
});

test('arrow keys move between the tabs, and the URL and the Back button follow', async ({ page }) => {
  await page.getByRole('tab', { name: 'Library' }).press('ArrowLeft');
  await expect(page.getByRole('tab', { name: 'Console', selected: true })).toBeFocused();
  await page.reload();
  await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Console');
  await page.goBack();
  await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Library');
});
