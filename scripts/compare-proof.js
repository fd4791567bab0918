// Compares the words of each paper's proof with those of groff's PDF, and prints the share of each that the other has.
// usage: node scripts/compare-proof.js [--words] [--html FOLDER] [PAPER...]
// A paper is a roff file, or a folder whose file `cmd` has refer's arguments. The default is ../shared/corpus/docs/*.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';

const GOAL = 0.97;

// Vite loads the macro files that the proof imports.
const vite = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
  logLevel: 'error',
});
const load = (path) => vite.ssrLoadModule(resolve(import.meta.dirname, '../src/core', path));
const { Prover, withUnresolvedMarked } = await load('proof/proof.ts');
const { parseArguments } = await load('../commands/options.ts');
const { REFER_OPTIONS } = await load('../commands/refer/options.ts');
const { processDocuments } = await load('../commands/refer/process.ts');
const { readText } = await load('../commands/read.ts');
const { disk } = await load('../cli/disk.ts');
const { htmlPage, toHtml } = await load('troff/output/html.ts');

function run(command, cwd, input) {
  return spawnSync('sh', ['-c', command], { cwd, input, maxBuffer: 1 << 28 }).stdout;
}

/** Lower-case runs of letters or of digits, without accents, which PDF fonts draw apart or lack. */
function wordsOf(text) {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

function mathText(part) {
  return typeof part === 'string'
    ? part
    : part.children.map(mathText).join(/^m(?:row|ath|[ion]|text)$/.test(part.tag) ? '' : ' ');
}

function blockText({ kind, tag = [], runs, table, source }) {
  if (kind === 'notice' || kind === 'picture' || source) return '';
  if (table)
    return table.rows
      .flat()
      .flatMap((cell) => cell.blocks.map(blockText))
      .join(' ');
  return [tag, runs]
    .map((line) => line.map(({ math, text }) => (math ? mathText(math) : text)).join(''))
    .join(' ');
}

/** Without the lines at the top and bottom of pages that come again on other pages, numbers aside. */
function withoutRunningHeads(text) {
  const pages = text.split('\f').map((page) => page.split('\n').filter((line) => line.trim()));
  const shape = (line) => line.replace(/\d+|\b[ivx]+\b|\s/g, '');
  const edges = (lines) => [lines[0], lines.at(-1)].filter(Boolean);
  const shapes = pages.flatMap(edges).map(shape);
  const isRunning = (line) =>
    /^\W*$/.test(shape(line)) || shapes.filter((other) => other === shape(line)).length > 2;
  return pages
    .flatMap((lines) => lines.filter((line) => !edges(lines).includes(line) || !isRunning(line)))
    .join('\n');
}

function groffPdf(roff, folder, name) {
  const whole = String(run('soelim', folder, roff));
  const undrawn = whole.replace(
    /^\.(?:PS|G1|GS)\b.*\n(?:.*\n)*?\.(?:P[EF]|G[2EF])\b.*\n|^\.(?:PSPIC|PDFPIC|PDF_IMAGE)\b(?:.*\\\n)*.*\n/gm,
    '.br\n',
  );
  return run(`groff -Kutf8 -t -e -${name} -Tps | ps2pdf - -`, folder, undrawn);
}

/** The words of `a` that are left when those of `b` are taken away. */
function surplus(a, b) {
  const counts = new Map();
  for (const word of b) counts.set(word, (counts.get(word) ?? 0) + 1);
  return a.filter((word) => {
    counts.set(word, (counts.get(word) ?? 0) - 1);
    return counts.get(word) < 0;
  });
}

async function compare(path, htmlFolder) {
  const isJob = statSync(path).isDirectory();
  const folder = isJob ? path : dirname(path);
  process.chdir(folder);
  const context = { files: disk, env: {}, report: () => {} };
  const readFile = (name) => readText(name, context);
  const args = parseArguments(REFER_OPTIONS, isJob ? readFile('cmd').trim().split(/\s+/) : [basename(path)]);
  const documents = args.operands.map((name) => ({ name, text: readFile(name) }));
  const refer = (extras) => processDocuments(args, documents, context, extras);
  const roff = refer().output;
  const proof = await new Prover().prove(withUnresolvedMarked(refer({ links: true })), { readFile });
  const blocks = [...proof.blocks, ...proof.footnotes];
  const pdf = groffPdf(roff, folder, proof.package);
  const ours = wordsOf(blocks.map(blockText).join(' '));
  const known = new Set(ours);
  // A word that groff hyphenated is one word.
  const text = withoutRunningHeads(String(run('pdftotext -raw - -', folder, pdf))).replace(
    /(\p{L}+)[-‐\u00ad]\n(\p{L}+)/gu,
    (all, first, second) => (known.has(wordsOf(first + second)[0]) ? first + second : all),
  );
  const theirs = wordsOf(text);
  if (htmlFolder) {
    mkdirSync(htmlFolder, { recursive: true });
    writeFileSync(
      join(htmlFolder, `${basename(path)}.html`),
      [...htmlPage(basename(path), [toHtml(blocks)])].join(''),
    );
    writeFileSync(join(htmlFolder, `${basename(path)}.pdf`), pdf);
  }
  return { ours, theirs, lost: surplus(theirs, ours), added: surplus(ours, theirs), proof };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { words: { type: 'boolean' }, html: { type: 'string' } },
});
const corpus = '../shared/corpus/docs';
const papers = positionals.length > 0 ? positionals : readdirSync(corpus).map((name) => join(corpus, name));
const percent = (share) => `${(share * 100).toFixed(1)}%`;
let met = 0;
console.log(
  "| paper | package | groff's words | in the proof | of the proof's, groff's |\n|---|---|--:|--:|--:|",
);
const htmlFolder = values.html && resolve(values.html);
for (const path of papers.map((paper) => resolve(paper))) {
  const { ours, theirs, lost, added, proof } = await compare(path, htmlFolder);
  const shares = [1 - lost.length / theirs.length, 1 - added.length / ours.length];
  const isMet = shares.every((share) => share >= GOAL);
  met += Number(isMet);
  console.log(
    `| ${basename(path)} | ${proof.package} | ${theirs.length} | ${shares.map(percent).join(' | ')} |${isMet ? '' : ' not met'}`,
  );
  if (!values.words) continue;
  console.log(`  lost: ${lost.slice(0, 80).join(' ')}\n  added: ${added.slice(0, 80).join(' ')}`);
  for (const { line, message } of proof.diagnostics.slice(0, 12)) console.log(`  ${line}: ${message}`);
}
await vite.close();
console.log(`\n${met} of ${papers.length} papers have ${GOAL * 100}% both ways`);
process.exitCode = Number(met < papers.length * 0.9);
