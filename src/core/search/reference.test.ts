import { expect, it } from 'vitest';
import { readWork } from '../work/read.ts';
import { referenceOf } from './reference.ts';
import { databaseOf } from './testing/collections.ts';

const referenceFor = (record) => referenceOf(readWork(databaseOf(record)));
const textOf = (runs) => runs.map(({ text }) => text.replaceAll('\u00a0', ' ')).join('');

it.each([
  ['%T a;%J Tides;%V 3;%N 2;%P 1-9', ['Tides, vol. 3, no. 2, pp. 1–9']],
  [
    '%T a;%B Weirs;%E Li Wu;%P Article 5;%I Quay;%C Hull',
    ['In Weirs, Article 5', 'Edited by Li Wu', 'Quay, Hull'],
  ],
  ['%T a;%R Technical Report 32;%P 7;%O Withdrawn', ['Technical Report 32, p. 7', 'Withdrawn']],
  ['%B Weirs;%I Quay;%7 2', ['2nd edition', 'Quay']],
])('%j has the lines %j', (record, lines) => expect(referenceFor(record).lines.map(textOf)).toEqual(lines));

it('links only to the web', () => {
  const { links, details } = referenceFor(
    '%U javascript:alert(1);%U www.example.org;%U doi:10.1000/a;%Y PMID: 12',
  );
  expect([...links, ...details].map(({ href }) => href)).toEqual([
    'https://doi.org/10.1000/a',
    undefined,
    'https://www.example.org',
    'https://pubmed.ncbi.nlm.nih.gov/12',
  ]);
});
