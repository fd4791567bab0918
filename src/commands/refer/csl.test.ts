import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Prover, withUnresolvedMarked } from '../../core/proof/proof.ts';
import { readCatalogue } from '../../core/styles/csl/testing/catalogue.ts';
import { hasProgram } from '../../core/testing/peers.ts';
import { textOfRuns } from '../../core/troff/output/tree.ts';
import { parseArguments } from '../options.ts';
import { memoryFiles, run } from '../testing/run.ts';
import { convert } from '../tools/convert.ts';
import { refer } from '../tools/refer.ts';
import { roffbib } from '../tools/roffbib.ts';
import { cslExtras } from './csl.ts';
import { REFER_OPTIONS } from './options.ts';
import { processDocuments } from './process.ts';

const refs =
  `%A Ada Fenwick|%A Paul Erdős|%T Tides|%J Sea Notes|%V 12|%P 7-13|%D March 1975||%A Li Wu|%T Nets|%I Pier|%D 1982
|%A Li Wu|%T Ropes|%I Pier|%D 1982||%A Eve Stone|%T Salt|%I Pier|%D 2001|%X An abstract.
|%A .Tom 'Abbot|%T .so secret \\e*(xx $5 <b> \ufdd0|%I Pier|%D 1999|%K hostile|`.replaceAll('|', '\n');

const AUTHOR_DATE = 'elsevier-harvard';
const NOTES = 'chicago-fullnote-bibliography-with-ibid';

/** `/` is a line end, and `{a<b>c}` a citation of `b` with the opening text `a` and the closing text `c`. */
function paper(short) {
  const cited = short.replace(/\{(?:([^<}]*)<)?([^>}]*)(?:>([^}]*))?\}/g, '/.[$1/$2/.]$3/');
  return `${cited.replace(/\/+/g, '\n').trim()}\n`;
}

function cite(style, short, { flags = [], files = {} } = {}) {
  return run(refer, ['--csl', style, '-p', 'refs', ...flags], {
    files: { refs, ...files },
    input: paper(short),
  });
}

/** The text before the list, on one line. */
async function textOf(style, short, options) {
  const { output } = await cite(style, short, options);
  const body = output.slice(output.indexOf('.lf 1 -')).replace(/^\.csl-heading.*/ms, '');
  return body
    .replace(/^\.lf .*\n/gm, '')
    .trim()
    .replaceAll('\n', '/');
}

function groff(roff, ...flags) {
  const { stdout, stderr } = spawnSync('groff', ['-Tutf8', '-P-cbou', ...flags], {
    input: roff,
    encoding: 'utf8',
  });
  // mom sends a PDF bookmark to any device.
  expect(stderr.replace(/.*X command without.*\n/g, '')).toBe('');
  return stdout.normalize().replace(/‐\n */g, '');
}

test.each([
  ['So.{salt}', 'So (Stone, 2001).'],
  ['So{salt>.}', 'So (Stone, 2001).'],
  ['So,{ropes}{salt}{nets}{nets}', 'So (Stone, 2001; Wu, 1982a, 1982b),'],
  ['Stone et al.{# salt}say', 'Stone et al. (2001)/say'],
  ['So{[] salt>, p. 23}', 'So (Stone, 2001, p. 23)'],
  ['So{#[] salt>, pp.\\~3\\(en5}', 'So (2001, pp. 3\\[en]5)'],
  ['So{salt/%P 3-5}', 'So (Stone, 2001, pp. 3\\[en]5)'],
  ['So{[ salt> 23)}', 'So (Stone, 2001, p. 23)'],
  ['So{ (see <salt>, ch. 2, \\fIpassim\\fP).}', 'So (see Stone, 2001, chap. 2, \\fIpassim\\fP).'],
  ['So{[] salt>, in \\*(XY}', 'So (Stone, 2001, in \\*(XY)'],
  ['So{[] salt>, in passing}', 'So (Stone, 2001, in passing)'],
  ['So{salt/%D 2002}', 'So (Stone, 2002)'],
  ['So{%A Al Reed/%T Mud/%P 4/%D 1990}', 'So (Reed, 1990)'],
  ['So{salt}{missing}', 'So (Stone, 2001) [??]'],
  ['So.\\c{salt}', 'So (Stone, 2001).'],
  ['So .{salt}', 'So (Stone, 2001).'],
  ['.I So{salt}', '.I So/(Stone, 2001)'],
  ['So \\" why{salt}', 'So (Stone, 2001)'],
  ['.R1/no-move-punctuation/.R2/So.{salt}', 'So. (Stone, 2001)'],
])('by author and date, %s', async (short, expected) => {
  expect(await textOf(AUTHOR_DATE, short)).toBe(expected);
});

test('numbers are sorted and run together, and start again after a list', async () => {
  const text = await cite('elsevier-vancouver', 'A{tides}B{nets}C{salt}D{salt}{tides}{nets}{$LIST$}E{salt}');
  expect(text.output.match(/^[A-E] .*/gm)).toEqual(['A [1]', 'B [2]', 'C [3]', 'D [1\\[en]3]', 'E [1]']);
  expect(text.output.match(/^\.csl-list \d/gm)).toHaveLength(2);
});

