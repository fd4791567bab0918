import { expect, test } from 'vitest';
import { flat, imported, recordsOf } from './testing/convert.ts';

const r = String.raw;
const lines = (text) => `${text.replaceAll(' | ', '\n')}\n`;

test.each([
  [
    'GEN | AU  - Ford, Henry, Jr. | A1  - Tide Watch, | AU  - Marsh BC',
    r`%A Henry Ford, Jr. | %A Tide\ Watch | %A B. C. Marsh`,
  ],
  [
    'JOUR | AU  - Bank of Tides | JA  - H. N. | JF  - Harbour Notes',
    '%Q Bank of Tides | %J Harbour Notes | %Y Short journal: H. N.',
  ],
  ['JOUR | T2  - J | SP  - 1 | EP  - 5 | PY  - 2001/// | DA  - MAR 15', '%J J | %P 1-5 | %D 15 March 2001'],
  [
    'JOUR | JO  - J | PY  - 2020 | Y1  - 6-9 June 2020 | SN  - 1234-5678 (ISSN)',
    '%J J | %D 6-9 June 2020 | %Y ISSN: 1234-5678',
  ],
  ['JOUR | JO  - J | PY  - 2002 | DA  - 6// | KW  - a | b | KW  - c', '%J J | %D June 2002 | %K a, b, c'],
  [
    'JOUR | JO  - J | TI  - <i>Homo</i> &amp; CO<inf>2</inf> in <b> tags',
    r`%T \fIHomo\fP & CO\d\s-22\s0\u in <b> tags | %J J`,
  ],
  ['JOUR | JO  - J | AB  - One |  | .PP two | %A three', '%J J | %X One .PP two %A three'],
  ['CHAP | A2  - Marsh, Bo | T2  - B | T3  - S | ID  - k', '%L k | %E Bo Marsh | %B B | %S S'],
  ['CONF | T2  - Tides 99 | C3  - Proc. Tides', '%B Proc. Tides'],
  ['BOOK | BT  - T | T2  - S | SP  - 320 | PB  - P', '%T T | %S S | %I P | %Y Page count: 320'],
  ['EDBOOK | AU  - Marsh, Bo | PB  - P', '%E Bo Marsh | %I P'],
  ['RPRT | M3  - Working Paper | SN  - 12', '%R Working Paper 12'],
  ['THES | M3  - Ph.D.', '%R Ph.D. thesis'],
  [
    'GEN | UR  - <Go to ISI>://1 | UR  - http://dx.doi.org/10.1000/a%3Cb',
    '%U https://doi.org/10.1000/a<b | %Y URL: <Go to ISI>://1',
  ],
  [r`GEN | TI  - C:\fonts | CY  - Montr\'{e}al`, r`%T C:\efonts | %C Montréal`],
])('RIS %s', async (entry, record) => {
  const { text, problems } = await imported('ris', lines(`TY  - ${entry} | ER  -`));
  expect(flat(text)).toBe(record);
  expect(problems).toEqual([]);
});

test('a wrapped line of RIS is not a tag', async () => {
  const entry =
    'TY  - GEN | TI  - Ports and the | UK - EU treaty | AB  - Most were | ER - positive. So was | IS - 7 | ER  -';
  const { text, problems } = await imported('ris', lines(entry));
  expect([flat(text), problems]).toEqual([
    '%T Ports and the UK - EU treaty | %X Most were ER - positive. So was IS - 7',
    [],
  ]);
});

test('CDATA is kept as it is', async () => {
  const title = 'a[] & <record> b]';
  const { field, problems } = await imported(
    'endnote-xml',
    `<xml><record><titles><title><![CDATA[${title}]]></title></titles></record></xml>`,
  );
  expect([field('T'), problems]).toEqual([[title], []]);
});

test('RIS entries that lack their first or last line are kept, and named', async () => {
  const { field, problems } = await imported(
    'ris',
    lines('TY  - GEN | TI  - A | TY - GEN | TI - B | ER | TI  - C | ER  - | TY  - GEN | ER  -'),
  );
  expect(field('T')).toEqual(['A', 'B', 'C']);
  expect(problems).toEqual(['1 unended-entry', '6 untyped-entry', '8 empty-entry']);
});

test.each([
  [
    '%0 Journal Article | %A Marsh, Bo | %T Ebb | %B Port Papers | %R 10.1000/ebb | %@ 1111-2222 | %K ebb | %K flow',
    [
      '%A Bo Marsh | %T Ebb | %J Port Papers | %U https://doi.org/10.1000/ebb | %K ebb, flow | %Y ISSN: 1111-2222',
    ],
  ],
  [
    '%0 Book Section | %B B | %F k | %L QB 1 | %D 2001 | %8 Aug 6',
    ['%L k | %B B | %D 6 August 2001 | %Y Call number: QB 1'],
  ],
  [
    '%0 Generic | %A Tides,, Ports and Piers | %X One |  | %U http://a.b',
    ['%Q Tides, Ports and Piers | %U http://a.b | %X One'],
  ],
  ['%0 Generic | %T A | %0 Generic | %T B |  | %T C | %0 Generic', ['%T A', '%T B', '%T C']],
])('EndNote %s', async (entries, records) => {
  expect(recordsOf((await imported('enw', lines(entries))).text).map(flat)).toEqual(records);
});

