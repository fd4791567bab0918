import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sketch } from '../roffbib/testing/format.ts';
import { groff, wordsOf } from '../roffbib/testing/groff.ts';
import { embedStyle } from '../styles/portable.ts';
import { STYLE_NAMES } from '../styles/style-names.ts';
import { builtInStyle } from '../styles/styles.ts';
import { hasProgram } from '../testing/peers.ts';
import { allRuns } from '../troff/output/tree.ts';
import { DATABASE, documentOf, outlineOf, proofOf, refer } from './testing/prove.ts';

const R = String.raw;

/** Each label's text, and the start of the block that it leads to. */
function linksOf({ blocks, footnotes }) {
  const labels = blocks.flatMap(allRuns).filter((run) => run.target);
  const all = [...blocks, ...footnotes];
  return labels.map(
    (run) => `${run.text} -> ${sketch(all.find((block) => block.id === run.target)).slice(0, 24)}`,
  );
}

test.each([
  '. This sentence follows the citation.',
  '. A sentence follows.',
  "'Rock salt' is Mined here.",
  '...and So it goes.',
  '.NET is a Framework.',
  '.CAPTION A lost caption',
])('groff drops the line %s, and so does the proof', async (line) => {
  expect(await outlineOf(`.LP; before; ${line}; after`)).toEqual(['before after']);
});

describe('no text is lost', () => {
  test.each([
    [R`.de top; .tl 'head'%'; .ds w net; ..; .wh 0 top; A \*w.`, ['A net.']],
    ['.de end; Last.; ..; .em end; .blm LP; a; ; b', ['a', 'b Last.']],
    ['.LP; a; .br; .di x; held; .br; .di; b; .x; c', ['a', 'b held c']],
    ['.LP; a; .di x; never; .br; .di', ['a']],
    [R`.LP; Tar\v'-.8m\s'\n[.s]*6u/10u'+.6m'2\v'-.6m\s0+.8m' pit`, ['Tar^2^ pit']],
    [
      '.wh -1i foot; a; .ev 1; .da notes; Mine.; .br; .di; .ev; b',
      [
        'a b',
        "notice: The paper's macros hold what follows for a place on the page, in the diversion notes.",
        'Mine.',
      ],
    ],
    [
      '.so macros; .LP; .CAPTION A kept caption; .WIDTH 3i',
      [
        'notice: Cannot include macros: no such file.',
        'A kept caption',
        'notice: The proof does not know .CAPTION, and shows its words as plain text.',
      ],
    ],
    ['a; .ig; b', ['a', "notice: .ig has no '..' line to end it."]],
    [R`a; .if 0 \{; b`, ['a', R`notice: A \{ has no \} to end it.`]],
    [
      R`.ds ref*spec!2 D T A; .ds ref*spec!T:2 : " " < > !; .LP; a; @salt`,
      ['a^1^', 'footnote: ^1^ (2001): <Salt>,! Li Wu.'],
    ],
  ])('%s', async (source, expected) => expect(await outlineOf(source)).toEqual(expected));

  test('of a link', async () => {
    const { blocks } = await proofOf(
      '.LP; See; .pdfhref W -D https://example.org/n -A , -- the nets; .pdfhref W javascript:x',
    );
    expect(blocks[0].runs).toEqual([
      { text: 'See ' },
      { text: 'the nets', href: 'https://example.org/n' },
      { text: ', javascript:x' },
    ]);
  });

  test('after a runaway macro, which from then on shows its words', async () => {
    const { blocks, diagnostics } = await proofOf('.de X; junk; .X; ..; .LP; before; .X one; .X two; after');
    expect(blocks.map(sketch)).toEqual([
      'before one two after',
      expect.stringMatching(/100 deep.* \.X only shows its words/),
    ]);
    expect(diagnostics).toMatchObject([{ file: 'doc', line: 7, code: 'macros-too-deep' }]);
  });

  test("after many, when the rest is read without the paper's macros", async () => {
    const lines = Array.from({ length: 30 }, (_, n) => `.de X${n}; .X${n}; ..; .X${n} w${n}`);
    const outline = await outlineOf(`.LP; w; ${lines.join('; ')}; .SH; End`);
    expect(outline[0].split(' ')).toHaveLength(31);
    expect(outline.slice(-2)).toEqual([
      expect.stringContaining('The rest is shown as plain prose'),
      'heading1: *End*',
    ]);
  });

  test('without a word, past a million characters', async () => {
    expect((await outlineOf(`${'x'.repeat(999)}; `.repeat(1001))).at(-1)).toMatch(
      /^notice: The proof ends here/,
    );
  });
});

test('each block has its file and line', async () => {
  const source = '.LP; a; @salt; .so more; .TS; l.; c; .TE; .EQ; d; .EN; e';
  const { places } = await proofOf(source, { files: { more: '.LP; b' } });
  expect(places.slice(0, 5).map(({ file, line }) => `${file}:${line}`)).toEqual([
    'doc:2',
    'more:2',
    'doc:7',
    'doc:11',
    'doc:14',
  ]);
  expect(places[5].file).toBe('doc');
});

