import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../diagnostic.ts';
import { readTable } from './tbl.ts';

const R = String.raw;

/** `/` stands for a line feed, and `:` for a tab. */
const read = (source) => readTable(source.replaceAll(':', '\t').split('/'));

/** Each cell's text, with `>` and `v` for each further column and row that it spans. */
function grid(source) {
  const { table, contents } = read(source);
  const textAt = (row, index) =>
    contents
      .find((cell) => cell.row === row && cell.index === index)
      ?.lines.map(({ text }) => text)
      .join('+') ?? '';
  const cellText = (cell, row, index) =>
    (cell.rule ? '_='[cell.rule - 1] : textAt(row, index)) +
    '>'.repeat(cell.columnSpan - 1) +
    'v'.repeat(cell.rowSpan - 1);
  return table.rows
    .map((cells, row) => cells.map((cell, index) => cellText(cell, row, index)).join(':'))
    .join('/');
}

test.each([
  ['l l./a:b:extra/c', 'a:b/c:'],
  ['c s s, l l l./a/b:c:d', 'a>>/b:c:d'],
  ['l s l./a:b', 'a>:b'],
  ['l l/^ l./a:b/:c/:d', 'avv:b/c/d'],
  [R`l s l./a:b/\^:c`, 'a>v:b/c'],
  ['center/tab (;) ;/l;l./a;b', 'a:b'],
  ['nospaces; l l./ a : b', 'a:b'],
  ['l l./T{/a/.br/T}:T{/b/T}/c:d', 'a+.br:b/c:d'],
  ['l l./a:b/.T&/c s./c/.5:d', 'a:b/c>/.5>'],
  [R`l _ l./a::=/\_::\R.`, 'a:_:=/_:_:_'],
  ['l l/_ _/l l./a:b/c:d', 'a:b/c:d'],
  [R`l l./a:b\/c`, 'a:bc'],
])('%s', (source, expected) => expect(grid(source)).toBe(expected));

test('options and modifiers', () => {
  const { table, contents } = read('doublebox, CENTRE;/lfCRw(1i)2 rbp-2 ax cf(BI)t./a:b:c:d/.TH');
  expect(table).toMatchObject({ frame: 2, isCentered: true, isExpanded: true, headRows: 1 });
  expect(table.columns).toEqual([{ gap: 2, width: 14.4 }, { gap: 3 }, { gap: 3, share: 100 }, { gap: 3 }]);
  expect(table.rows[0]).toMatchObject([
    { align: 'left' },
    { align: 'right' },
    { isIndented: true },
    { align: 'center', verticalAlign: 'top' },
  ]);
  expect(contents).toMatchObject([{ font: 'CR' }, { font: 'B', size: '-2' }, {}, { font: 'BI' }]);
});

test.each([
  ['l | l || l./_/a:b:c/=', '1120 1221 1022'],
  ['allbox;/l./a', '1101'],
])('the rules of %s', (source, expected) => {
  expect(
    read(source)
      .table.rows[0].map(({ borders }) => borders.join(''))
      .join(' '),
  ).toBe(expected);
});

test('numbers line up at their units, or at a mark', () => {
  const { rows } = read(R`n./1/22.50/3 kg/a\&bc/none`).table;
  expect(rows.map(([{ digits }]) => digits?.after)).toEqual([3, 0.5, 0, 1, undefined]);
});

test.each([
  ['l l/a:b', /'b' means nothing|does not end/],
  ['l./T{/a', /no 'T}' line/],
  [`${'l'.repeat(101)}.`, /limit of 100 columns/],
  [`${'l'.repeat(100)}.${'/a'.repeat(501)}`, /limit of 50000 cells/],
])('fault %#', (source, message) => expect(() => read(source)).toThrow(message));

test('any table is refused by name, or has cells that cover no place twice', () => {
  const format = fc
    .array(fc.constantFrom(...'lcrnas^_=|,2b', 'w(', 'f', 'p-1'), { maxLength: 12 })
    .map((keys) => `${keys.join('')}.`);
  const data = fc.array(fc.constantFrom(...'a1.:::///_=', R`\^`, 'T{/', '/T}', '/.TH/', '/.T&/ls./', '\\'), {
    maxLength: 40,
    size: 'max',
  });
  const property = fc.property(
    fc.constantFrom('', 'allbox;/', 'tab(;'),
    format,
    data,
    (options, keys, pieces) => {
      try {
        const { table, contents } = read(`${options}${keys}/${pieces.join('')}`);
        const places = table.rows.flatMap((cells, row) =>
          cells.flatMap(({ column, columnSpan, rowSpan }) => {
            expect(row + rowSpan <= table.rows.length && column + columnSpan <= table.columns.length).toBe(
              true,
            );
            return Array.from(
              { length: columnSpan * rowSpan },
              (_, at) => `${row + Math.floor(at / columnSpan)} ${column + (at % columnSpan)}`,
            );
          }),
        );
        expect(new Set(places).size).toBe(places.length);
        for (const { row, index, lines } of contents) if (lines) expect(table.rows[row][index]).toBeDefined();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1000) });
});
