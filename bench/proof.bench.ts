// How soon an edit to prose shows in the proof, in a long paper and in a short one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { citationsFor } from './database.ts';
import { type Bench, median, type Row } from './harness.ts';
import { setStage, type Visit } from './stage.ts';

const EDITS = 9;
const SECTION_BYTES = 5000;
const PARAGRAPH = `.PP\n${'The matter has been taken up \\fImore than once\\fP, with $x sub i$ in mind.\n'.repeat(8)}`;
const DISPLAYS = '.TS\nbox;\nl n.\nnets\t1.5\nboats\t20\n.TE\n.EQ\nsum from i x sub i over n\n.EN\n';

/** Sections of paragraphs, each with a citation, a table and equations. */
function paperOf(citations: readonly string[]): string {
  const prose = PARAGRAPH.repeat(Math.floor(SECTION_BYTES / PARAGRAPH.length));
  const sections = citations.map((query) => `.NH\nA section\n${prose}.[\n${query}\n.]\n${DISPLAYS}`);
  return `.EQ\ndelim $$\n.EN\n.LP\nEdit here.\n${sections.join('')}`;
}

/** The edits are near the top, where all the rest of the paper comes after them. Every other one adds a line. */
async function editTime({ page, probe }: Visit, paths: string[]): Promise<number> {
  await page.getByLabel('Add files').setInputFiles(paths);
  await page.getByRole('tab', { name: 'Document' }).click();
  await page.getByRole('button', { name: 'Proof', exact: true }).click();
  await page.getByRole('region', { name: 'Proof' }).getByText('Edit here.').waitFor();
  await page.getByRole('textbox', { name: 'Roff source' }).getByText('Edit here.').click();
  await page.keyboard.press('End');
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    // What the last edit set going, such as the list of problems, is no part of the next.
    await page.waitForTimeout(1000);
    const shown = probe('untilChanged', '[aria-label=Proof] .formatted');
    // The probe is listening once the page has answered a later call.
    await page.evaluate('0');
    await page.keyboard.insertText(edit % 2 ? '\nmore' : ' more');
    times.push(await shown);
  }
  return median(times);
}

export async function* measure(bench: Bench): AsyncGenerator<Row> {
  const shape = { records: Math.min(...bench.sizes) };
  const stage = await setStage(bench);
  const timeAt = (bytes: number): Promise<number> => {
    const path = join(bench.folder, 'paper.ms');
    writeFileSync(path, paperOf(citationsFor(shape, bytes / SECTION_BYTES)));
    return stage.visit('', (visit) => editTime(visit, [bench.database(shape), path]));
  };
  try {
    const [peer, ours] = [await timeAt(10_000), await timeAt(300_000)];
    yield { what: 'edit to proof, 300 kB paper', against: 'at 10 kB', ours, peer, unit: 'ms', atMost: 2 };
  } finally {
    stage.close();
  }
}
