import { describe, expect, test } from 'vitest';
import { toHtml } from '../../troff/output/html.ts';
import { toText } from '../../troff/output/text.ts';
import { outlineOf, proofOf } from '../testing/prove.ts';

const R = String.raw;

describe('a table', () => {
  test.each([
    [R`.ds n Nets; .TS; lb li.; a	\*n; .TE; after`, ['table: *a* & _Nets_', 'after']],
    [R`.TS; l l.; \fBa	b; .ft I; c	T{; d; .B e; T}; .TE; f`, ['table: *a* & *b* // _c_ & _d _*e*', 'f']],
    ['.de TS; before; ..; .rm TE; .TS; l.; a; .TE', ['before', 'table: a']],
    ['.EQ; delim $$; .EN; .TS; l.; $x sub 1$; .TE', ['table: x_1']],
    ['.LP; a; .FS; .TS; l.; b; .TE; .FE; c', ['a c', 'footnote: b']],
    [
      '.TS; l.; cell; @salt; T{; block; @salt; more; T}; .TE',
      ['table: cell^1^ // block^2^ more'].concat(
        [1, 2].map((n) => `footnote: ^${n}^ Li Wu, _Salt,_ Pier, Leith (2001).`),
      ),
    ],
  ])('%s', async (source, expected) => expect(await outlineOf(source)).toEqual(expected));

  test('is drawn as HTML and as text', async () => {
    const { blocks } = await proofOf('.TS; box tab(:);\nc s; l n.; <Fish>; .TH; cod:1.5; herring:20; .TE');
    expect(toHtml(blocks).replace(/ style="[^"]*"/g, '')).toBe(
      '<div class="table"><table><thead><tr><th colspan="2">&lt;Fish&gt;</th></tr></thead><tbody>' +
        '<tr><td>cod</td><td><span>1.5</span></td></tr><tr><td>herring</td><td><span>20</span></td></tr></tbody></table></div>\n',
    );
    expect(toText(blocks)).toBe('\n    <Fish>\ncod        1.5\nherring   20\n');
  });

  test('that tbl refuses is shown as it is written, with the cause', async () => {
    expect(await outlineOf(R`.TS; l q.; \fIa; .TE; b`)).toEqual([
      "notice: This table is shown as it is written, because 'q' means nothing in its format.",
      'l q.',
      R`\fIa`,
      'b',
    ]);
  });
});

describe('an equation', () => {
  test.each([
    ['.EQ; delim $$; .EN; .LP; So $pi r sup 2$ and $a over; b$.', ['So πr^2 and a/b.']],
    ['.EQ; delim $$; .EN; .LP; $x$; .EQ; delim off; .EN; $5 and $6', ['x', '$5 and $6']],
    ['.rn EQ E; .de EQ; .E; ..; .rm EN; .LP; a; .EQ; x sub i; .EN', ['a', 'equation: x_i']],
    ['.LP; .EQ I (3a); sqrt x; .EN; b', ['equation: (3a)|√x', 'b']],
    [
      R`.EQ; delim $$; .EN; .ds u km; .de M; $"\*u" sub \\n(.$ $ \\$1; ..`.replace(R`\\n(.$ `, '2') +
        '; .M "$y$"',
      ['km_2 y'],
    ],
    [
      '.EQ; define v %x sub 1%; .EN; .EQ; v; .EN; .EQ; define v %y%; .EN; .EQ; v; .EN',
      ['equation: x_1', 'equation: y'],
    ],
    [
      '.EQ; a over; .EN',
      ['notice: This equation is shown as it is written, because it ends too soon.', 'equation: a over'],
    ],
  ])('%s', async (source, expected) => expect(await outlineOf(source)).toEqual(expected));

  test('may copy its definitions from a file', async () => {
    const files = { symbols: '.EQ; define v %x sub 1%; .EN' };
    expect(await outlineOf('.EQ; copy "symbols"; v; .EN', { files })).toEqual(['equation: x_1']);
  });

  test('is made of elements, whatever its text', async () => {
    const { blocks } = await proofOf('.EQ; "<b>" < 2; .EN');
    expect(toHtml(blocks).replace(/ style="[^"]*"/g, '')).toContain(
      '<mtext>&lt;b&gt;</mtext><mo>&lt;</mo><mn>2</mn></math>',
    );
  });
});

test.each([
  ['.PS; box "a"; .PE', ['picture: Picture']],
  ['.PS; copy "elsewhere"; .PE', ['picture: Picture']],
  ['.G1; 1 2; .G2', ['picture: Graph']],
  ['.PS; # sizes; boxwid = 1; define two {; box; if 1 then { box }; }; define one X box X; .PE; a', ['a']],
  [
    '.PSPIC -L net.eps 2i; .PDFPIC knot.pdf; .PS < tide.pic',
    ['net.eps', 'knot.pdf', 'tide.pic'].map((name) => `picture: Picture: ${name}`),
  ],
  ['.PS; a', ['notice: This .PS has no line to end it, so what follows is shown as text.', 'a']],
])('the pictures of %s', async (source, expected) => expect(await outlineOf(source)).toEqual(expected));
