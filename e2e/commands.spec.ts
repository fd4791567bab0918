import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { TOOL_NAMES } from '../src/commands/registry.ts';
import { addFiles, expect, openTab, test } from './support/app.ts';
import { runLine } from './support/console.ts';

// One suite of cases, run by a real shell over real files and by the Console over the library.

const FILES = {
  refs: '%A Li Wu\n%T Lattice Parsing\n%J Harbour Notes\n%D 1988\n\n%A Ida Möller\n%T Tide Tables\n%I Pier Press\n%D 2001\n',
  'more.ref': '%A Ada Fenwick\r\n%T Salt Roads and Tide Mills\r\n%I Pier Press\r\n%D 1975\r\n',
  'paper.ms': '.PP\nWater rises.\n.[\nmoller tide\n.]\nIt falls.\n.[\nwu lattice\n.]\n',
  'bad.ms': '.PP\nSee\n.[\nnobody\n.]\n',
  queries: 'tide\nlattice 1988\n',
};

const CASES = {
  refer: [
    ['refer -p refs paper.ms', /\.ds \[A Ida Möller\n/],
    ['refer -sA -l3,2 -p refs < paper.ms', /\[\.Möl01a\\/],
    ["refer --dialect bsd -e -p 'refs' paper.ms", /\.\]</],
    ['refer -p refs --cited cited paper.ms > out.ms && cat cited', /^%A Li Wu[\s\S]*%A Ida Möller/],
    ['refer --strict -p refs bad.ms', /See/, 1],
    ['refer --no-such-flag', /^$/, 2],
  ],
  'mkey, inv and hunt': [
    ['mkey refs', /^refs:0,\d+\tlattic parsin harbou notes 1988\n/],
    ['mkey -s -k2 *.ref', /^ada fenwic\n$/],
    ['mkey refs more.ref | inv -v; echo tide | hunt', /Tide Tables[\s\S]*Tide Mills/],
    ['hunt -Ty -Fn -i "tide salt" -C1 Index', /^more.ref:0,\d+\nrefs:/],
    ['mkey refs | inv -d -h101 --layout heirloom Small && hunt -i lattic Small', /^%A Li Wu/],
  ],
  'indxbib, lookbib and lkbib': [
    ['lookbib refs < queries', /Tide Tables[\s\S]*Lattice/],
    ['indxbib refs; echo möller | lookbib refs > found.refs; cat found.refs', /^%A Ida Möller/],
    ['lkbib -n -p refs -p more.ref pier press', /Möller[\s\S]*Fenwick/],
    ['lkbib -n -p refs nobody', /^$/, 1],
  ],
  'sortbib, roffbib and convert': [
    ['sortbib refs more.ref', /Fenwick[\s\S]*Möller[\s\S]*Wu/],
    ['sortbib -sD refs more.ref | roffbib -rN1', /1975[\s\S]*1988[\s\S]*2001/],
    ['roffbib --style apa refs', /Wu, L\. \(1988\)/],
    [
      'convert --to bibtex refs > a.bib; convert --to ris more.ref >> a.ris; convert --to refer a.bib a.ris',
      /%A Ida Möller[\s\S]*%A Ada Fenwick/,
    ],
  ],
  '--help': [
    [
      TOOL_NAMES.map((tool) => `${tool} --help`).join(' && '),
      new RegExp(TOOL_NAMES.map((tool) => `^usage: ${tool} `).join('.*'), 'ms'),
    ],
  ],
};

function realShell(folder) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(`${folder}/${name}`, text);
  const tools = TOOL_NAMES.map((tool) => `${tool}() { "$NODE" "$MAIN" ${tool} "$@"; }\n`).join('');
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN: resolve('dist/cli/main.js') };
  return (line) => {
    const { stdout, stderr, status } = spawnSync('sh', ['-c', tools + line], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    return { output: stdout, messages: stderr, status };
  };
}

for (const [tools, cases] of Object.entries(CASES)) {
  test(`the shell and the Console agree on ${tools}`, async ({ page }, info) => {
    const shell = realShell(info.outputPath('files'));
    await addFiles(page, FILES);
    await openTab(page, 'Console');
    for (const [line, output, status = 0] of cases) {
      const inShell = shell(line);
      expect(inShell, line).toMatchObject({ output: expect.stringMatching(output), status });
      expect(await runLine(page, line), line).toEqual(inShell);
    }
  });
}
