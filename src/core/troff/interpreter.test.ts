import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../diagnostic.ts';
import { sketch } from '../roffbib/testing/format.ts';
import { groff, wordsOf } from '../roffbib/testing/groff.ts';
import { hasProgram } from '../testing/peers.ts';
import { TERMINAL, TYPESETTER } from './device.ts';
import { toHtml } from './output/html.ts';
import { toText } from './output/text.ts';
import { createInterpreter } from './requests/requests.ts';

/** A `;` at the end of a word stands for a line feed. */
const lines = (source) => `${source.replaceAll('; ', '\n')}\n`;

function run(source, { device = TERMINAL, files = {} } = {}) {
  const troff = createInterpreter(device, (name) => {
    if (name in files) return files[name];
    throw new InputError('unreadable-file', 'no such file');
  });
  troff.run(lines(source), 'm');
  return { blocks: troff.formatter.take(), diagnostics: troff.takeDiagnostics() };
}

const R = String.raw;

const PROGRAMS = [
  [R`.ds a one; .as a " two; \*a \*[a]`, 'one two one two'],
  [R`.ds x old; .ds now \*x; .ds later \\*x; .ds x new; \*[now] \*[later]`, 'old new'],
  [R`.de m; \\$2 \\$1 \\n(.$; ..; .m a "b c" "d""e"`, 'b c a 3'],
  [R`.de m; [\\$1]; ..; .de n; .m \\$@; .m \\$*; ..; .n "a b"`, '[a b] [a]'],
  [R`.ds q say "hi" now; .de m; [\\$1]; ..; .m "\*q"`, '[say "hi" now]'],
  [R`.de m; a; ..; .am m; b; ..; .rn m n; .als o n; .rm n; .o; .if !d m gone`, 'a b gone'],
  [R`.de end; then; ..; .de m end; body; .end; .m`, 'then body'],
  [R`.de outer; .de inner; \\\\$1\\$1; \\..; ..; .outer a; .inner b`, 'ba'],
  [R`.eo; .de m; \$1\fR; ..; .ec; .m raw`, 'raw'],
  [R`.ig; no; ..; yes \" no; al\#no; so`, 'yes also'],
  [R`.nr a 1+2*3; .nr a +1; .nr b (1i / 2)>?7; \na \nb`, '10 120'],
  [R`.nr a 5 2; \n+a \n+a \n-a; .rr a; .if !r a gone`, '7 9 7 gone'],
  [R`.nr a 14; .af a I; \na; .af a a; \na; .af a 001; \na`, 'XIV n 014'],
  [R`.ie 1>2 a; .el .ie n b; .el c; .if !t d`, 'b d'],
  [R`.if 0 \{\; .if 1 \{\; a; .\}; b; .\}; c`, 'c'],
  [R`.ie 1 \{ a; .ie 0 b; .el c \}; .el d`, 'a c'],
  [R`.ds s it's; .if '\*s'\*s' same; .if "\fIa\fP"a" no; .if "a\fI"a" yes`, 'same yes'],
  [R`.nr a 0 1; .if 0 \n+a; \na`, '0'],
  [R`.nr i 0 1; .while \n+i<9 \{\; .if \ni=2 .continue; .if \ni=4 .break; \ni; .\}; end`, '1 3 end'],
  [R`.de m; .while \\n(.$ \{\; .if '\\$1'x' .return; \\$1; .shift; .\}; ..; .m a b x c; z`, 'a b z'],
  [R`.ds s abcdef; .substring s 1 -2; .chop s; .length n \*s; \*s \nn`, 'bcd 3'],
  [R`.ds s <\\$1>; \*[s x]`, '<x>'],
  [R`\w'abc' \w'\fI\(em\&' \A'ok' \A'a b' \B'1+2' \B'1+'`, '72 24 1 0 1 0'],
  [R`one\c; .if 1 ,\c; \& two`, 'one, two'],
  [R`.tr ab; a; .tr aa; a`, 'b a'],
  [R`\(:o\[u00E9] \(lqx\(rq \e \N'65'`, 'öé “x” \\ A'],
  [R`.di d; held; .br; .di; a; .d; .br; .da d; more; .br; .di; .d`, 'a held held more'],
  [R`.di d; \!.ds s late; .di; a; .d; \*s`, 'a late'],
  [R`.cc %; %ds s x; .a\*s; %cc; .nr a \w'\h'1n'a'; \na`, '.ax 48'],
  [R`.de b; blank; ..; .blm b; a; ; .br; .tl 'l'c'r'`, 'a blank l c r'],
  [R`.de t; !; ..; .it 1 t; a; b`, 'a ! b'],
];

test.each(PROGRAMS)('%s', (source, expected) => {
  const { blocks, diagnostics } = run(source);
  expect(wordsOf(toText(blocks)).join(' ')).toBe(expected);
  expect(diagnostics).toEqual([]);
});

test.skipIf(!hasProgram('groff'))('groff prints the same for each of those', () => {
  for (const [source, expected] of PROGRAMS)
    expect(wordsOf(groff(lines(source)).text).join(' '), source).toBe(expected);
});

