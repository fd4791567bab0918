import { expect, test } from 'vitest';
import { isOnlyIdentifiers, questionText, readQuestions } from './questions.ts';

const SICI = '10.1000/0012-3456(1999)7:2<11::aid-tide3>3.0.co;2-#';
const FENWICK = 'Fenwick, A. (2001). Tides. Sea Notes, 12, 10345-10350.';
const MARSH = 'Marsh, B. (1999). Buoys. Oxford.';

test.each([
  ['10.1000/Ab_c.', '10.1000/Ab_c'],
  [' DOI: 10.1000/abc\u200b ', '10.1000/abc'],
  ['<https://dx.doi.org/10.1000%2Fa%3Cb%3E?via=x>.', '10.1000/a<b>'],
  ['(doi:10.1000/s01(02)3-4).', '10.1000/s01(02)3-4'],
  [SICI, SICI],
  ['https://press.example/doi/10.1000/abc/full#top', '10.1000/abc'],
  ['https://www.biorxiv.org/content/10.1101/2020.01.02.123456v2.full.pdf', '10.1101/2020.01.02.123456'],
  ['[10.1000/abc](https://doi.org/10.1000/ABC)', '10.1000/ABC'],
  ['10.1000/a,10.1000/b; 10.1000/c and 10.1000/a', '10.1000/a|10.1000/b|10.1000/c'],
  ['2101.01234v3', 'arXiv:2101.01234'],
  ['https://arxiv.org/pdf/0704.0001v2.pdf', 'arXiv:0704.0001'],
  ['arXiv:math.GT/0309136 [math.GT]', 'arXiv:math/0309136'],
  ['hep-th/9901001', 'arXiv:hep-th/9901001'],
  ['978-0-306-40615-7.', 'ISBN 9780306406157'],
  ['ISBN-10: 0 8044 2957 x', 'ISBN 080442957X'],
  ['9780306406157 0306406152', 'ISBN 9780306406157|ISBN 0306406152'],
  ['12345 67890, 22334455', 'PMID 12345|PMID 67890|PMID 22334455'],
  ['pmid:42', 'PMID 42'],
  ['https://pubmed.ncbi.nlm.nih.gov/22334455/', 'PMID 22334455'],
  ['1. 22334455\r\n2. 10.1000/a 2101.01234', 'PMID 22334455|10.1000/a|arXiv:2101.01234'],
  ['1984', '1984'],
  [FENWICK, FENWICK],
  [`${FENWICK} PMID: 22334455. doi: 10.1000/a.`, '10.1000/a'],
  [`${FENWICK}\nhttps://doi.org/10.1000/a`, '10.1000/a'],
  [FENWICK.replace(' Sea', '\nSea'), FENWICK],
  [`${FENWICK}\n${MARSH}`, `${FENWICK}|${MARSH}`],
  ['[1] Tides of\nthe north\n[2] Buoys', 'Tides of the north|Buoys'],
  ['Tides\n\nBuoys\n10.1000/a', 'Tides|Buoys|10.1000/a'],
  [' \n, ', ''],
])('%j asks for %s', (typed, asked) => {
  const questions = readQuestions(typed);
  expect(questions.map(questionText).join('|')).toBe(asked);
  expect(readQuestions(questions.map(questionText).join('\n\n'))).toEqual(questions);
});

test.each([
  ['10.1000/a\n\nPMID 42\n', true],
  ['%T Tides\n%U https://doi.org/10.1000/a', false],
  ['PMID- 22334455\nTI  - Tides', false],
  ['', false],
])('whether %j is only identifiers', (text, expected) => {
  expect(isOnlyIdentifiers(text)).toBe(expected);
});