describe('citations', () => {
  const CITING = '.LP; It rises.; @salt; @nets; It falls.; @tides';

  test.each([
    ['classic', 'It rises.^1^^, ^^2^ It falls.^3^', '1 -> ^1^ Li Wu, _Salt_, Pier,'],
    [
      'apa',
      'It rises (Wu, 2001a, 2001b). It falls (Fenwick & Marsh, 1999).',
      'Wu, 2001a -> Wu, L. (2001a). Nets. _N',
    ],
    ['ieee', 'It rises [1], [2]. It falls [3].', '1 -> [1]|L. Wu, _Salt_. Leith'],
    ['chicago', 'It rises.^1^^, ^^2^ It falls.^3^', '1 -> 1. Li Wu, _Salt_ (Leith:'],
    [
      'mla',
      'It rises (Wu, _Salt_; Wu, “Nets”). It falls (Fenwick and Marsh).',
      'Wu,  -> Wu, Li. _Salt_. Pier, 20',
    ],
  ])('in %s', async (style, text, link) => {
    const result = await proofOf(CITING, { style });
    expect(sketch(result.blocks[0])).toBe(text);
    expect(linksOf(result)[0]).toBe(link);
    expect(result.diagnostics).toEqual([]);
  });

  test.each([
    ["the author's own footnote", '.LP; a\\**; .FS; Mine.; .FE; b', ['1 -> ^1^ Mine.']],
    ["a macro's argument", '.LP; .B word; @tides', ['1 -> ^1^ Ada Fenwick and Bo M']],
    ['nothing found', '.LP; a; @nothing', []],
    ["the document's own macros", '.de ][; .FS; Mine: \\\\*([T; .FE; ..; .LP; a; @salt', ['1 -> Mine: Salt']],
    [
      'mom',
      '.R1; no-label-in-text; no-label-in-reference; .R2; .START; a\\c; @salt',
      ['1 -> ^1^ Li Wu, _Salt_, Pier,'],
    ],
  ])('links: %s', async (_, source, expected) =>
    expect(linksOf(await proofOf(source, { style: 'classic' }))).toEqual(expected),
  );

  test.each([
    ['apa', 'a (??) b (Wu, 2001)'],
    ['ieee', 'a [??] b [2]'],
    ['classic', 'a^??^ b^2^'],
  ])('that find nothing are marked in %s', async (style, text) => {
    const [block] = (await proofOf('.LP; a; @nothing; b; @salt', { style })).blocks;
    expect(sketch(block)).toBe(text);
    expect(block.runs.filter((run) => run.unresolved).map((run) => run.text)).toEqual(['??']);
  });

  describe.skipIf(!hasProgram('groff')).each(STYLE_NAMES)('under groff -ms, in %s', (name) => {
    const style = builtInStyle(name);
    const typeset = (roff) => groff(roff, '-ms', '-rLL=200n', '-rFL=200n');

    test.each(['accumulate', 'no-accumulate'])(
      'read as in the proof, with either refer: %s',
      async (command) => {
        const source = `.R1; ${command}; .R2; ${CITING}`;
        const ours = typeset(embedStyle(refer(source, style, false), style, { ascii: true }));
        const { blocks, footnotes } = await proofOf(source, { style: name });
        const letters = (text) => text.match(/[\p{L}\d]+/gu);
        expect(ours.warnings).toBe('');
        expect(letters(ours.text)).toEqual(letters([...blocks, ...footnotes].map(sketch).join(' ')));

        const folder = mkdtempSync(join(tmpdir(), 'style-'));
        writeFileSync(join(folder, 'db'), DATABASE);
        const input = style.text + documentOf(source);
        const gnu = spawnSync('refer', ['-p', 'db'], { cwd: folder, input, encoding: 'utf8' });
        rmSync(folder, { recursive: true });
        expect(gnu.stderr).toBe('');
        expect(wordsOf(typeset(gnu.stdout).text)).toEqual(wordsOf(ours.text));
      },
    );
  });
});

test.skipIf(!hasProgram('groff')).each([
  ['-ms', '.LP'],
  ['-me', '.pp'],
  ['-mm', '.P'],
])('an embedded style serves %s, and APA leaves an address whole and bare', (flag, paragraph) => {
  for (const name of ['classic', 'apa']) {
    const style = builtInStyle(name);
    const { text } = groff(
      embedStyle(refer(`${paragraph}; Before; @nets; and after.`, style, false), style),
      flag,
    );
    expect(wordsOf(text).join(' ')).toMatch(/Before.* and after\..*Nets.* https:\/\/example\.org\/n( |$)/);
  }
});

test.skipIf(!hasProgram('groff'))('in groff, a range of pages may be written with a minus sign', () => {
  const source = '.LP; See; .[; %T Nets; %J Notes; %P 7\\-13; .]; and 2\\-1.';
  const style = builtInStyle('ieee');
  expect(groff(embedStyle(refer(source, style, false), style), '-ms').text).toMatch(/2−1\..* pp\. 7–13\./s);
});

test('no jumble of macros throws, or leaves a label that leads nowhere', async () => {
  const names =
    'TL AB AE NH SH IP RS RE DS DE FS FE TS TE EQ XS B H LI LE TP sh (f )f START LIST FOOTNOTE ev ig EN di XE RF ENDNOTE REF BIBLIOGRAPHY (d pd TC'.split(
      ' ',
    );
  const argument = fc.constantFrom(
    '',
    ' 2',
    ' S 1 x',
    ' -3',
    ' "a b"',
    ' OFF',
    ' 9999999i',
    '; a\\**',
    '; @salt',
  );
  const line = fc.tuple(fc.constantFrom(...names), argument).map(([name, rest]) => `.${name}${rest}`);
  const property = fc.asyncProperty(fc.array(line, { size: 'medium' }), async (lines) => {
    const { blocks, footnotes } = await proofOf(lines.join('; '));
    const all = [...blocks, ...footnotes];
    const targets = all.flatMap((block) => block.runs.flatMap((run) => run.target ?? []));
    expect(all.map((block) => block.id)).toEqual(expect.arrayContaining(targets));
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 50) });
});
