import { addFiles, download, expect, openTab } from './app.ts';

export const sheet = (page) => page.getByRole('region', { name: 'Formatted bibliography' });
export const entries = (page) => sheet(page).getByRole('paragraph');
export const sortKeys = (page) => page.getByRole('textbox', { name: 'Sort keys' });
export const stylePicker = (page) => page.getByRole('combobox', { name: 'Style' });

export async function showBibliography(page, files) {
  await addFiles(page, files);
  await openTab(page, 'Bibliography');
  await expect(entries(page).first()).toBeVisible();
}

export function exportBibliography(page) {
  return download(page, () => page.getByRole('button', { name: 'Export bibliography' }).click());
}

/** Records in reverse order, by the authors `Name1` to `Name<count>`. */
export function recordsInReverse(count) {
  const record = (_, index) => `%A Ada Name${count - index}\n%T Tide table ${count - index}\n%D 2001\n`;
  return Array.from({ length: count }, record).join('\n');
}
