import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Locator } from '@playwright/test';
import { type DatabaseShape, documentFor, queriesFor } from './database.ts';
import { type Bench, describeShape, median, type Row } from './harness.ts';
import { settledMemory } from './memory.ts';
import { type Job, outputOf, race } from './processes.ts';
import { type Stage, setStage, type Visit } from './stage.ts';

const COMMON_QUERIES = ['a', 'e', 's', 'the', 'of the', 'journal', '19'];
const REPEATS = 5;
const LONG_TASK = 50;

/** In milliseconds, or MB. */
type Figures = Record<
  | 'drop'
  | 'reload'
  | 'bareRead'
  | 'keystroke'
  | 'edit'
  | 'rebuild'
  | 'keystrokeInRebuild'
  | 'bibliography'
  | 'memory'
  | 'longestTask',
  number
>;

function p95(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.95)] ?? Number.NaN;
}

async function repeat(measureOnce: (round: number) => Promise<number>): Promise<number> {
  const values: number[] = [];
  for (let round = 0; round < REPEATS; round++) values.push(await measureOnce(round));
  return median(values);
}

async function drop({ page }: Visit, path: string): Promise<void> {
  await page.getByLabel('Add files').setInputFiles(path);
  await page.getByText(`Added ${basename(path, '.bib')}`).waitFor();
}

async function search({ page }: Visit, query: string, hits: number): Promise<void> {
  await page.getByRole('searchbox').fill(query);
  await page
    .getByRole('status')
    .getByText(new RegExp(`^${hits.toLocaleString('en-US')} of`))
    .waitFor();
}

async function editFirstRow({ page, probe }: Visit, round: number): Promise<number> {
  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  await page.getByRole('textbox', { name: 'Title', exact: true }).fill(`Edited ${round} times`);
  return probe('click', 'dialog [type=submit]', '[role=option]', `Edited ${round} times`);
}

async function tour(visit: Visit, shape: DatabaseShape, path: string, bibtex: string): Promise<Figures> {
  const { page, url, probe } = visit;
  // The first visit caches the app for use offline, which is no part of a drop.
  await page.evaluate('navigator.serviceWorker.ready.then(() => {})');
  await probe('takeLongTasks');
  await drop(visit, path);
  const dropped = await probe('sinceDrop');
  const longTasks = await probe<number[]>('takeLongTasks');

  const [query = '', ...queries] = queriesFor(shape, 7);
  await page.goto(`${url}empty.html`);
  const bareRead = await repeat(() => page.reload().then(() => probe('bareRead')));
  await page.goto(`${url}#library?${new URLSearchParams({ q: query })}`);
  await probe('sinceLoad');
  const reload = await repeat(() => page.reload().then(() => probe('sinceLoad')));

  // GNU refer's words are ASCII, so only there can it vouch for the hits.
  for (const input of shape.accented || shape.real ? [] : queries.slice(0, 3)) {
    const found = outputOf({
      by: 'gnu',
      argv: ['lookbib', 'refs'],
      folder: dirname(path),
      input: `${input}\n`,
    });
    await search(visit, `${input} `, found.toString().match(/^%T/gm)?.length ?? 0);
  }
  const keystroke = p95(await probe<number[]>('type', [...COMMON_QUERIES, ...queries]));
  await search(visit, '', shape.records);
  const memory = await settledMemory(visit.browser);
  const edit = await repeat((round) => editFirstRow(visit, round));
  await search(visit, '', shape.records);
  if ((await probe('scrollToEnd')) !== shape.records)
    throw new Error('scrolling does not reach the last row');

  const rebuild = async (typed: string[]): Promise<{ took: number; keystrokes: number[] }> => {
    await page.getByRole('tab', { name: 'Index' }).click();
    await page.getByRole('button', { name: 'Rebuild index' }).waitFor();
    await page.getByText('Index rebuilt').waitFor({ state: 'hidden' });
    return probe('rebuild', typed);
  };
  const { keystrokes } = await rebuild(queries);
  await page.getByRole('tab', { name: 'Index' }).click();
  await page.getByText('Index rebuilt').waitFor({ state: 'hidden' });
  await probe('takeLongTasks');
  const { took } = await rebuild([]);
  const bibliography = await probe(
    'click',
    '#tab-bibliography',
    '[aria-label="Formatted bibliography"] .virtual-row',
    ',',
  );
  await page.getByRole('tab', { name: 'Library' }).click();
  await drop(visit, bibtex);
  const longestTask = Math.max(0, ...longTasks, ...(await probe<number[]>('takeLongTasks')));
  return {
    drop: dropped,
    reload,
    bareRead,
    keystroke,
    edit,
    rebuild: took,
    keystrokeInRebuild: p95(keystrokes),
    bibliography,
    memory,
    longestTask,
  };
}

