import { expect, test } from './support/app.ts';
import { violations } from './support/axe.ts';
import { proof, source, write } from './support/document.ts';

const PAPER = `.EQ\ndelim $$\n.EN\n.LP\nHalf is $1 over 2$.
.TS\nallbox tab(:);\nc s\nl n.\nCatch\n.TH\ncod:1.5\n.TE
.PS\nbox "net"\n.PE\n.so missing\n.LP\nEnd`;

test('the proof draws tables, mathematics and placeholders, and follows an edit', async ({ page }) => {
  await write(page, PAPER);
  const [top, bottom] = await Promise.all(
    [0, 1].map((at) => proof(page).locator('mfrac > mn').nth(at).boundingBox()),
  );
  expect(top.y + top.height).toBeLessThanOrEqual(bottom.y);
  await expect(proof(page).getByRole('columnheader', { name: 'Catch' })).toHaveAttribute('colspan', '2');
  await expect(proof(page).getByRole('cell')).toHaveText(['cod', '1.5']);
  await expect(proof(page).getByText('Cannot include missing', { exact: false }).first()).toBeVisible();
  await expect(proof(page).getByText('box "net"')).toBeHidden();
  await proof(page).getByText('Picture').click();
  await expect(proof(page).getByText('box "net"')).toBeVisible();
  expect(await violations(page)).toEqual([]);

  await source(page).press('ControlOrMeta+End');
  await page.keyboard.type('ed.');
  await expect(proof(page).getByText('Ended.')).toBeVisible();
});