test.each([
  [
    'TI  - Tides in |       the U.S. | FAU - de Vries, Bo Jr | AU  - de Vries B Jr | AU  - Marsh BC | CN  - Tide Watch | TA  - J',
    r`%A Bo de\ Vries, Jr. | %A B. C. Marsh | %A Tide\ Watch | %T Tides in the U.S. | %J J | %U https://pubmed.ncbi.nlm.nih.gov/7/`,
  ],
  [
    'JT  - J | PG  - 1234-9 | DP  - 2020 Jan-Feb | AID - S1 [pii] | AID - 10.1000/x [doi] | MH  - *Tides | PL  - England',
    '%J J | %P 1234-1239 | %D Jan-Feb 2020 | %U https://doi.org/10.1000/x | %K Tides',
  ],
  [
    'TI  - Ebb. | BTI - Tides | FED - Marsh, Bo | ED  - Marsh B | PL  - Hull',
    '%E Bo Marsh | %T Ebb | %B Tides | %C Hull | %U https://pubmed.ncbi.nlm.nih.gov/7/',
  ],
])('MEDLINE %s', async (entry, record) => {
  expect(flat((await imported('medline', lines(`PMID- 7 | ${entry}`))).text)).toBe(
    `%L pmid7 | ${record} | %Y PMID: 7`,
  );
});

test('MEDLINE names get their full stops', async () => {
  const { field } = await imported('medline', lines('PMID- 7 | FAU - Marsh, Bo C D Jr'));
  expect(field('A')).toEqual(['Bo C. D. Marsh, Jr.']);
});

test('EndNote authors may share a line', async () => {
  const { text } = await imported('enw', lines('%0 Generic | %A 张三 %A 李四；王五'));
  expect(flat(text)).toBe('%A 张三 | %A 李四 | %A 王五');
});

test('EndNote XML keeps styles, and a broken record costs no other', async () => {
  const record = (title) =>
    `<record><ref-type name="Generic">13</ref-type><titles><title>${title}</title></titles></record>\n`;
  const titles = [
    '<style face="normal">On </style><style face="italic">Homo</style>',
    'A & B < C',
    '<style>Cut',
    'D&#xD;E',
  ];
  const { field, problems } = await imported(
    'endnote-xml',
    `<xml><records>\n${titles.map(record).join('')}</records></xml>`,
  );
  expect(field('T')).toEqual([r`On \fIHomo\fP`, 'A & B < C', 'Cut', 'D E']);
  expect(problems).toEqual(['4 bad-xml']);
});

test.each([
  [
    { author: [{ family: 'Gogh', given: 'V.', 'non-dropping-particle': 'van', suffix: 'Jr.' }] },
    r`%A V. van\ Gogh, Jr.`,
  ],
  [{ author: [{ family: 'Humboldt', given: 'A.', 'dropping-particle': 'von' }] }, '%A A. von Humboldt'],
  [{ author: [{ family: 'Alembert', given: 'J.', 'non-dropping-particle': "d'" }] }, "%A J. d'Alembert"],
  [
    { author: [{ literal: 'Tide Watch' }], editor: [{ family: 'Bo C. Marsh' }] },
    '%Q Tide Watch | %E Bo C. Marsh',
  ],
  [{ translator: [{ family: 'Marsh', given: 'Bo' }], edition: 3 }, '%O 3rd edition. Translated by Bo Marsh'],
  [
    {
      id: 7,
      issued: {
        'date-parts': [
          ['2001', '7'],
          [2001, 8],
        ],
      },
    },
    '%L 7 | %D July-August 2001',
  ],
  [{ issued: { 'date-parts': [[2001]], season: 2 } }, '%D Summer 2001'],
  [{ issued: { raw: '2001-03-04' } }, '%D 4 March 2001'],
  [{ id: 'http://zotero.org/items/1', note: 'Citation Key: k' }, '%L k | %Z Citation Key: k'],
  [{ title: 'A <span class="nocase">pH</span> of 10<sup>6</sup>\u001b' }, r`%T A pH of 10\u\s-26\s0\d`],
  [
    {
      message: {
        type: 'book-chapter',
        title: ['T'],
        'container-title': ['S', 'B'],
        abstract: '<jats:p>X</jats:p>',
      },
    },
    '%T T | %B B | %S S | %X X',
  ],
  [{ items: [{ title: 'T', author: 7, page: { odd: [] }, volume: null }] }, '%A 7 | %T T'],
])('CSL %j', async (item, record) => {
  expect(flat((await imported('csl', JSON.stringify(item))).text)).toBe(record);
});

test.each([
  ['an open string', '{"id": "b", "title": "B}'],
  ['an open object', '{"id": "b", "title": "B"'],
  ['an open list', '{"id": "b", "author": [{"family": "B"}'],
  ['a bare word', '{"id": "b", "title": B}'],
])('a CSL item with %s costs no other', async (_, bad) => {
  const { field, report } = await imported('csl', `[\n {"title": "A",},\n ${bad},\n {"title": "C"}\n]`);
  expect(field('T')).toEqual(['A', 'C']);
  expect(report).toMatchObject({
    entries: 3,
    diagnostics: [{ line: 3, message: expect.stringContaining('"b"') }],
  });
});