async function* libraryRows(bench: Bench, stage: Stage): AsyncGenerator<Row> {
  const measured: [string, Figures][] = [];
  const bibtex = join(bench.folder, 'import.bib');
  const folder = dirname(bench.database({ records: Math.min(...bench.sizes) }));
  writeFileSync(bibtex, outputOf({ by: 'us', argv: ['convert', '--to', 'bibtex', 'refs'], folder }));
  for (const shape of bench.shapes) {
    const path = bench.database(shape);
    const gnu: Job = { by: 'gnu', argv: ['indxbib', 'refs'], folder: dirname(path) };
    const indxbib = race(gnu, gnu)[0].seconds * 1000;
    const ours = await stage.visit('', (visit) => tour(visit, shape, path, bibtex));
    const size = describeShape(shape);
    const row = (
      what: string,
      figure: keyof Figures,
      against: string,
      peer: number,
      atMost?: number,
    ): Row => ({
      what: `${what}, ${size}`,
      against,
      ours: ours[figure],
      peer,
      unit: figure === 'memory' ? 'MB' : 'ms',
      atMost,
    });
    const [smallest, before] = [measured[0], measured.at(-1)];
    measured.push([size, ours]);
    if (!smallest || !before || shape.size < Math.max(...bench.sizes)) continue;
    yield row('drop to first result', 'drop', 'GNU indxbib', indxbib, 3);
    yield row('reload to first result', 'reload', 'a bare IndexedDB read', ours.bareRead, 2);
    yield row(
      'keystroke to painted results, p95',
      'keystroke',
      `at ${smallest[0]}`,
      smallest[1].keystroke,
      3,
    );
    yield row(
      'a new query during a rebuild, p95',
      'keystrokeInRebuild',
      'a keystroke at rest',
      ours.keystroke,
    );
    yield row('saving one edit', 'edit', `at ${smallest[0]}`, smallest[1].edit, 3);
    yield row('first screen of the sorted bibliography', 'bibliography', 'the index build', ours.rebuild, 3);
    yield row('memory of page and worker', 'memory', 'the text', statSync(path).size / 1e6, 2.5);
    yield row(
      'longest long task while indexing, sorting and importing',
      'longestTask',
      'a long task',
      LONG_TASK,
      1,
    );
    for (const figure of shape.accented ? [] : (['drop', 'reload', 'bibliography', 'memory'] as const)) {
      yield row(`growth of ${figure}`, figure, `at ${before[0]}`, before[1][figure], 13);
    }
  }
}

async function* documentRows(bench: Bench, stage: Stage): AsyncGenerator<Row> {
  const shape = { records: Math.min(...bench.sizes) };
  const open = (megabytes: number): Promise<[number, number]> =>
    stage.visit('', async (visit) => {
      const path = join(bench.folder, 'paper.ms');
      writeFileSync(path, documentFor(shape, megabytes * 500, megabytes * 1e6));
      await drop(visit, bench.database(shape));
      const start = performance.now();
      await visit.page.getByLabel('Add files').setInputFiles(path);
      await visit.page.getByRole('region', { name: 'Proof' }).locator('.formatted').first().waitFor();
      return [performance.now() - start, await settledMemory(visit.browser)];
    });
  const [small, large] = [await open(1), await open(10)];
  yield {
    what: 'drop to processed roff, 10 MB document',
    against: 'at 1 MB',
    ours: large[0],
    peer: small[0],
    unit: 'ms',
    atMost: 13,
  };
  yield {
    what: 'memory, 10 MB document',
    against: 'at 1 MB',
    ours: large[1],
    peer: small[1],
    unit: 'MB',
    atMost: 13,
  };
}

