import { describe, expect, test } from 'vitest';
import { flat, importAll, imported, recordsOf, source } from '../testing/convert.ts';

const r = String.raw;
const entry = (fields, type = 'misc') => imported('bibtex', `@${type}{k, ${fields}}`);

test.each([
  [r`M{\"o}ller, Garc\'\i a, {\c{C}}elik, \v Sa, \o{}l, Stra\ss e`, 'Möller, García, Çelik, Ša, øl, Straße'],
  ['The {UNIX} {{System}}', 'The UNIX System'],
  ["1--2 --- ``so''", '1–2 — “so”'],
  [r`50\% of A \& B, 5% of C & D`, '50% of A & B, 5% of C & D'],
  [r`On \emph{Homo} and {\bf bold {\it both}}`, r`On \fIHomo\fP and \fBbold \fP\f(BIboth\fP`],
  [r`{\textless}i{\textgreater}Homo{\textless}/i{\textgreater}`, r`\fIHomo\fP`],
  [r`$O(n^2 \log n)$ and $2^{n+1} \leq 10^{-6}$`, r`O(n² log n) and 2\u\s-2n+1\s0\d ≤ 10\u\s-2-6\s0\d`],
  [r`CO$_2$, \(\alpha\)-rays, $\frac{a+b}{2}$, $\sqrt{n}$`, r`CO\d\s-22\s0\u, α-rays, (a+b)/2, √n`],
  [r`z \raisebox{-0.5ex}\textasciitilde 2, \textcolor{red}{Hot} $\Bbb R^2$`, 'z ~2, Hot R²'],
  ['M"ullers Gr"o"se, the "ant"s and "oak"', 'Müllers Größe, the "ant"s and "oak"'],
  ['From $5 to $10', 'From $5 to $10'],
  [r`\TeX\ and \LaTeX users`, 'TeX and LaTeX users'],
  [r`See \url{http://a.b/~c--d} or http://a.b/~e\_f`, 'See http://a.b/~c--d or http://a.b/~e_f'],
  [r`{\noopsort{a}}\code{ls}`, 'ls\n%Y Sort title: als'],
  [r`Fran\ccois\textemdashyes`, 'François—yes'],
  [r`C:\textbackslash{}fonts \constructor`, r`C:\efonts \econstructor`],
  ['.so file', r`\&.so file`],
  ["'Tis", r`\&'Tis`],
  ['"Quoted" words', r`\&"Quoted" words`],
  ['One\n\n%A two\n.sy three', 'One %A two .sy three'],
])('the title %s', async (tex, troff) => {
  expect((await entry(`title = {${tex}}`)).text).toBe(`%L k\n%T ${troff}\n`);
});

test.each([
  ['Fenwick, Ada and Bo Marsh AND others', '%A Ada Fenwick | %A Bo Marsh | %A others'],
  ['Ludwig van Beethoven and van der Waals, J. D.', r`%A Ludwig van\ Beethoven | %A J. D. van\ der\ Waals`],
  ['Steele, Jr., Guy L. and Ford, Henry, III', '%A Guy L. Steele, Jr. | %A Henry Ford, III'],
  ['{Steele Jr.}, Guy and Guy Steele Jr.', '%A Guy Steele, Jr. | %A Guy Steele, Jr.'],
  [r`Garc{\'i}a M{\'a}rquez, G. and Per {Brinch Hansen}`, r`%A G. García\ Márquez | %A Per Brinch\ Hansen`],
  [r`D.~E.~Knuth and Fran\c cois Pe\~na and {\"O}zil`, '%A D. E. Knuth | %A François Peña | %A Özil'],
  ['Luc De Raedt and bell hooks', r`%A Luc De\ Raedt | %A bell hooks`],
  ['family=Gogh, given=Vincent, prefix=van', r`%A Vincent van\ Gogh`],
  ['Fenwick, AB and Marsh B.', '%A A. B. Fenwick | %A B. Marsh'],
  [
    'A. Fenwick, B. Marsh, and Quay, C., Pier, D. E.',
    '%A A. Fenwick | %A B. Marsh | %A C. Quay | %A D. E. Pier',
  ],
  ['WATSON, JD and WU, LI', '%A J. D. WATSON | %A LI WU'],
  ['Li Wu 0001 and Tidelab and : and Bo Marsh 0012', '%A Li Wu | %A Tidelab | %A Bo Marsh'],
  [r`Gel\cprime fand, I. M.`, '%A I. M. Gelʹfand'],
  [
    '山田, 太郎 and 김, 민수 and スミス, ジョン',
    '%A 山田太郎 | %A 김민수 | %A ジョン スミス | %Y Name: 山田, 太郎 | Name: 김, 민수',
  ],
  ['山田 太郎 and 王小明', r`%A 山田\ 太郎 | %A 王小明`],
  ['{Barnes and Noble, Inc.}', '%Q Barnes and Noble, Inc.'],
  ["'t Hoek, Bo and Marsh, 'Al", r`%A Bo \&'t\ Hoek | %A \&'Al Marsh`],
  ['Organization, World Harbour', '%Q World Harbour Organization'],
  ['Ada Fenwick and {Tide Watch}', r`%A Ada Fenwick | %A Tide\ Watch`],
])('the authors %s', async (tex, lines) => {
  expect(flat((await entry(`author = {${tex}}`)).text)).toBe(`%L k | ${lines}`);
});

