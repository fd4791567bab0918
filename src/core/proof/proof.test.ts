import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scanDatabase } from '../index/hunt/scan-database.ts';
import { runRefer } from '../refer/refer.ts';
import { defaultSettings } from '../refer/settings.ts';
import { sketch } from '../roffbib/testing/format.ts';
import { groff, wordsOf } from '../roffbib/testing/groff.ts';
import { embedStyle } from '../styles/embed.ts';
import { styleCommands } from '../styles/style-file.ts';
import { STYLE_NAMES } from '../styles/style-names.ts';
import { builtInStyle } from '../styles/styles.ts';
import { hasProgram } from '../testing/peers.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { proof, withUnresolvedMarked } from './proof.ts';

const DATABASE = `%A Li Wu\n%T Salt\n%I Pier\n%C Leith\n%D 2001\n
%A Li Wu\n%T Nets\n%J Notes\n%V 2\n%D 2001\n%O https://example.org/n\n
%A Ada Fenwick\n%A Bo Marsh\n%T Tides\n%B Gear\n%E Eve Stone\n%P 1-4\n%D 1999\n`;

/** `; ` stands for a line feed, and `@salt` for a citation. */
const documentOf = (source) => `${source.replaceAll('; ', '\n').replace(/@(\w+)/g, '.[\n$1\n.]')}\n`;

function refer(source, style, links) {
  const host = { defaultDatabase: () => scanDatabase('db', encodeUtf8(DATABASE)), peekText: () => undefined };
  const documents = [{ name: 'doc', text: documentOf(source) }];
  const result = runRefer({
    documents,
    settings: defaultSettings(),
    host,
    links,
    style: styleCommands(style),
  });
  return links ? withUnresolvedMarked(result) : result.output;
}

function proofOf(source, name = 'classic') {
  const style = builtInStyle(name);
  return proof(refer(source, style, true), style);
}

const outline = (blocks) => blocks.map((block) => `${block.kind}${block.level ?? ''}: ${sketch(block)}`);

/** Each label's text, and the start of the block that it leads to. */
function linksOf({ blocks, footnotes }) {
  const labels = blocks.flatMap((block) => block.runs).filter((run) => run.target);
  const all = [...blocks, ...footnotes];
  return labels.map(
    (run) => `${run.text} -> ${sketch(all.find((block) => block.id === run.target)).slice(0, 24)}`,
  );
}

test.each([
  [
    '.TL; On Salt; .AU; Li Wu; .AI; Leith; .AB; Brief.; .AE; .NH; One; .NH 2; Two; .PP; .I a ,; b; .SH; End',
    [
      'title: *On Salt*',
      'author: _Li Wu_',
      'institution: Leith',
      'abstract: _Abstract_',
      'abstract: Brief.',
    ].concat(['heading1: *1. One*', 'heading2: *1.1. Two*', 'paragraph: _a_, b', 'heading1: *End*']),
  ],
  [
    '.IP (a); item; .DS; x  y; z; .DE; after',
    ['paragraph: (a)|item', 'paragraph: x  y\nz', 'paragraph: after'],
  ],
  [
    '.EQ; delim $$; .EN; .TS; l l.; \\fIa\tb; .TE; .EQ; x sup 2; .EN; .PS; box; .PE',
    ['table: l l.\n\\fIa\tb', 'equation: x sup 2', 'picture: box'],
  ],
  ['.de Q; <\\\\$1>; ..; .ds N Leith; .LP; .Q \\*N; .XS; index; .XE', ['paragraph: <Leith>']],
  ['.LP; .CAPTION A lost caption; .WIDTH 3i', ['paragraph: A lost caption']],
  ['.sh 1 One; .pp; .b a; .(q; b; .)q', ['heading1: *1. One*', 'paragraph: *a*', 'paragraph: b']],
  [
    '.H 1 One; .AL; .LI; a; .LI; .BR b c; .LE',
    ['heading1: *1. One*', 'paragraph: 1.|a', 'paragraph: 2.|*b*c'],
  ],
  [
    '.TH SALT 1; .SH NAME; salt; .TP; .B \\-v; loud',
    ['title: *SALT(1)*', 'heading1: *NAME*', 'paragraph: salt', 'paragraph: *-v*', 'paragraph: loud'],
  ],
  [
    '.TITLE "On Salt"; .START; .HEADING 2 "One"; .PP; \\*[IT]a\\*[PREV] b',
    ['title: *On Salt*', 'heading2: *One*', 'paragraph: _a_ b'],
  ],
])('the structure of %s', (source, expected) => {
  expect(outline(proofOf(source).blocks)).toEqual(expected);
});

