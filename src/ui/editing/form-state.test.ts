import { expect, test } from 'vitest';
import { readWork } from '../../core/work/read.ts';
import { rowsIn, withNewRow, withoutRow, withRow } from './detail-rows.ts';
import { FORM_KINDS, isStated } from './form-kinds.ts';
import { formOf, promptsIn, textIn, valuesIn, withEdit } from './form-state.ts';

function typed(base, boxes, kind) {
  let form = { ...formOf(base), ...(kind && { kind }) };
  for (const [name, value] of Object.entries(boxes)) form = withEdit(form, name, [value].flat());
  return textIn(form, promptsIn(form, [], true));
}

test.each(Object.keys(FORM_KINDS).filter(isStated))('a %s is saved as one, and opens as one', (kind) => {
  const text = typed('', { T: 'Tides', I: 'Pier', U: 'https://example.org/t' }, kind);
  expect([readWork(text).kind, formOf(text).kind]).toEqual([kind, kind]);
  expect(typed(text, {})).toBe(text);
  expect(readWork(typed(text, {}, 'book')).kind).toBe('book');
});

test.each([
  ['', { T: 'Tides', R: 'PhD thesis' }, 'thesis', '%T Tides\n%R PhD thesis\n'],
  ['', {}, 'software', ''],
  ['', { T: 'tide', version: 'v2.1' }, 'software', '%T tide\n%O Version 2.1\n%Y Kind: software\n'],
  [
    '',
    { U: 'www.example.org', accessed: '3 May 2020' },
    'web page',
    '%U www.example.org\n%Y Accessed: 3 May 2020\n',
  ],
  ['%U www.example.org\n', { I: 'Pier' }, '', '%U www.example.org\n%I Pier\n%Y Kind: web page\n'],
  ['%T Tides\n%Y Kind: film\n', { T: 'Ebb' }, '', '%T Ebb\n%Y Kind: film\n'],
  ['%T Tides\n%Y Accessed: 2020\nISBN: 1\n', { accessed: '' }, '', '%T Tides\n%Y ISBN: 1\n'],
  [
    '',
    { edition: '2', translator: ['Bo Marsh', 'Li Wu'], O: 'Rare' },
    'book',
    '%O 2nd edition. Translated by Bo Marsh and Li Wu. Rare\n',
  ],
  ['%O 2nd edition. Rare\n', { edition: '3' }, '', '%O 3rd edition. Rare\n'],
  ['%O 2nd edition. Rare\n', { O: '' }, '', '%O 2nd edition\n'],
  ['%O 2nd edition.\n', { T: 'Tides' }, '', '%O 2nd edition.\n%T Tides\n'],
  ['', { U: ' 10.1000/a#1' }, '', '%U https://doi.org/10.1000/a%231\n'],
  ['', { U: 'doi:10.1000/182' }, '', '%U https://doi.org/10.1000/182\n'],
  ['', { U: 'http://dx.doi.org/10.1000/182' }, '', '%U http://dx.doi.org/10.1000/182\n'],
])('%j with %j as %j', (base, boxes, kind, text) => {
  expect(typed(base, boxes, kind)).toBe(text);
});

test('the parts of a note open in their own boxes', () => {
  const values = valuesIn(formOf('%O 2nd edition. Translated by B. C. Marsh. Rare\n'));
  expect(Object.fromEntries(values)).toEqual({ O: ['Rare'], edition: ['2'], translator: ['B. C. Marsh'] });
});

test('a row of details changes only its own line', () => {
  const base = '%Y Owner:  M\\(:oller\nlent out\nISBN: 1\n%Y Shelf: 4\n';
  const details = valuesIn(formOf(base)).get('Y');
  const rows = rowsIn(details);
  expect(rows.map(({ label }) => label)).toEqual(['Owner', '', 'ISBN', 'Shelf']);
  const saved = (Y) => typed(base, { Y });
  expect(saved(withRow(details, { ...rows[1], value: 'back' }))).toBe(base.replace('lent out', 'back'));
  expect(saved(withoutRow(details, rows[3]))).toBe(base.replace('%Y Shelf: 4\n', ''));
  expect(saved(withNewRow(details, 'File', 'C:\\a.pdf'))).toBe(`${base}File: C:\\ea.pdf\n`);
  expect(saved(withNewRow(details, 'ISSN'))).toBe(base);
});