test.each([
  [
    'article',
    'journaltitle={J}, title={T}, subtitle={S}, date={2013-08-06}',
    '%T T: S | %J J | %D 6 August 2013',
  ],
  [
    'article',
    'journal={J}, pages={1 -- 5}, year=1999, month=jul # "/" # aug',
    '%J J | %P 1-5 | %D July/August 1999',
  ],
  ['misc', 'date={2000-09-07/2000-09-09}', '%D 7-9 September 2000'],
  ['article', 'journal={J}, volume={n/a}, number={n/a}, pages={n/a-n/a}', '%J J'],
  ['article', 'journal={J}, elocation-id={e12}', '%J J | %P e12'],
  ['misc', 'date={1999-21}', '%D Spring 1999'],
  ['misc', 'year={in press}, month=3', '%D in press'],
  ['book', 'title={T}, publisher={P}, edition=2, isbn={0-1}', '%T T | %I P | %O 2nd edition | %Y ISBN: 0-1'],
  ['book', 'publisher={P}, edition={2nd ed.}', '%I P | %O 2nd edition'],
  ['book', r`title={On \emph{X}}, publisher={P}`, r`%T On \fRX\fP | %I P`],
  ['inbook', 'title={T}, chapter={The Long Ebb}', '%T The Long Ebb | %B T'],
  ['conference', 'title={T}, journal={Proc. X}', '%T T | %B Proc. X'],
  ['phdthesis', 'school={S}', '%R PhD thesis | %I S'],
  ['thesis', 'type={mathesis}, institution={S}', "%R Master's thesis | %I S"],
  ['techreport', 'number={32}', '%R Technical Report 32'],
  ['techreport', 'number={AI Memo 349}', '%R AI Memo 349'],
  [
    'misc',
    r`doi={doi:10.1000/a\_b}, url={http://a.b/~c}`,
    '%U https://doi.org/10.1000/a_b | %Y URL: http://a.b/~c',
  ],
  ['misc', r`howpublished={\url{http://a.b/c}}, note={Cited by: 3}`, '%U http://a.b/c | %Z Cited by: 3'],
  [
    'misc',
    'eprint={2101.00001}',
    '%O arXiv:2101.00001 | %U https://arxiv.org/abs/2101.00001 | %Y arXiv: 2101.00001',
  ],
  ['online', 'keywords={a;b}, keywords={c}', '%K a, b, c | %Y Kind: web page'],
])('@%s with %s', async (type, fields, lines) => {
  const { text, report } = await entry(fields, type);
  expect(flat(text)).toBe(`%L k | ${lines}`);
  expect(report).toEqual({ entries: 1, records: 1, diagnostics: [], unplaced: [] });
});

