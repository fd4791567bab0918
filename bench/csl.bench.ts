// The page under a CSL style, against the same page under a macro style.

import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Page } from '@playwright/test';
import { citationsFor, queriesFor } from './database.ts';
import { type Bench, median, type Row } from './harness.ts';
import { setStage, type Visit } from './stage.ts';

const SHAPE = { records: 10_000 };
const WORKS = 150;
const CITATIONS = 200;
const EDITS = 9;
/** Each kind of style: its macros, and its official CSL. */
const PAIRS = [
  ['apa', 'apa'],
  ['ieee', 'ieee'],
  ['chicago', 'chicago-fullnote-bibliography'],
];

const queries = citationsFor(SHAPE, WORKS + EDITS);

/** It starts with a word to type after, and a citation to change. */
function paper(): string {
  const sentence = (at: number): string =>
    `${at % 5 === 0 ? '.PP\n' : ''}Something more is said of it, at about the length of a sentence.\n.[\n${queries[at % WORKS]}\n.]\n`;
  return `.PP\nProse\n.[\n${queries[0]}\n.]\n${Array.from({ length: CITATIONS - 1 }, (_, at) => sentence(at + 1)).join('')}`;
}

/** From the last input until the proof has changed and is painted, in milliseconds. */
async function untilShown(page: Page, edit: () => Promise<void>): Promise<number> {
  await page.evaluate(`globalThis.shown = probe.untilChanged('[aria-label=Proof] .reading'), 0`);
  await edit();
  const took = await page.evaluate<number>('shown');
  await page.waitForTimeout(500);
  return took;
}

/** Each edit to the citation brings in a new work ahead of nearly all the others, which is the costly kind. */
async function typing(
  { page }: Visit,
  files: string[],
  options: string,
): Promise<{ prose: number; citation: number }> {
  await page.getByLabel('Add files').setInputFiles(files);
  await page.getByRole('tab', { name: 'Document' }).click();
  await page.getByRole('textbox', { name: 'Options' }).fill(options);
  await page.getByRole('button', { name: 'Proof', exact: true }).click();
  await page.getByRole('region', { name: 'Proof' }).getByText('Prose').waitFor();
  await page.waitForTimeout(8000);
  const { keyboard } = page;
  const times = { prose: [] as number[], citation: [] as number[] };
  await page.getByRole('textbox', { name: 'Roff source' }).focus();
  for (const query of queries.slice(WORKS)) {
    for (const key of ['Control+Home', 'ArrowDown', 'End']) await keyboard.press(key);
    times.prose.push(await untilShown(page, () => keyboard.insertText('x')));
    for (const key of ['ArrowDown', 'ArrowDown', 'Home', 'Shift+End']) await keyboard.press(key);
    times.citation.push(await untilShown(page, () => keyboard.insertText(query)));
  }
  return { prose: median(times.prose), citation: median(times.citation) };
}

async function listRows({ page, probe }: Visit, database: string): Promise<Row[]> {
  const searches = queriesFor(SHAPE, 3);
  await page.getByLabel('Add files').setInputFiles(database);
  await probe('sinceDrop');
  await page.getByRole('tab', { name: 'Bibliography' }).click();
  await page.getByRole('button', { name: 'All styles' }).click();
  await page.getByRole('dialog').getByRole('combobox').fill('apa');
  await page.getByRole('region', { name: 'Sample' }).getByText('In the text').waitFor();
  const start = performance.now();
  const first = await probe('click', 'dialog [type=submit]', '.bib-sheet', 'being formatted');
  await page.getByRole('tab', { name: 'Library' }).click();
  const during = median(await probe<number[]>('type', searches));
  const progress = page.getByRole('progressbar', { name: 'Formatting' });
  if (!(await progress.isVisible())) throw new Error('the list was formatted before the searches ended');
  await progress.waitFor({ state: 'hidden', timeout: 1_200_000 });
  const whole = performance.now() - start;
  const idle = median(await probe<number[]>('type', searches));
  const list = `${SHAPE.records.toLocaleString('en-US')} references in CSL apa`;
  return [
    { what: `${list}: first screen`, against: 'the whole list', ours: first, peer: whole, unit: 'ms' },
    { what: `${list}: a search meanwhile`, against: 'afterwards', ours: during, peer: idle, unit: 'ms' },
  ];
}

export async function* measure(bench: Bench): AsyncGenerator<Row> {
  const stage = await setStage(bench);
  const database = bench.database(SHAPE);
  const files = [database, join(dirname(database), 'paper.ms')];
  writeFileSync(files[1] ?? '', paper());
  try {
    for (const [macros, csl] of PAIRS) {
      const peer = await stage.visit('', (visit) => typing(visit, files, `--style ${macros}`));
      const ours = await stage.visit('', (visit) => typing(visit, files, `--csl ${csl}`));
      for (const part of ['prose', 'citation'] as const) {
        const what = `${CITATIONS} citations, --csl ${csl}: an edit to ${part === 'prose' ? part : 'a citation'}`;
        yield {
          what,
          against: `--style ${macros}`,
          ours: ours[part],
          peer: peer[part],
          unit: 'ms',
          atMost: 2,
        };
      }
    }
    yield* await stage.visit('', (visit) => listRows(visit, database));
  } finally {
    stage.close();
  }
}
