import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { hasProgram } from '../src/core/testing/peers.ts';
import { addFiles, clipboard, download, expect, loadSample, openTab, test } from './support/app.ts';
import { violations } from './support/axe.ts';
import {
  cite,
  expectSource,
  exported,
  options,
  otherFormat,
  press,
  problems,
  processed,
  proof,
  REFS,
  source,
  write,
} from './support/document.ts';

const PAPER = `.PP\nTides vary.\n${cite('fenwick tide')}So do buoys.\n${cite('buoys')}${cite('$LIST$')}`;

test('a pasted paper is processed, and exported as GNU refer would write it', async ({ page }) => {
  await write(page, '');
  await options(page).fill('-e');
  await page.evaluate((text) => navigator.clipboard.writeText(text), PAPER);
  await source(page).press('Control+v');
  const roff = await exported(page);
  expect(roff).toContain('Tides vary.\\*([.1\\*(.]\n');
  expect(roff).toContain('.]<\n');
  const shown = await processed(page);
  await expect.poll(() => shown.innerText()).toBe(roff);
  await expect(problems(page)).toHaveCount(0);
  await expect(page.getByText('$ refer -e -p refs paper.ms')).toBeVisible();
  await otherFormat(page, 'Copy roff');
  await expect.poll(() => clipboard(page)).toBe(roff);
  if (!hasProgram('refer')) return;
  writeFileSync(test.info().outputPath('refs'), REFS);
  writeFileSync(test.info().outputPath('paper.ms'), PAPER);
  const gnu = execFileSync('refer', ['-e', '-p', 'refs', 'paper.ms'], { cwd: test.info().outputDir });
  expect(roff).toBe(gnu.toString());
});

test('an ambiguous citation is made unique by a click, and an unresolved one is offered what is near', async ({
  page,
}) => {
  await write(page, `See\n${cite('# fenwick')}and\n${cite('fenwik tide')}`);
  await expect(problems(page)).toContainText([
    /line 2: .*matches 2 references/,
    /line 6: no reference matches/,
  ]);
  await problems(page).first().getByRole('button', { name: 'Salt Roads' }).click();
  await expect(problems(page)).toHaveCount(1);
  await source(page).locator('.cm-lintRange-error', { hasText: 'fenwik' }).hover();
  await page.locator('.cm-tooltip').getByRole('button', { name: 'Tide Tables' }).click();
  await expect(problems(page)).toHaveCount(0);
  await expectSource(page, `See\n${cite('# Fenwick Roads 2001')}and\n${cite('Fenwick Tables 2001')}`);
  await source(page).getByText('Fenwick Roads').hover();
  await expect(page.locator('.cm-tooltip')).toContainText('Salt Roads');
});

test('the work that a citation lacks is added from its problem', async ({ page }) => {
  await write(page, `See\n${cite('nets')}`);
  await problems(page).getByRole('button', { name: 'Add the work' }).click();
  await page.getByRole('textbox', { name: 'Title', exact: true }).fill('Nets');
  await press(page, 'Save');
  await expect(problems(page)).toHaveCount(0);
  await expect(proof(page)).toContainText('Nets');
});

test('a sentence is not lost to troff, and no message covers the warning', async ({ page }) => {
  await write(page, "'Neap' tides are low.\nTides vary");
  await expect(problems(page)).toContainText([/line 1: troff will take “'Neap' tides/]);
  await press(page, 'Export roff');
  const toast = page.locator('.toast').last();
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 720 });
    await problems(page).scrollIntoViewIfNeeded();
    const [over, under] = [await toast.boundingBox(), await problems(page).boundingBox()];
    expect(over.x + over.width <= under.x || over.y >= under.y + under.height - 1).toBe(true);
  }
  await press(page, 'Keep it as text');
  await source(page).press('Control+End');
  await source(page).press('Control+k');
  await page.getByRole('combobox', { name: 'Find a work' }).fill('tide');
  await page.keyboard.press('Enter');
  await expect(source(page)).toContainText('Fenwick Tables');
  await page.keyboard.type('. So do buoys.');
  await expectSource(
    page,
    `\\&'Neap' tides are low.\nTides vary.\n${cite('Fenwick Tables 2001')}So do buoys.`,
  );
  await expect(problems(page)).toHaveCount(0);
});

test('a work that no keywords single out is cited by its own fields', async ({ page }) => {
  const refs = '%A Bo Dale\n%T Reefs II\n%K dale01b\n\n%A Bo Dale\n%T Reefs\n%K dale01\n';
  await write(page, `See\n${cite('dale01')}`, { refs });
  await problems(page).getByRole('button', { name: 'Write out its fields' }).click();
  await expect(problems(page)).toHaveCount(0);
  expect(await exported(page)).toContain('.ds [T Reefs\n');
});

