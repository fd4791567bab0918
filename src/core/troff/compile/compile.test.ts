import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TERMINAL } from '../device.ts';
import { Macro } from '../input/macro.ts';
import { Reader } from '../input/reader.ts';
import { createInterpreter } from '../requests/requests.ts';

const R = String.raw;
/** Apart by spaces, with `_` for a space. */
const among = (list) => fc.constantFrom(...list.split(/\s+/).map((piece) => piece.replaceAll('_', ' ')));
const several = (piece, most) => fc.array(piece, { maxLength: most }).map((pieces) => pieces.join(''));

const value = among(R`\*a \*b \*(cc \*[a] \*[c\$1] \*[\*b] \*: \*[a_x] \nx \ny \n[x] \n(.$ \n[.z] \n+x \n[\$1]
  \$1 \$1 \$2 \$3 \$* \$@ \$0 \w'\*a' \w'\$1'u \A'\$1' \B'\*b' \w'\h'1n'a' \En[x]`);
const plain =
  among(R`a b c x cc 0 1 2 12 1i .5 u _ _ _ " " ' . , + - * / % < > = <? & : ( ) ] ! | \fI \& \c \~ \_ \\ \\*a
  \t \. \" \# \e \(em \(" \[no] \{ \} \?`);
const text = several(fc.oneof(value, plain, plain, fc.constantFrom('\t', '\\\n')), 4);
const term = fc.oneof(value, among(R`0 1 2 3n \nx \ny (\nx+1) (1_+_1) (1 2147483647`));
const sum = several(
  fc.tuple(among('+ - * / % < >= = == & : >? u+'), term).map((pair) => pair.join('')),
  2,
);
const expression = fc.oneof(
  text,
  fc.tuple(among('_ _ _ _+ _-'), term, sum).map((parts) => parts.join('')),
);
const name = fc.oneof(among('a b cc x y'), among('a b x y'), value);
const lineOf = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const condition = lineOf(
  among('_ _ _!'),
  fc.oneof(
    expression.map((one) => one.trimStart()),
    lineOf(among('d_ r_ d n t'), name),
    lineOf("'", text, "'", text, "'"),
  ),
);
const { line } = fc.letrec((tie) => ({
  body: fc.oneof(tie('line'), lineOf('\\{\\\n', tie('line'), tie('line'), '.\\}\n')),
  line: fc.oneof(
    { maxDepth: 3 },
    lineOf(text, '\n'),
    lineOf(among('.ds_ .as_ .length_'), name, ' ', text, '\n'),
    lineOf('.substring ', name, several(among('_0 _1 _-1 _-2 _9 x'), 3), '\n'),
    lineOf('.nr ', name, expression, '\n'),
    lineOf(
      among(
        '.show_ .show_ \'show_ .show_" .nop_ . .rm_ .substring_a_ .tr_ .ev_ .ft_ .af_x_ .rn_ds_ .chop_ .als_b_ .\\$1_ .s\\*a',
      ),
      text,
      text,
      '\n',
    ),
    lineOf(among(".in_ 'in_ .sp_ .ti_ .shift_ .br_ .ne_ .break_ .return_"), expression, '\n'),
    lineOf(among('.if .ie'), condition, ' ', tie('body')),
    lineOf(among(R`.el_ .while_\n+i<3_`), tie('body')),
    lineOf(
      '.while ',
      among(R`\ni<2 \n(.$ \ny !\ny d_a !'\$1'' '\*b'1'`),
      ' \\{\\\n.if \\n+i>3 .break\n',
      tie('line'),
      '.\\}\n',
    ),
  ),
}));

const START = R`.nr i 0 1
.nr x 2 1
.nr y -3
.ds a one "two"
.ds b 1
.de cc
.br
..
.de show
[\\n(.$|\\$1|\\$2|\\$3]
..
`;

function outcome(body, calls) {
  const troff = createInterpreter(TERMINAL);
  troff.run(START);
  troff.names.set('m', new Macro(`.nr i 0\n${body}`, [{ at: 0, file: 'm', line: 1 }]));
  try {
    for (const args of calls) troff.run(`.m ${args}\n`);
  } catch (error) {
    return error.diagnostic.code;
  }
  const tables = [troff.names, troff.registers].map((table) => Object.fromEntries(table));
  const state = [troff.formatter.take(), troff.takeDiagnostics(), troff.formatter.settings(), troff.branches];
  return JSON.parse(JSON.stringify([...state, ...tables]));
}

test('compiled and plain lines do just what they do when they are read by the character', () => {
  const calls = fc.array(several(fc.oneof(plain, among('_ a 1 show br')), 4), { minLength: 3, maxLength: 4 });
  const property = fc.property(several(line, 5), calls, (body, args) => {
    const compiled = outcome(body, args);
    const uncompiled = vi.spyOn(Macro.prototype, 'linesToRun').mockReturnValue(undefined);
    const unmatched = vi.spyOn(Reader.prototype, 'match').mockReturnValue(null);
    const read = outcome(body, args);
    unmatched.mockRestore();
    uncompiled.mockRestore();
    expect(compiled).toEqual(read);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1000) });
});

test('the usual lines of a macro are not read again', () => {
  const troff = createInterpreter(TERMINAL);
  troff.run(R`${START}.eo
.de m
.  \" A comment.
.  ds s\$1 "\*b\fI\$2
.  nr x +(\w'\*[s\$1]'>1n)*2
.  ie !'\$1'z' .if d a \{\
.    nop \&\*[s\$1]\c
.    in \nxn
.    length y \$1
.    substring s\$1 0 \nx
.    \$3 x
.  \}
.  el .cc \$@
..
.ec
`);
  const reads = vi.spyOn(troff.reader, 'peek');
  const counts = ['.m a b cc', '.m a b cc', '.cc a b cc'].map((call) => {
    troff.run(call);
    reads.mockClear();
    troff.run(call);
    return reads.mock.calls.length;
  });
  expect(counts[1]).toBe(counts[2]);
});