describe('the tree', () => {
  test.each([
    [R`a \fIb\fP \fBc\fR; .ul; d; e`, ['a _b_ *c* _d_ e']],
    [R`x\u2\d y\v'-.4m'3\v'.4m'`, ['x^2^ y^3^']],
    [R`Mo\*:ller G\*:odel e\\*'`, ['Möller Gödel é']],
    [R`.ds : \h'-1m'\(ad; o\*:`, ['ö']],
    ["``a'' b's", ['“a” b’s']],
    ['a; .br; b; ; c;  d', ['a', 'b', 'c', 'd']],
    ['.nf; a  b; ; c; .fi; d; e', ['a  b\n\nc', 'd e']],
    ['.in 4n; .ti 0; 1.\ta\tb', ['1.|a b']],
    ['a; .ev 1; note; .br; .ev; b', ['a b', 'note']],
  ])('%s', (source, expected) => {
    expect(run(source, { device: TYPESETTER }).blocks.map(sketch)).toEqual(expected);
  });

  test('keeps indents, spacing and sizes', () => {
    expect(run(R`.sp 2; .ls 2; .in 5n; .ti -2n; U\s-2NIX\s0; .ce; c`).blocks).toMatchObject([
      { indent: 5, firstIndent: -2, spaceBefore: 2, lineSpacing: 2, runs: [{ text: 'U' }, { size: 0.8 }] },
      { align: 'center', firstIndent: 0 },
    ]);
  });
});

describe('diagnostics', () => {
  const places = (source, options) =>
    run(source, options).diagnostics.map((d) => `${d.file}:${d.line} ${d.code}`);

  test.each([
    ['a; .zz; .zz', ['m:2 unknown-request']],
    [R`.de m; .if 1 \{\; a; .zz; .\}; ..; .m`, ['m:4 unknown-request']],
    ['.de m; a; ..; .am m; .zz; ..; .m', ['m:5 unknown-request']],
    [R`a; \[nope]; .nr a 1/0; \*[lost]`, ['m:2 unknown-glyph', 'm:3 bad-number', 'm:4 undefined-string']],
    ['a; .de m; b', ['m:2 unended-macro']],
    ['.lf 40 other; .zz', ['other:40 unknown-request']],
    ['.so missing', ['m:1 unreadable-include']],
    ['.R1; sort A; .R2', []],
    ['.ne 2; .hy 0; .wh 0 x', []],
  ])('%s', (source, expected) => expect(places(source)).toEqual(expected));

  test('name an included file', () => {
    expect(places('.so inc', { files: { inc: 'a\n.zz' } })).toEqual(['inc:2 unknown-request']);
  });
});

test.each([
  ['.de a; .a; ..; .a', /nested past the limit of 100 deep/],
  [R`.ds a \\*a; \*a`, /nested past the limit of 100 deep/],
  ['\\*['.repeat(50_000), /nested past the limit of 100 deep/],
  [R`.nr a 0 1; .while 1 .ev \n+a`, /nested past/],
  ['.so self', /limit of 32 deep/],
  ['.while 1 .nr a +1', /budget of 500,000 steps/],
  [R`.de a; .if \\$1 .a \\$1-1; .if \\$1 .a \\$1-1; ..; .a 60`, /budget of/],
  [R`.ds a x; .while 1 .as a \*a`, /characters of expanded text/],
  [`.while 1 ${'x'.repeat(1000)}`, /characters of output/],
])('runaway %#: refused by name', (source, message) => {
  expect(() => run(source, { files: { self: '.so self\n' } })).toThrow(message);
});

test('a long input is no runaway', () => {
  const source = `.de m; .nr a +1; .nr a +1; .nr a +1; ..; ${'.m; '.repeat(120_000)}\\na`;
  expect(toText(run(source).blocks)).toBe('360000\n');
});

test('nothing but an InputError escapes, and no text becomes markup', () => {
  const requests = Array.from(createInterpreter(TERMINAL).names, ([name]) => name).filter(
    (name) => name !== 'while',
  );
  const escapes = [...R`*n$wABfshvoZXNEc{}"#\([&?!`].map((kind) => `\\${kind}`);
  const piece = fc.oneof(
    fc.constantFrom(...requests).map((name) => `\n.${name} `),
    fc.constantFrom(...escapes),
    fc.constantFrom(
      ...'ab0159 \n\t\'"()[]+-*/!|.',
      '\n..\n',
      '\n.a ',
      ' a ',
      '1i',
      '<x>',
      '𝒳',
      '\n.while \\n-a ',
    ),
  );
  const source = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));
  const property = fc.property(source, fc.constantFrom(TERMINAL, TYPESETTER), (text, device) => {
    try {
      const { blocks } = run(text, { device });
      expect(toText(blocks) + toHtml(blocks)).not.toMatch(/NaN|undefined/);
      expect(toHtml(blocks)).not.toContain('<x');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1500) });
});