test.each([
  '. This sentence follows the citation.',
  '. A sentence follows.',
  "'Rock salt' is Mined here.",
  '...and So it goes.',
  '.NET is a Framework.',
])('groff drops the line %s, and so does the proof', (line) => {
  expect(proofOf(`.LP; before; ${line}; after`).blocks.map(sketch)).toEqual(['before after']);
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
  ])('in %s', (style, text, link) => {
    const result = proofOf(CITING, style);
    expect(sketch(result.blocks[0])).toBe(text);
    expect(linksOf(result)[0]).toBe(link);
    expect(result.diagnostics).toEqual([]);
  });

  test.each([
    ["the author's own footnote", '.LP; a\\**; .FS; Mine.; .FE; b', ['1 -> ^1^ Mine.']],
    ["a macro's argument", '.LP; .B word; @tides', ['1 -> ^1^ Ada Fenwick and Bo M']],
    ['nothing found', '.LP; a; @nothing', []],
    ["the document's own macros", '.de ][; .FS; Mine: \\\\*([T; .FE; ..; .LP; a; @salt', ['1 -> Mine: Salt']],
    ["macros built on groff's", '.de ][; .ref*print; ..; .LP; a; @salt', ['1 -> ^1^ Li Wu, _Salt_, Pier,']],
    [
      'mom',
      '.R1; no-label-in-text; no-label-in-reference; .R2; .START; a\\c; @salt',
      ['1 -> ^1^ Li Wu, _Salt_, Pier,'],
    ],
  ])('links: %s', (_, source, expected) => expect(linksOf(proofOf(source))).toEqual(expected));

  test.each([
    ['apa', 'a (??) b (Wu, 2001)'],
    ['ieee', 'a [??] b [2]'],
    ['classic', 'a^??^ b^2^'],
  ])('that find nothing are marked in %s', (style, text) => {
    const [block] = proofOf('.LP; a; @nothing; b; @salt', style).blocks;
    expect(sketch(block)).toBe(text);
    expect(block.runs.filter((run) => run.unresolved).map((run) => run.text)).toEqual(['??']);
  });

  test('in a table still make their footnotes', () => {
    const { blocks, footnotes } = proofOf('.TS; l.; cell; @salt; .TE');
    expect(blocks.map(sketch)).toEqual(['l.\ncell\\*([.1\\*(.]']);
    expect(footnotes.map(sketch)).toEqual(['^1^ Li Wu, _Salt_, Pier, Leith, 2001.']);
  });

  describe.skipIf(!hasProgram('groff')).each(STYLE_NAMES)('under groff -ms, in %s', (name) => {
    const style = builtInStyle(name);
    const typeset = (roff) => groff(roff, '-ms', '-rLL=200n', '-rFL=200n');

    test.each(['accumulate', 'no-accumulate'])('read as in the proof, with either refer: %s', (command) => {
      const source = `.R1; ${command}; .R2; ${CITING}`;
      const ours = typeset(embedStyle(refer(source, style, false), style, { ascii: true }));
      const { blocks, footnotes } = proofOf(source, name);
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
    });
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

test('a runaway macro is reported at its line, and the rest is still read', () => {
  const { blocks, diagnostics } = proofOf('.de X; .X; ..; .LP; before; .X; after');
  expect(blocks.map(sketch)).toEqual(['before after']);
  expect(diagnostics).toMatchObject([{ file: 'doc', line: 2, code: 'macros-too-deep' }]);
});

test('no jumble of macros throws, or leaves a label that leads nowhere', () => {
  const names =
    'TL AB AE NH SH IP RS RE DS DE FS FE TS TE EQ XS B H LI LE TP sh (f )f START LIST FOOTNOTE ev ig'.split(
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
  const property = fc.property(fc.array(line, { size: 'medium' }), (lines) => {
    const { blocks, footnotes } = proofOf(lines.join('; '));
    const all = [...blocks, ...footnotes];
    const targets = all.flatMap((block) => block.runs.flatMap((run) => run.target ?? []));
    expect(all.map((block) => block.id)).toEqual(expect.arrayContaining(targets));
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 50) });
});
