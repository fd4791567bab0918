// How many entries of `convert | roffbib --csl` are citeproc-js's own for the original items, white space aside.
//
//   npm run build && npx tsx scripts/compare-csl.ts ITEMS.json [--styles N] [--seed N] [--show N] [STYLE...]
//
// Without names, it draws N styles from the catalogue. It fails if fewer than 95% of all entries are equal.

/// <reference path="../src/core/styles/csl/citeproc.d.ts" />
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import citeproc from 'citeproc';
import { Catalogue } from '../src/core/styles/csl/catalogue.ts';
import { cleanItem } from '../src/core/styles/csl/item.ts';
import { layoutOf, loadStyle } from '../src/core/styles/csl/style.ts';
import { catalogueFolder } from './csl-catalogue.ts';

const GOAL = 0.95;
const BIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    styles: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    show: { type: 'string', default: '0' },
  },
});
const [file = '', ...named] = positionals;
const originals: object[] = JSON.parse(readFileSync(file, 'utf8'));
const items = originals.map(cleanItem);
const catalogue = new Catalogue(async (name) => readFileSync(join(catalogueFolder(), name)));
const readFile = (name: string): string | undefined =>
  existsSync(name) ? readFileSync(name, 'utf8') : undefined;

function tool(argv: string[], input = ''): string {
  return execFileSync(process.execPath, [BIN, ...argv], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: 'pipe',
  });
}

async function drawnStyles(): Promise<string[]> {
  const lot = (name: string): string => createHash('sha256').update(`${values.seed} ${name}`).digest('hex');
  const names = (await catalogue.index()).styles.map(({ name }) => `${lot(name)} ${name}`).sort();
  return names.slice(0, Number(values.styles)).map((name) => name.replace(/.* /, ''));
}

/** Undefined if the style has no bibliography. */
async function expectedEntries(name: string): Promise<string[] | undefined> {
  const style = structuredClone(await loadStyle(name, undefined, { catalogue, readFile }));
  if (!layoutOf(style).hasBibliography) return undefined;
  const sys = {
    retrieveItem: (id: string) => ({ ...items[Number(id.slice(1))], id }),
    retrieveLocale: (tag: string) => style.locales[tag] ?? style.locales[style.language],
  };
  const engine = new citeproc.Engine(sys, style.root, style.language, true);
  engine.setOutputFormat('text');
  engine.updateItems(items.map((_, at) => `i${at}`));
  return engine.makeBibliography()[1].map((entry) => entry.replace(/\s+/g, ' ').trim());
}

/** One entry out of its place would change the numbers of all between, so numbers are not compared. */
function comparable(entry: string): string {
  return entry
    .replace(/^\W*\d+/, '')
    .replace(/\s/g, '')
    .normalize();
}

function missingFrom(entries: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const key of others.map(comparable)) left.set(key, (left.get(key) ?? 0) + 1);
  return entries.filter((entry) => {
    const count = left.get(comparable(entry)) ?? 0;
    left.set(comparable(entry), count - 1);
    return count <= 0;
  });
}

function nearest(entry: string, others: readonly string[]): string {
  const words = new Set(entry.split(' '));
  const shared = (other: string): number =>
    other.split(' ').reduce((sum, word) => sum + (words.has(word) ? 1 : -0.5), 0);
  return others.toSorted((a, b) => shared(b) - shared(a))[0] ?? '';
}

const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`.padStart(6);

citeproc.debug = () => {};
const database = tool(['convert', file]);
const cleaned = items.filter((item, at) => JSON.stringify(item) !== JSON.stringify(originals[at]));
console.log(`${cleaned.length} of ${items.length} items are malformed, and are cleaned for both`);
let [equal, total] = [0, 0];
for (const name of named.length > 0 ? named : await drawnStyles()) {
  const expected = await expectedEntries(name);
  if (!expected) continue;
  const ours = tool(['roffbib', '--csl', name], database)
    .split('\n\n')
    .map((entry) => entry.replace(/\s+/g, ' ').trim());
  const [missing, extra] = [missingFrom(expected, ours), missingFrom(ours, expected)];
  equal += expected.length - missing.length;
  total += expected.length;
  console.log(`${percent(expected.length - missing.length, expected.length)} of ${expected.length}  ${name}`);
  const every = Math.ceil(missing.length / Number(values.show));
  for (const entry of missing.filter((_, at) => (at + 1) % every === 0)) {
    console.log(`  citeproc-js: ${entry}\n  ours:        ${nearest(entry, extra)}`);
  }
}
console.log(`${percent(equal, total)} of ${total}  in all`);
process.exitCode = Number(!(equal / total >= GOAL));
