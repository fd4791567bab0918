import { expect, test } from 'vitest';
import { scanDatabase } from '../../core/index/hunt/scan-database.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { parseArguments } from '../options.ts';
import { memoryFiles } from '../testing/run.ts';
import { REFER_OPTIONS } from './options.ts';
import { processDocuments } from './process.ts';
import { DATABASE, roff, textOf } from './testing/papers.ts';

const whole = scanDatabase('all', encodeUtf8(DATABASE));
const other = scanDatabase('other', encodeUtf8('%T Fog Horns\n'));
const library = { all: () => whole, named: (name) => (name === 'other' ? other : undefined) };

function inPage(document, flags = [], extras = {}) {
  const context = { library, files: memoryFiles(), env: {} };
  const documents = [{ name: 'paper', text: roff(document) }];
  return processDocuments(parseArguments(REFER_OPTIONS, flags), documents, context, extras);
}

test('each citation is described where it stands, whatever .lf says', () => {
  const { citations, references } = inPage('.lf 90 x\na{#[ fog\nsignals}{oberg}{quay}{%T Zeal}{nothing}', [
    '-sT',
  ]);
  expect(citations).toMatchObject([
    {
      file: 'paper',
      line: 3,
      lastLine: 6,
      query: 'fog signals',
      flags: '#[',
      status: 'resolved',
      rule: 'ascii',
    },
    { status: 'resolved', rule: 'folded', label: '3', record: expect.stringContaining('Skerries') },
    {
      status: 'ambiguous',
      label: '2',
      candidates: [{ file: 'all' }, { text: expect.stringContaining('Bell') }],
    },
    { status: 'inline', label: '4', record: '%T Zeal\n' },
    { status: 'unresolved', label: '1', candidates: [] },
  ]);
  expect(citations.map(({ reference }) => references[reference].label)).toEqual(['2', '3', '2', '4', '1']);
});

test.each([
  ['sort; lable A', 2, [6, 11]],
  ['label "A.n $ D"', 2, [11, 12]],
  ['label "A.n\\\n $"', 3, [1, 2]],
  ['sort A B', 2, [7, 8]],
])('the fault of %j is marked on line %i at %j', (commands, line, columns) => {
  expect(inPage(`<<${commands}>>`).diagnostics).toMatchObject([
    { extent: { line, lastLine: line, columns } },
  ]);
});

test.each([
  ['', [], 'Fog Signals'],
  ['', ['-n'], ''],
  ['', ['-p', 'other'], 'Fog Horns'],
  ['<<database other>>', [], 'Fog Horns'],
  ['<<bibliography other>>', [], 'Fog Horns'],
])('the library is searched unless a database is named: %s %j', (start, flags, title) => {
  const { citations } = inPage(`${start}a{fog}`, ['-kT', ...flags]);
  expect(citations).toMatchObject([{ label: title, status: title ? 'resolved' : 'unresolved' }]);
});

test("a style comes first, and the document's own commands do not end its list", () => {
  const style = { name: 'style', text: '.R1\nsort T\nbracket-label ( ) ,\n.R2\n' };
  expect(textOf(inPage('<<bracket-label < > ,>>a{fog}{bell}', [], { style }))).toBe('a<2,1>');
});

test('links tie each label to its reference', () => {
  const result = inPage('a{fog}{bell}', ['-sT'], { links: true });
  expect(textOf(result)).toBe("a[\\X'label 1'2\\X'label', \\X'label 0'1\\X'label']");
  expect(result.output).toContain(".ds [T \\X'reference 1'Fog Signals\n");
});