/** Searches in the Library tab while other work is under way, which is then stopped. */
async function meanwhileRows(bench: Bench, stage: Stage): Promise<Row[]> {
  const shape = { records: 100_000 };
  const path = bench.database(shape);
  const [bibtex, paper] = [join(bench.folder, 'large.bib'), join(bench.folder, 'keyless.ms')];
  writeFileSync(
    bibtex,
    outputOf({ by: 'us', argv: ['convert', '--to', 'bibtex', 'refs'], folder: dirname(path) }),
  );
  const citations = Array.from({ length: 5000 }, (_, n) => `.[\nwu ${[...String(n)].join(' ')}\n.]\n`);
  writeFileSync(paper, `.PP\nSee\n${citations.join('')}`);
  return stage.visit('', async (visit) => {
    const { page, probe } = visit;
    const open = (name: string): Promise<void> => page.getByRole('tab', { name }).click();
    const button = (name: string): Locator => page.getByRole('button', { name, exact: true });
    const searchWhile = async (selector: string): Promise<number> => {
      await open('Library');
      return p95(await probe<number[]>('searchWhile', selector, queriesFor(shape, 40)));
    };
    await drop(visit, path);
    await searchWhile('body');
    const peer = await searchWhile('body');
    const row = async (work: string, selector: string): Promise<Row> => ({
      what: `a new query during ${work}, p95, ${describeShape(shape)}`,
      against: 'one at rest',
      ours: await searchWhile(selector),
      peer,
      unit: 'ms',
      atMost: 3,
    });

    await open('Console');
    await page.getByRole('textbox', { name: 'Command' }).fill('sortbib refs | roffbib --csl apa');
    await button('Run').click();
    await button('Stop').waitFor();
    const tool = await row('a Console tool', '.task');
    await button('Cancel').click();

    await page.getByLabel('Add files').setInputFiles(bibtex);
    await page.getByText('Converting…').waitFor();
    const conversion = await row('a conversion', '.task');
    await page.reload();

    await page.getByLabel('Add files').setInputFiles(paper);
    await button('Stop').waitFor();
    const scans = await row('citations with no key', 'body');
    await open('Document');
    await button('Stop').click();
    return [tool, conversion, scans];
  });
}

/** The scripts that the page and its worker load to show a library. */
async function firstScreenRow(bench: Bench, stage: Stage): Promise<Row> {
  const scripts = await stage.visit('', async (visit) => {
    const { page } = visit;
    await drop(visit, bench.database({ records: Math.min(...bench.sizes) }));
    await page.reload();
    await page.getByRole('list', { name: 'Authors' }).waitFor();
    const loaded = 'performance.getEntriesByType("resource").map(({ name }) => name)';
    const lists = await Promise.all([
      page.evaluate<string[]>(loaded),
      ...page.workers().map((worker) => worker.evaluate<string[]>(loaded)),
    ]);
    return new Set(
      [...lists.flat(), ...page.workers().map((worker) => worker.url())].filter((name) =>
        name.endsWith('.js'),
      ),
    );
  });
  const sizes = [...scripts].map(
    (script) => gzipSync(readFileSync(join(stage.site, new URL(script).pathname))).length,
  );
  const ours = sizes.reduce((sum, size) => sum + size, 0) / 1000;
  return {
    what: 'gzipped JavaScript of the first screen, worker included',
    against: 'the budget',
    ours,
    peer: 170,
    unit: 'kB',
    atMost: 1,
  };
}

/** The app itself, driven in Chromium. */
export async function* measure(bench: Bench): AsyncGenerator<Row> {
  const stage = await setStage(bench);
  try {
    yield await firstScreenRow(bench, stage);
    yield* libraryRows(bench, stage);
    yield* await meanwhileRows(bench, stage);
    yield* documentRows(bench, stage);
  } finally {
    stage.close();
  }
}