test("notes have ibid. and short forms, and the writer's own footnotes count", async () => {
  const short = 'A.{salt}B{salt/%P 4}C/.FS/Mine./.FE/D{salt}/.FS/See{nets}/.FE';
  expect((await textOf(NOTES, short)).replaceAll(/\\c\/\.csl-note(?:-end)?/g, '|').split('/')).toEqual([
    ...['A.|', 'Eve Stone, \\f[I]Salt\\f[P] (Pier, 2001).|', 'B|', 'Ibid., 4.|', 'C', '.FS', 'Mine.', '.FE'],
    ...['D|', 'Stone, \\f[I]Salt\\f[P].|', '.FS', 'See Li Wu, \\f[I]Nets\\f[P] (Pier, 1982).', '.FE'],
  ]);
});

test('commands and flags that have no effect are named once', async () => {
  const short = '.R1/label A.n; sort AD; accumulate; search-truncate 4/.R2/So{salt}.R1/sort T/.R2';
  const { diagnostics, status } = await cite(AUTHOR_DATE, short, { flags: ['-S', '-e'] });
  expect(diagnostics).toMatchObject([{ code: 'idle-under-csl', line: 2, message: /: -S, label, sort$/ }]);
  expect(status).toBe(0);
});

test('--locale sets the words and the heading', async () => {
  const { output } = await cite(AUTHOR_DATE, 'So{[] salt>, p. 2}', { flags: ['--locale', 'de'] });
  expect(output).toContain('So (Stone, 2001, S. 2)');
  expect(output).toContain('.csl-heading "Referenzen"');
});

test('a heading just before the list is the only one', async () => {
  expect((await cite(AUTHOR_DATE, 'So{salt}.SH/Works{$LIST$}')).output).not.toMatch(/^\.csl-heading/m);
});

describe('style files', () => {
  const style = (body) => `<?xml version="1.0"?>\n<style class="in-text" version="1.0">\n${body}\n</style>\n`;
  const citing = (layout) => style(`<citation>\n<layout>\n${layout}\n</layout>\n</citation>`);
  const child = (parent) =>
    style(`<info>\n<link rel="independent-parent" href="http://example.org/${parent}"/>\n</info>`);

  test('a dependent style finds its parent beside it, or else in the catalogue', async () => {
    const files = {
      'a.csl': child('ieee'),
      'd/b.csl': child('ieee'),
      'd/ieee.csl': citing('<text value="own"/>'),
    };
    expect(await textOf('a.csl', 'So{salt}', { files })).toBe('So [1]');
    expect(await textOf('d/b.csl', 'So{salt}', { files })).toBe('So own');
  });

  test('a character that a style has escaped twice is still that character', async () => {
    const files = { 'a.csl': citing('<text value="a&amp;#8211;b"/>') };
    expect(await textOf('a.csl', 'So{salt}', { files })).toBe('So a\\[en]b');
  });

  test("a style's text stays text, and a changed file is read again", async () => {
    const files = { 'a.csl': citing('<text value=".so x&#10;.so \\*(y"/>') };
    expect(await textOf('a.csl', '.PP{salt}', { files })).toBe('.PP/\\&.so x .so \\e*(y');
  });

  test.each([
    [citing('<text value="a">'), 6, '<text> of line 5 is not closed'],
    [citing('<txet value="a"/>'), 5, 'no <txet> in <layout>'],
    [citing('<text macro="gone"/>'), 5, "no macro 'gone'"],
    [citing('<text value="a" font-style="wavy"/>'), 5, 'font-style takes one of'],
    [
      citing('<text macro="m"/>').replace('<citation>', '<macro name="m"><text macro="m"/></macro>$&'),
      3,
      'calls itself',
    ],
    [style(''), 2, 'no <citation>'],
    ['<html/>', 1, 'no CSL style'],
    [child('no-such-parent'), 4, 'put no-such-parent.csl beside it'],
  ])('a broken style is named with its line: %#', async (text, line, cause) => {
    const { status, output, diagnostics } = await cite('a.csl', 'So{salt}', { files: { 'a.csl': text } });
    expect({ status, output }).toEqual({ status: 1, output: '' });
    expect(diagnostics).toMatchObject([{ file: 'a.csl', line, message: expect.stringContaining(cause) }]);
  });

  test.each([
    ['natrue', 'nature'],
    ['mla', 'modern-language-association'],
    ['chicago', 'chicago-author-date'],
    ['ieee.csl', 'ieee'],
  ])('the unknown name %s suggests %s', async (name, meant) => {
    expect((await cite(name, 'So')).diagnostics[0].message).toContain(`in the catalogue: ${meant},`);
  });
});

const PACKAGES = [
  ['-ms', '.PP'],
  ['-me', '.pp'],
  ['-mm', '.P'],
  ['-mom', '.PRINTSTYLE TYPEWRITE/.START/.PP'],
];

