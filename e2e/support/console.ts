import { expect } from './app.ts';

export async function typeLine(page, line) {
  const box = page.getByRole('textbox', { name: 'Command' });
  await box.fill(line);
  await box.press('Enter');
}

/** Runs a line on a cleared screen, and gives what it printed and its exit status. */
export async function runLine(page, line) {
  const log = page.getByRole('log', { name: 'Output' });
  await typeLine(page, 'clear');
  await typeLine(page, line);
  await expect(log).toContainText(line);
  await expect(log).toHaveAttribute('aria-busy', 'false');
  const printed = async (stream) => (await log.locator(`[data-stream=${stream}]`).allTextContents()).join('');
  const status = Number(/exit status (\d+)/.exec(await printed('remark'))?.[1] ?? 0);
  return { output: await printed('output'), messages: await printed('messages'), status };
}
