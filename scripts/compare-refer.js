// Runs seeded jobs through GNU refer and ours, and shows each difference on the smallest job that keeps it.
// usage: npx tsx scripts/compare-refer.js [jobs] [first seed] [differences to show]
import { gnuOutput, ourOutput } from '../src/commands/refer/testing/compare.ts';
import { generateJob } from '../src/commands/refer/testing/jobs.ts';

async function differs(job) {
  const expected = gnuOutput(job);
  return expected === undefined ? undefined : expected !== (await ourOutput(job));
}

/** Drops ever shorter runs of items while `fails` holds. */
async function shrinkList(items, fails) {
  let kept = items;
  for (const size of [32, 8, 4, 3, 2, 1]) {
    for (let at = kept.length - size; at >= 0; at -= size > 4 ? size : 1) {
      const fewer = kept.toSpliced(at, size);
      if (fewer.length < kept.length && (await fails(fewer))) kept = fewer;
    }
  }
  return kept;
}

async function shrink(start) {
  const job = { ...start, files: { ...start.files } };
  const lines = (text) => text.match(/.*\n|.+/g) ?? [];
  job.input = (await shrinkList(lines(job.input), (kept) => differs({ ...job, input: kept.join('') }))).join(
    '',
  );
  for (const [name, text] of Object.entries(job.files).reverse()) {
    const fails = (kept) => differs({ ...job, files: { ...job.files, [name]: kept.join('') } });
    job.files[name] = (await shrinkList(lines(text), fails)).join('');
  }
  return job;
}

async function show(seed, job) {
  console.log(`\nseed ${seed}: ${job.env.REFER ? `REFER=${job.env.REFER} ` : ''}refer ${job.argv.join(' ')}`);
  const texts = { ...job.files, '-': job.input, GNU: gnuOutput(job), ours: await ourOutput(job) };
  for (const [name, text] of Object.entries(texts))
    if (text) console.log(`${name.padStart(6)} ${JSON.stringify(text)}`);
}

const [jobs = 20_000, first = 0, shown = 5] = process.argv.slice(2).map(Number);
let differences = 0;
let crashes = 0;
for (let seed = first; seed < first + jobs; seed++) {
  const job = generateJob(seed);
  const outcome = await differs(job);
  if (outcome === undefined) crashes++;
  else if (outcome && ++differences <= shown) await show(seed, await shrink(job));
}
console.log(`\n${jobs} jobs: ${differences} differ; GNU refer crashed on ${crashes}`);
process.exitCode = Number(differences > 0);