describe.each(PACKAGES)('the proof under %s', (flag, start) => {
  async function prove(style, short) {
    const context = { files: memoryFiles({ refs }), env: {}, readCatalogue };
    const args = parseArguments(REFER_OPTIONS, ['-p', 'refs']);
    const extras = { ...(await cslExtras(style, args, context)), links: true };
    const result = processDocuments(args, [{ name: 'p', text: paper(`${start}/${short}`) }], context, extras);
    const proof = await new Prover().prove(withUnresolvedMarked(result), {
      packages: [flag.replace('-', '')],
    });
    expect(proof.diagnostics).toEqual([]);
    return proof;
  }
  const linesOf = (blocks) =>
    blocks.map(({ tag = [], runs }) =>
      textOfRuns([...tag, { text: ' ' }, ...runs])
        .replace(/\s+/g, ' ')
        .trim(),
    );

  test('has the notes and the list', async () => {
    const { blocks, footnotes } = await prove(NOTES, 'First.{salt}Then{salt}last.');
    expect(linesOf(blocks)).toEqual(['First.1 Then2 last.', 'References', 'Stone, Eve. Salt. Pier, 2001.']);
    expect(linesOf(footnotes)).toEqual([
      expect.stringMatching(/^1\W*Eve Stone, Salt/),
      expect.stringMatching(/^2\W*Ibid\.$/),
    ]);
  });

  test('links a raised number to its entry', async () => {
    const { blocks } = await prove('nature', 'First.{salt}');
    expect(linesOf(blocks)).toEqual(['First.1', 'References', '1. Stone, E. Salt. (Pier, 2001).']);
    expect(blocks[0].runs.at(-1)).toMatchObject({ text: '1', shift: 'super', target: blocks[2].id });
  });
});

describe.skipIf(!hasProgram('groff'))('plain groff', () => {
  test.each(PACKAGES)('sets footnotes and a hanging list under %s', async (flag, start) => {
    const page = groff((await cite(NOTES, `${start}/First.{tides}Then{hostile}last.`)).output, flag);
    expect(page).toMatch(/First\.\W?1\W? +Then\W?2\W? +last\./);
    expect(page).toMatch(/1\W*Ada +Fenwick +and +Paul +Erdős/);
    expect(page.replace(/\s+/g, ' ')).toContain('\\*(Xx $5 <b>');
    const [, first, second] = /^( *)Fenwick, Ada.*\n+( *)\S/m.exec(page);
    expect(second.length - first.length).toBe(5);
  });

  test.each(PACKAGES)('hangs numbers in the margin under %s', async (flag, start) => {
    const page = groff((await cite('ieee', `${start}/First.{tides}`)).output, flag);
    expect(page).toContain('First [1].');
    const [, tag, indent] = /^( *\[1\] +)A\. Fenwick.*\n+( *)\S/m.exec(page);
    expect(indent.length).toBe(tag.length);
  });

  test.each([AUTHOR_DATE, 'ieee', 'american-anthropological-association'])(
    "sets roffbib's roff in the words of its text, in %s",
    async (style) => {
      const form = async (...flags) =>
        (await run(roffbib, ['--csl', style, '-H', 'Works', ...flags], { input: refs })).output;
      expect(groff(await form('--roff')).match(/\S+/g)).toEqual((await form()).match(/\S+/g));
    },
  );
});

test('a garbled date and an edition in words are cleaned for the style', async () => {
  const item = {
    id: 'a',
    type: 'book',
    title: 'Salt',
    edition: 'Second',
    issued: { literal: '2016-03-0001' },
  };
  const { output: input } = await run(convert, [], { input: JSON.stringify([item]) });
  expect((await run(roffbib, ['--csl', AUTHOR_DATE], { input })).output).toBe('Salt, 2nd ed, 2016.\n');
});

test("roffbib puts records in the style's order, and prints no abstract", async () => {
  const form = async (...flags) =>
    (await run(roffbib, ['--csl', AUTHOR_DATE, ...flags], { input: refs })).output;
  expect((await form()).split('\n\n').slice(1)).toEqual([
    'Fenwick, A., Erdős, P., 1975. Tides. Sea Notes 12, 7–13.',
    'Stone, E., 2001. Salt. Pier.',
    'Wu, L., 1982a. Nets. Pier.',
    'Wu, L., 1982b. Ropes. Pier.\n',
  ]);
  expect(await form('--html')).toContain('$5 &lt;b&gt;');
});

test.runIf(hasProgram('groff')).each(['--csl', '--style'])(
  "under %s, groff draws the letters that its fonts lack, in the paper's text as in its list",
  async (flag) => {
    const input =
      '.PP\nIn Łódź and Gy\\[u0151]r, Dvořák\n.[\n#\n%A Jan Dvořák\n%T Sieć\n%I Pier\n%D 1982\n.]\n';
    const { output } = await run(refer, [flag, 'apa'], { input });
    expect(String(spawnSync('groff', ['-Kutf8', '-ms', '-z'], { input: output }).stderr)).toBe('');
  },
);
