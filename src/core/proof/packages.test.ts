import { describe, expect, test } from 'vitest';
import { groff } from '../roffbib/testing/groff.ts';
import { hasProgram } from '../testing/peers.ts';
import { needsOf } from './needs.ts';
import { documentOf, outlineOf, proofOf, refer, textOf } from './testing/prove.ts';

const R = String.raw;

test.each([
  [
    '.TL; On; Salt; .AU; Li Wu; .AI; Leith; .AB; Brief.; .AE; .NH; One; .NH 2; Two; .PP; .I a ,; b; .SH; End',
    [
      'title: *On Salt*',
      'author: _Li Wu_',
      'institution: Leith',
      'abstract: _ABSTRACT_',
      'abstract: Brief.',
    ].concat(['heading1: *1. One*', 'heading2: *1.1. Two*', '_a_, b', 'heading1: *End*']),
  ],
  ['.IP (a); item; .DS; x  y; z; .DE; after', ['(a)|item', 'x  y\nz', 'after']],
  [
    '.als SN-STYLE SN-NO-DOT; .NH; A; .XS; A; .XE; .LP; b; .TC',
    ['heading1: *1 A*', 'b', 'heading1: *Table of Contents*', 'A'],
  ],
  [R`.de Q; <\\$1>; ..; .ds N Leith; .LP; .Q \*N; .XS; index; .XE`, ['<Leith>']],
  [
    '.sh 1 One; .pp; .b a; .(q; b; .)q; .sh 2 Set 3 4',
    ['heading1: *1. One*', '*a*', 'b', 'heading2: *3.4. Set*'],
  ],
  [
    R`.pp; a\**; .(f; \**b; .)f; c\**; .(d; late; .)d; .np; d; .pd`,
    ['a^1^ c^2^', '(1)|d', 'late', 'footnote: ^1^b'],
  ],
  [
    '.H 1 One; .AL a; .LI; a; .BL; .LI; .BR b c; .LE; .LI; d; .LE',
    ['heading1: *1. One*', 'a.|a', '•|*b*c', 'b.|d'],
  ],
  [
    R`.P; a\*(Rf; .RS; Wu.; .RF; b; .FG Nets`,
    ['a^[1]^ b', '*Figure 1.* Nets', 'heading1: *REFERENCES*', '1.|Wu.'],
  ],
  [
    R`.TH SALT 1; .SH NAME; salt; .TP; .B \-v; loud`,
    ['title: *SALT(1)*', 'heading1: *NAME*', 'salt', '*-v*', 'loud'],
  ],
  [
    R`.TITLE "On Salt"; .AUTHOR "Li Wu"; .HEADER_SIZE -1; .START; .HEADING 2 "One"; .PP; \*[IT]a\*[PREV] "b"`,
    ['title: *On Salt*', 'author: _by_', 'author: _Li Wu_', 'heading2: *One*', '_a_ “b”'],
  ],
  [
    R`.START; .LIST alpha; .ITEM; a\c; .ENDNOTE; b; .ENDNOTE OFF; c; .LIST OFF; .COMMENT; no; .COMMENT OFF; .ENDNOTES`,
    ['a)|a^1^ c', 'heading1: *Endnotes*', '1.|b'],
  ],
  [
    R`.START; \*[CODE].PP\*[CODE OFF]. Then; .CODE; .ESC_CHAR %; a\b%(em; .ESC_CHAR; .CODE OFF; .PP; c`,
    [R`.PP. Then a\b—`, 'c'],
  ],
  ['.mso www.tmac; .LP; .URL https://example.org Salt .', ['Salt ⟨https://example.org⟩.']],
])('the structure of %s', async (source, expected) => {
  expect(await outlineOf(source)).toEqual(expected);
});

describe.skipIf(!hasProgram('groff'))('has the words of groff', () => {
  const letters = (text) => (text.replace(/[_*]/g, '').match(/\p{L}+/gu) ?? []).sort();

  test.each([
    [
      '-ms',
      R`.TL; T; .AU; A; .AB no; x; .AE; .NH; h; .QP; q\**; .FS; f; .FE; .UL u v; .SM no; .BX b; @salt; @tides; .IP t; i`,
    ],
    ['-ms', '.R1; accumulate; .R2; .LP; a; @salt; @nets; @tides'],
    ['-me', '.++ A; .+c Title; .uh U; .ip t; i; .(l F; l; .)l; .q a b; .(x; entry; .)x; .xp; z; @nets'],
    [
      '-mm',
      R`.H 1 A; .HU B; .P; p\*F; .FS; f; .FE; .VL 8; .LI t; i; .LE; .DS I; d; .DE; .TB c; .IR a b c; @tides`,
    ],
  ])('%s %s', async (flag, source) => {
    const { blocks, footnotes } = await proofOf(source);
    const { text } = groff(refer(`.nr HY 0; .nh; ${source}`), flag, '-rLL=200n', '-rFL=200n', '-rW=200n');
    expect(letters([...blocks, ...footnotes].map(textOf).join(' '))).toEqual(letters(text));
  });
});

test('pages and wide spacing are kept for print', async () => {
  const { blocks } = await proofOf(
    '.nr PS 12; .nr VS 24; .RP no; .ND; .TL; T; .PP; a; .bp; .nr VS 14; .PP; b; .PP; c',
  );
  expect(blocks.map(({ startsPage, lineSpacing }) => [startsPage, lineSpacing])).toEqual([
    [undefined, 2],
    [true, 2],
    [true, undefined],
    [undefined, undefined],
  ]);
});

describe('the package', () => {
  test('is found in an included file', async () => {
    const files = { body: '.sh 1 Nets; .pp; Knots; .(f; Tied.; .)f' };
    expect(await outlineOf('.so body', { files })).toEqual([
      'heading1: *1. Nets*',
      'Knots',
      'footnote: Tied.',
    ]);
  });

  test("is the project's, whatever the paper looks like", async () => {
    expect(await outlineOf('.LP; .SM a b', { packages: ['m'] })).toEqual(['ab']);
    const files = { 'thesis.tmac': R`.de Say; <\\$1>; ..` };
    expect(await outlineOf('.Say a', { packages: ['s', 'thesis'], files })).toEqual(['<a>']);
  });

  test.each([
    ['.LP; a', 'ms', []],
    ['.de pp; ..; .de lp; ..; .pp; .lp; .NH', 'ms', []],
    ['.pp; .TS; l.; .TE; .EQ; .EN', 'me', ['tbl', 'eqn']],
    ['.H 1 a; .P; .G1; .G2', 'mm', ['grap', 'pic']],
    ['.PRINTSTYLE TYPESET; .PP; .so table', 'mom', ['soelim', 'tbl']],
    ['.LP; .so macros; .TS; .TE', 'ms', ['tbl']],
    ['plain text', undefined, []],
  ])('of %s is %s, with %j', (source, name, preprocessors) => {
    const readFile = (file) => (file === 'table' ? '.TS\nl.\n.TE\n' : '.nr a 1\n');
    expect(needsOf(documentOf(source), readFile)).toEqual({ package: name, preprocessors });
  });
});