test('a citation that GNU refer would miss gets a note and a cure', async ({ page }) => {
  await write(page, `See\n${cite('moller')}`);
  await expect(problems(page)).toContainText(["GNU refer would miss 'moller'"]);
  await problems(page).getByRole('button', { name: 'Buoys' }).click();
  await expect(problems(page)).toHaveCount(0);
  await expect(await processed(page)).toContainText('.ds [T Buoys of the North');
});

test('bad commands, options and an unclosed citation are named where they stand', async ({ page }) => {
  await write(page, '.R1\nsort; frob\n.R2\nSee\n.[\nbuoys\n');
  await expect(problems(page)).toContainText([
    /line 2: there is no command 'frob'/,
    /line 5: .*no \.\] line/,
  ]);
  await expect(source(page).locator('.cm-lintRange-error').first()).toHaveText('frob');
  await press(page, 'line 2');
  await page.keyboard.type('X');
  await expect(source(page)).toContainText('sort; Xfrob');
  await options(page).fill('-z');
  await expect(problems(page).first()).toContainText('unknown option -z');
  await press(page, 'Export roff');
  await expect(page.getByText('Mend the options first')).toBeVisible();
});

test('a work can be clicked while the list is catching up with the typing', async ({ page }) => {
  await write(page, 'Tides\n.[\n');
  await page.keyboard.type('fenwick tide');
  await page.getByRole('option', { name: 'Tide Tables' }).hover();
  await page.keyboard.type(' ');
  await page.mouse.down();
  await expect(source(page)).toContainText('Fenwick Tables 2001');
  await expect(page.getByRole('option', { name: 'Tide Tables' })).toBeHidden();
});

test('completion and the shortcut insert citations of each form', async ({ page }) => {
  await write(page, 'Tides\n.[\n');
  await page.keyboard.type('fenwick ti');
  await page.getByRole('option', { name: 'Tide Tables' }).click();
  await source(page).press('Control+k');
  await page.keyboard.type('sal');
  await page.getByRole('radio', { name: 'Narrative' }).check();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.type('agrees');
  await source(page).press('Control+k');
  await page.keyboard.type('tid');
  await page.keyboard.press('Shift+Enter');
  await expect(page.getByRole('option', { name: 'Tide Tables' }).locator('svg')).toBeVisible();
  await page.keyboard.type('buo');
  await page.getByRole('textbox', { name: 'Page of Möller 1987' }).fill('4');
  await page.keyboard.press('Enter');
  const tables = cite('Fenwick Tables 2001');
  await expectSource(
    page,
    `Tides\n${tables}Fenwick\n${cite('# Fenwick Roads 2001')}agrees\n${tables}.[\\&\n[] M\\(:oller Buoys 1987\n.], p. 4\n`,
  );
  await expect(source(page)).toBeFocused();
  await expect(problems(page)).toHaveCount(0);
});

test('the controls and the text of the options keep in step', async ({ page }) => {
  await write(page, PAPER);
  await options(page).fill('-eP');
  await press(page, 'More settings');
  await page.getByRole('checkbox', { name: /^-P / }).uncheck();
  await page.getByRole('textbox', { name: 'Value of -l' }).pressSequentially('3,2x');
  await page.getByRole('checkbox', { name: 'refs', exact: true }).check();
  await expect(options(page)).toHaveValue('-e -l3,2 -p refs');
  await expect(await processed(page)).toContainText('Fen01a');
});

test('a list of references with nothing collected is cured by -e', async ({ page }) => {
  await write(page, `See\n${cite('buoys')}${cite('$LIST$')}`);
  await press(page, 'Add -e');
  await expect(options(page)).toHaveValue('-e');
  await expect(problems(page)).toHaveCount(0);
});

test('two works with one label are cured by a preset, whose expression shows its result', async ({
  page,
}) => {
  await write(page, `See\n${cite('tide')}and\n${cite('salt')}`);
  await options(page).fill('-S');
  await press(page, 'Use author and date labels');
  await expect(proof(page)).toContainText('See (Fenwick, 2001a)');
  await expect(problems(page)).toHaveCount(0);
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('label A.n.u+3%a');
  await expect(page.getByRole('group', { name: 'Labels' })).toHaveText('FENaFENb');
});

test('the author and date preset leaves names as APA has them', async ({ page }) => {
  await write(page, `.PP\nSee\n${cite('tides')}`, {
    refs: '%A Ada Fenwick\n%A Bo Marsh\n%T Tides\n%D 2001\n',
  });
  await press(page, 'Citation labels');
  await page.getByRole('menuitem', { name: 'Author and date' }).click();
  await page.getByRole('combobox', { name: 'Style' }).selectOption({ label: 'APA 7' });
  await expect(proof(page)).toContainText('Fenwick, A., & Marsh, B. (2001)');
});