describe('files given together', () => {
  const files = [
    source('bibtex', r`@inproceedings{a, author = AF # and # "Bo Marsh", title = {\sys}, crossref = {P}}`),
    source('bibtex', '@book{p, title = {Proc. X}, editor = af, year = 2001, doi = {10.1000/p}}'),
    source(
      'bibtex',
      r`@string{af = "Ada Fenwick"} @string(and = " and ") @preamble{"\newcommand{\sys}{Tide}"}`,
    ),
  ];

  test.each([[[0, 1, 2]], [[2, 1, 0]], [[1, 2, 0]]])(
    'share strings, macros and parents in order %j',
    async (order) => {
      const results = await importAll(order.map((at) => files[at]));
      expect(flat(results[order.indexOf(0)].text)).toBe(
        '%L a | %A Ada Fenwick | %A Bo Marsh | %E Ada Fenwick | %T Tide | %B Proc. X | %D 2001',
      );
    },
  );

  test('alone, a file says what it lacks and keeps the names', async () => {
    const [{ text, report }] = await importAll([files[0]]);
    expect(report.diagnostics.map(({ code }) => code)).toEqual([
      'undefined-string',
      'missing-crossref',
      'unknown-command',
    ]);
    expect(text).toContain('%A AF\n%A Bo Marsh');
  });

  test('a string has the value that was last given above its use', async () => {
    const { field } = await imported(
      'bibtex',
      '@string{j="A"}\n@misc{a,title=j}\n@string{j=j#"B"}\n@misc{b,title=j}',
    );
    expect(field('T')).toEqual(['A', 'AB']);
  });
});

test.each([
  ['no closing brace', '@misc{b,\n title = {B},\n year = 2001\n', ['2 bad-syntax']],
  ['an open value', '@misc{b,\n title = {{B},\n year = 2001\n}', ['3 bad-syntax']],
  ['an open quote', '@misc{b,\n title = "B,\n year = "2001"\n}', ['3 bad-syntax']],
  ['a brace too many', '@misc{b,\n title = {B}},\n year = 2001\n}', ['3 bad-syntax']],
  ['no commas', '@misc{b\n title = {B}\n year = 2001\n}', []],
  ['comments', '@misc{b, % old\n title = {B},\n% year = 1999,\n year = 2001,,\n}', []],
  ['a path', '@misc{b,\n path = {C:\\},\n title = {B},\n year = 2001\n}', []],
  ['a blank in a name', '@misc{b, funding_text 1={x, y}, title={B}, year=2001}', []],
  ['parentheses', '@misc(b, title = "B", year = 2001)', []],
  ['junk', '@misc{b,\n title = {B},\n what is this,\n year = 2001}', ['4 bad-syntax']],
])('an entry with %s is read, and so are its neighbours', async (_, bad, expected) => {
  const { text, problems } = await imported('bibtex', `@misc{a, title={A}}\n${bad}\n@misc{c, title={C}}`);
  expect(recordsOf(text).map(flat)).toEqual(['%L a | %T A', '%L b | %T B | %D 2001', '%L c | %T C']);
  expect(problems).toEqual(expected);
});

const doubling = Array.from({ length: 40 }, (_, n) => `@string{s${n + 1} = s${n} # s${n}}`).join('');

test.each([
  ['no fields', '@misc{b}', '2 empty-entry'],
  ['no @', 'misc{b, \n title = {B}}', '3 stray-fields'],
  ['deep braces', `@misc{b, title={${'{'.repeat(200)}x${'}'.repeat(200)}}}`, '2 tex-too-deep'],
  ['an endless macro', r`@preamble{"\def\x{\x\x}"} @misc{b, title={\x}}`, '2 tex-too-deep'],
  ['an endless string', '@string{x = y} @string{y = x} @misc{b, title=x}', '2 string-too-deep'],
  ['a huge string', `@string{s0 = "x"}${doubling}@misc{b, title=s40}`, '2 record-too-large'],
])('an entry with %s is left out, and counted', async (_, bad, problem) => {
  const { field, problems, report } = await imported(
    'bibtex',
    `@misc{a, title={A}}\n${bad}\n@misc{c, title={C}}`,
  );
  expect([field('T'), problems, report.entries, report.records]).toEqual([['A', 'C'], [problem], 3, 2]);
});

test('comments, addresses and entries that refer to each other are harmless', async () => {
  const { field, problems } = await imported(
    'bibtex',
    'Write to ada@harbour (soon)\n@Comment{jabref-meta: x;}\n% @misc{z, title={Z}}\n@misc{a,title={A},crossref={b}}@misc{b,title={B},crossref={a}}',
  );
  expect([field('T'), problems]).toEqual([['A', 'B'], ['3 commented-entry']]);
});

test('the report counts the entries that have a field which refer has no letter for', async () => {
  const { report, problems } = await imported(
    'bibtex',
    '@misc{a, title={A}, owner={x}, shelf={y}}\n@misc{A, title={B}, shelf={z}}',
  );
  expect(report.unplaced).toEqual([
    { field: 'shelf', count: 2 },
    { field: 'owner', count: 1 },
  ]);
  expect(problems).toEqual(['2 repeated-key']);
});
