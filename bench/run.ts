import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench, type Benchmark, type Row } from './harness.ts';
import { readReferences } from './real-text.ts';

// npm run bench -- [NAME...] [--sizes 10000,100000] [--database FILE-OR-FOLDER]
// Runs bench/NAME.bench.ts, or all, and prints a Markdown table.

const ENDING = '.bench.ts';

function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

function formatRow({ what, against, ours, peer, unit, atMost }: Row): string {
  const ratio = ours / peer;
  const goal = atMost === undefined ? '' : `${figure(atMost)}, ${ratio <= atMost ? 'met' : '**not met**'}`;
  return `| ${what} | ${figure(ours)} ${unit} | ${against} | ${figure(peer)} ${unit} | ${figure(ratio)} | ${goal} |`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sizes: { type: 'string', default: '10000,100000,1000000' }, database: { type: 'string' } },
});
const known = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(ENDING))
  .map((file) => file.slice(0, -ENDING.length));
const sizes = values.sizes.split(',').map(Number);
if (
  positionals.some((name) => !known.includes(name)) ||
  !sizes.every((size) => Number.isInteger(size) && size > 0)
) {
  console.error(`usage: npm run bench -- [${known.join('|')}]... [--sizes N,N...] [--database PATH]`);
  process.exit(2);
}

const bench = new Bench(sizes.sort((a, b) => a - b));
try {
  if (values.database) bench.real = readReferences(values.database, bench.folder);
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 1e9)} GB, Node ${process.version}\n`,
  );
  console.log('| what | ours | against | theirs | ratio | goal: at most |\n|---|--:|---|--:|--:|---|');
  for (const name of positionals.length > 0 ? positionals : known) {
    const { measure }: { measure: Benchmark } = await import(`./${name}${ENDING}`);
    for await (const row of measure(bench)) console.log(formatRow(row));
  }
} finally {
  bench.close();
}
