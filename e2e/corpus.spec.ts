import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { hasProgram, sharedPath } from '../src/core/testing/peers.ts';
import { expect, openTab, test } from './support/app.ts';
import { exported, options, processed, source } from './support/document.ts';
import { expectCount } from './support/main-job.ts';

const folder = sharedPath('corpus/docs/v7-awk');

test("the awk paper, with Bell Labs' own list, comes out as from GNU refer, and typesets", async ({
  page,
}) => {
  test.skip(!folder || !hasProgram('refer'), 'needs the real files, and groff');
  await page.getByLabel('Add files').setInputFiles(`${folder}/Rv7man`);
  await expectCount(page, 'kernighan cherry', 1, 43);
  await page.reload();
  await expect(page.getByRole('status')).toHaveText('1 of 43 references');

  await openTab(page, 'Document');
  await source(page).click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(`${folder}/awk`, 'utf8'));
  await page.keyboard.press('Control+v');
  await options(page).fill('-e');
  await expect(await processed(page)).toContainText('.]<');
  const ours = await exported(page);

  // GNU takes the line `.]` that wraps a record for part of its last field.
  const gnu = execFileSync('refer', ['-e', '-p', 'Rv7man', 'awk'], { cwd: folder, encoding: 'utf8' }).replace(
    /^(\.ds .*) \.\]$/gm,
    '$1',
  );
  expect(ours.replace(/^(\.lf \d+) paper\.ms$/gm, '$1 awk')).toBe(gnu);
  const typeset = spawnSync('groff', ['-ms', '-Tutf8', '-P-cbou'], { input: ours, encoding: 'utf8' });
  expect(typeset.status).toBe(0);
  expect(typeset.stdout.replace(/\s+/g, ' ')).toContain('M. E. Lesk, “Lex');
});
