import { expect, test } from 'vitest';
import { fullName } from '../../work/people.ts';
import { readPdf } from './read.ts';
import { pdfOf } from './testing/pdf.ts';

const TITLE = 'Salt Marshes of the Northern Coast';
const HEAD = [
  [18, 660, 'Salt Marshes of the'],
  [18, 638, 'Northern Coast'],
  [11, 610, 'Ada Fenwick and Bo de Vries'],
  [9, 596, 'Harbour University, Whitby'],
  [10, 560, 'Abstract'],
];
const CITED = 'Marsh, B. (1999). Tides. Harbour Notes, 3, 1-9.';
const read = async (pages, options) => (await readPdf(pdfOf(pages, options), 'salt.pdf')).work;

test.each([
  ['alone in the foot', [[...HEAD, [8, 40, 'https://doi.org/10.5555/salt.1']]], '10.5555/salt.1'],
  ['before a full stop', [[...HEAD, [8, 300, 'DOI: 10.5555/S0-1(99)2.']]], '10.5555/S0-1(99)2'],
  [
    'broken over two lines',
    [[...HEAD, [8, 300, 'Citation: Fenwick A (2001) Salt. doi:10.5555/journal.'], [8, 290, 'salt.017']]],
    '10.5555/journal.salt.017',
  ],
  [
    'in the running foot of later pages',
    [HEAD, [[8, 40, 'Harbour Notes 10.5555/salt.1']], [[8, 40, 'Harbour Notes 10.5555/salt.1']]],
    '10.5555/salt.1',
  ],
  ['of a work in a footnote', [[...HEAD, [8, 60, `1 ${CITED}`], [8, 50, 'doi:10.5555/tides']]], ''],
  ['of a work in the references', [[...HEAD, [10, 300, 'References'], [8, 200, 'doi:10.5555/tides']]], ''],
  ['of a work on the second page', [HEAD, [[8, 300, 'doi:10.5555/tides']]], ''],
  ['of the data', [[...HEAD, [8, 300, 'Data: doi:10.5061/dryad.1']]], ''],
  ['that a template left', [[...HEAD, [8, 40, 'https://doi.org/10.1145/nnnnnnn.nnnnnnn']]], ''],
])('a DOI %s', async (_, pages, doi) => {
  expect(await read(pages)).toMatchObject({ title: TITLE, doi });
});

test.each([
  ['a larger heading', [[[24, 720, 'RESEARCH ARTICLE'], ...HEAD]], {}],
  [
    "the journal's name",
    [[[22, 700, 'Harbour Notes'], [7, 760, 'Harbour Notes 12 (2001) 1-9'], ...HEAD]],
    {},
  ],
  ['a drop cap', [[...HEAD, [44, 500, 'S']]], {}],
  [
    'a cover sheet',
    [
      [
        [20, 700, 'Whitby Repository Online'],
        [9, 300, 'Downloaded from our shelf'],
      ],
      HEAD,
    ],
    {},
  ],
  ["a file's name in the metadata", [HEAD], { Title: 'Microsoft Word - salt.doc' }],
  ["another paper's title in the metadata", [HEAD], { Title: 'A Template for Authors' }],
  ['half of itself in the metadata', [HEAD], { Title: 'Salt Marshes of the' }],
])('the title is not %s', async (_, pages, info) => {
  expect((await read(pages, { info })).title).toBe(TITLE);
});

test("arXiv's stamp gives the id and the year, and a cited id does not", async () => {
  const cited = [9, 400, 'arXiv:1901.00002'];
  const work = await read([[...HEAD, cited, [20, 230, 'arXiv:2003.01234v2 [cs.DL] 3 Mar 2020', 'margin']]]);
  expect(work).toMatchObject({ title: TITLE, kind: 'preprint', date: { year: 2020 }, files: ['salt.pdf'] });
  expect(work.details.arxiv).toBe('2003.01234');
  expect((await read([[...HEAD, cited]])).details.arxiv).toBeUndefined();
});

test('authors lose their marks and addresses, and the year is that of publication', async () => {
  const names = [
    [11, 610, 'Ada Fenwick'],
    [7, 614, '1,2', 136],
    [11, 610, 'Ren\xb4e Wu*', 150],
  ];
  const dates = [8, 300, 'Received 2 May 2000; published 1 June 2001'];
  const work = await read([[...HEAD.slice(0, 2), ...names, [11, 596, 'Robin Hood Bay'], dates]], {
    info: { Author: 'Office Printer' },
  });
  expect(work.people.author.map(fullName)).toEqual(['Ada Fenwick', 'René Wu']);
  expect(work.date.year).toBe(2001);
});

test.each([
  ['scanned-pdf', pdfOf([[]])],
  ['scanned-pdf', pdfOf([[[8, 20, 'Downloaded from a library on 3 May']]])],
  ['locked-pdf', pdfOf([HEAD], { isLocked: true })],
  ['damaged-pdf', pdfOf([HEAD]).subarray(0, 40)],
])('a PDF that cannot be read says why: %s', async (code, bytes) => {
  await expect(readPdf(bytes, 'salt.pdf')).rejects.toMatchObject({ diagnostic: { code, file: 'salt.pdf' } });
});
