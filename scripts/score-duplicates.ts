// npx tsx scripts/score-duplicates.ts FOLDER: scores the `duplicates` command on each NAME.bib that has a NAME.groups,
// a file with the keys of one work on each line. A group of n records holds n - 1 duplicates.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { memoryFiles, runOn } from '../src/commands/run-in-memory.ts';
import { duplicates } from '../src/commands/tools/duplicates.ts';

interface Group {
  certain: boolean;
  records: { label: string }[];
}

/** The counts of duplicates: labelled, found, and falsely claimed; then the last two in certain groups alone. */
type Score = [labelled: number, found: number, wrong: number, certain: number, certainWrong: number];

async function scoreOf(folder: string, name: string): Promise<Score> {
  const lines = readFileSync(join(folder, `${name}.groups`), 'utf8').split('\n');
  const works = lines.map((line) => line.match(/\S+/g) ?? []);
  const workOf = new Map(works.flatMap((keys) => keys.map((key) => [key, keys[0]])));
  const files = memoryFiles({ set: readFileSync(join(folder, `${name}.bib`)) });
  const groups: Group[] = JSON.parse((await runOn(files, duplicates, ['--json', 'set'], {})).output);
  const score: Score = [workOf.size - new Set(workOf.values()).size, 0, 0, 0, 0];
  for (const { certain, records } of groups) {
    const distinct = new Set(records.map(({ label }) => workOf.get(label) ?? label)).size;
    score[1] += records.length - distinct;
    score[2] += distinct - 1;
    if (!certain) continue;
    score[3] += records.length - distinct;
    score[4] += distinct - 1;
  }
  return score;
}

function row(name: string, [labelled, found, wrong, certain, certainWrong]: Score): string {
  const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
  return `| ${name} | ${labelled} | ${share(found, labelled)} | ${share(found, found + wrong)} | ${certain} | ${certainWrong} |`;
}

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error('usage: tsx scripts/score-duplicates.ts FOLDER');
  process.exit(2);
}
console.log(
  '| set | duplicates | recall | precision | certain | certain but wrong |\n|---|--:|--:|--:|--:|--:|',
);
const total: Score = [0, 0, 0, 0, 0];
for (const file of readdirSync(folder).filter((name) => name.endsWith('.groups'))) {
  const name = file.slice(0, -'.groups'.length);
  const score = await scoreOf(folder, name);
  for (const [at, count] of score.entries()) total[at] = (total[at] ?? 0) + count;
  console.log(row(name, score));
}
console.log(row('all', total));
