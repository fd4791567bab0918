import { downloadFile, expect } from './app.ts';
import { selected } from './library.ts';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const box = (page, name) => page.getByRole('textbox', { name, exact: true });

export async function fill(page, values) {
  for (const [name, value] of Object.entries(values)) await box(page, name).fill(value);
}

export async function choose(page, title) {
  await page.getByRole('listbox', { name: 'Results' }).getByText(title).first().click();
  await expect(selected(page)).toContainText(title);
}

export async function edit(page, title, values = {}) {
  await choose(page, title);
  await button(page, 'Edit').click();
  await fill(page, values);
}

/** Presses a dialog's button, and waits for all dialogs to close. */
export async function finish(page, name) {
  await button(page, name).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

export async function expectFile(page, name, text) {
  expect((await downloadFile(page, name)).text).toBe(text);
}
