import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { detectFormat } from './detect.ts';
import { flat, imported } from './testing/convert.ts';

const file = (...entries) =>
  `FN Clarivate Analytics Web of Science\nVR 1.0\n${entries.map((entry) => `${entry}\nER\n\n`).join('')}EF`;

const ARTICLE =
  'PT J\nAU Fenwick, AM\n   Wu, L\nAF Fenwick, Ada M.\n   Wu, Li\nTI Tides of\n   the north\nSO HARBOUR NOTES\nDE salt; sea\n   water\nCR Dale H, 1990\n   Marsh B, 1991\nPD APR-MAY\nPY 2001\nBP 3\nEP 12';
const RECORD =
  '%A Ada M. Fenwick | %A Li Wu | %T Tides of the north | %J HARBOUR NOTES | %P 3-12 | %D Apr-May 2001 | %K salt, sea water | %Y Web of Science cited references: Dale H, 1990; Marsh B, 1991';

test.each([
  [ARTICLE, RECORD],
  [
    'PT C\nAU Dale, HB\nBE Wu, L\nTI Ebb\nSO TIDE CONFERENCE\nPU PIER\nPD SPR\nPY 1999',
    '%A H. B. Dale | %E L. Wu | %T Ebb | %B TIDE CONFERENCE | %I PIER | %D Spring 1999',
  ],
  [
    'PT J\nAU [Anonymous]\nCA Tide Watch\nTI Ebb\nSO NOTES\nAR e7\nEA JAN 2022',
    '%Q Tide Watch | %T Ebb | %J NOTES | %P e7 | %D January 2022',
  ],
])('reads an entry (%#)', async (entry, record) => {
  expect(detectFormat(encodeUtf8(file(entry)))).toBe('wos');
  expect(flat((await imported('wos', file(entry))).text)).toBe(record);
});

test('exports that are joined end to end, and one that is cut short', async () => {
  const { report, problems } = await imported(
    'wos',
    `${file(ARTICLE)}\n\ufeff${file(ARTICLE)}\nPT J\nTI Ebb`,
  );
  expect([report.records, problems]).toEqual([3, ['43 unended-entry']]);
});

test('the tab-delimited export gives the same record', async () => {
  const sheet =
    'PT\tAU\tAF\tTI\tSO\tDE\tCR\tPD\tPY\tBP\tEP\tDI\nJ\tFenwick, AM; Wu, L\tFenwick, Ada M.; Wu, Li\tTides of the north\tHARBOUR NOTES\tsalt; sea water\tDale H, 1990; Marsh B, 1991\tAPR-MAY\t2001\t3\t12\t\t\n';
  expect(detectFormat(encodeUtf8(sheet))).toBe('csv');
  expect(flat((await imported('csv', sheet)).text)).toBe(RECORD);
});