test('commands in a sourced file are pointed out, and read on request', async ({ page }) => {
  await addFiles(page, {
    'main.ms': `.so labels\nSee\n${cite('tide')}`,
    labels: '.R1\nlabel "A.n D.y"\n.R2\n',
    refs: REFS,
  });
  await openTab(page, 'Document');
  await expect(problems(page)).toContainText(['labels has an .R1 block']);
  await press(page, 'Add --soelim');
  await expect(await processed(page)).toContainText('Fenwick2001');
});

test('a job of several files is put in order by keyboard, and its problems lead to their files', async ({
  page,
}) => {
  await addFiles(page, {
    refs: REFS,
    one: '.PP\nOne\n',
    two: `.PP\nTwo\n${cite('kelp')}`,
    head: '.TL\nHead\n',
  });
  await openTab(page, 'Document');
  await expect(page.getByRole('combobox', { name: 'Open file' })).toHaveValue('two');
  await page.getByRole('combobox', { name: 'Open file' }).selectOption('one');
  await press(page, 'Files in this paper…');
  await press(page, 'Put in all 2');
  await page.getByRole('button', { name: 'Move head up' }).focus();
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowUp');
  await press(page, 'Use these files');
  await expect(options(page)).toHaveValue('head one two');
  await expect(await processed(page)).toContainText(/Head.*One.*Two/s);
  await press(page, 'two, line 3');
  await expect(source(page)).toContainText('kelp');
  await expect(source(page)).toBeFocused();
  await page.reload();
  await expect(source(page)).toContainText('kelp');
  await expect(options(page)).toHaveValue('head one two');
});

test('the proof links labels to references, and the export can carry its style, in ASCII', async ({
  page,
}) => {
  await write(page, `.TL\nŁódź <b>\n${PAPER}`);
  await page.getByRole('combobox', { name: 'Style' }).selectOption('apa');
  await press(page, 'More settings');
  await page.getByRole('checkbox', { name: 'ASCII only' }).check();
  await expect(options(page)).toHaveValue('--style apa --ascii');
  await expect(proof(page).getByRole('heading', { name: 'Łódź <b>' })).toBeVisible();
  await proof(page).getByRole('link', { name: 'Fenwick' }).click();
  await expect(proof(page).getByRole('paragraph').filter({ hasText: 'Fenwick, A. (2001)' })).toBeFocused();
  const roff = await exported(page);
  expect(roff).toMatch(/^\.de1? \]\[/m);
  expect(roff).toContain('\\[u0141]');
  expect(roff).not.toMatch(/[^\0-~]/);
  const { text } = await download(page, () => otherFormat(page, 'Cited records'));
  expect(text).toBe(REFS.split('\n\n').toSpliced(1, 1).join('\n\n'));
});

test('a long paper is shown in parts that follow the cursor, and is exported whole', async ({
  page,
  appUrl,
}) => {
  const long = `${'.PP\nA line of the paper\n'.repeat(40_000)}The end\n${cite('tide')}`;
  await addFiles(page, { refs: REFS, 'long.ms': long });
  // Straight to the roff, since the proof of so many paragraphs takes seconds.
  await page.goto(`${appUrl}#document?view=roff`);
  const shown = await processed(page);
  await expect(page.getByText('Part 1 of 4')).toBeVisible();
  await source(page).press('Control+End');
  await expect(shown.getByText('.ds [T Tide Tables')).toBeInViewport();
  expect((await exported(page)).length).toBeGreaterThan(long.length);
});

test('the tab is accessible, lets Tab through, and fits a phone', async ({ page }) => {
  await loadSample(page);
  await openTab(page, 'Document');
  await source(page).press('Control+End');
  await page.keyboard.insertText(cite('the'));
  await press(page, 'More settings');
  await expect(page.getByText('Choose one')).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await source(page).press('Tab');
  await expect(source(page)).not.toBeFocused();
  await page.setViewportSize({ width: 375, height: 740 });
  await expect(page.getByRole('heading', { name: 'On Citing' })).toBeVisible();
  expect(await violations(page)).toEqual([]);
  expect(await page.getByRole('tabpanel').evaluate((panel) => panel.scrollWidth)).toBeLessThanOrEqual(375);
  await expect(source(page)).toBeHidden();
  await proof(page).getByText('The wish for a private library').click();
  await expect(source(page)).toBeFocused();
  await expect(proof(page)).toBeHidden();
  await press(page, 'Settings');
  for (const opener of ['Cite', 'New', 'Files in this paper…']) {
    await press(page, opener);
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Escape');
  }
});
