import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../pause.ts';
import { RecordTable } from '../../sortbib/record-table.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { findDuplicates } from './groups.ts';

/** Records are written with `|` for a line end. Each group is its records' numbers, and `?` if it is doubtful. */
function groupsOf(...records) {
  const text = records.map((record) => `${record.replaceAll('|', '\n')}\n`).join('\n');
  const groups = finish(findDuplicates(finish(RecordTable.of([encodeUtf8(text)]))));
  return groups.map((group) => group.records.join('') + (group.isCertain ? '' : '?')).join(' ');
}

const TITLE = 'Colour of the North Sea tides in winter';
const WORK = `%A Ada Möller|%T ${TITLE}|%D 2001`;
const PLACE = '%J Harbour Notes Quarterly|%V 4|%N 2|%P 110-119';
const PAPER = `${WORK}|${PLACE}`;
const DOI = '%U https://doi.org/10.1234/ab(1)';
const paperWith = (old, now) => PAPER.replace(old, now);

function expectBothWays(first, second, groups) {
  expect([groupsOf(first, second), groupsOf(second, first)]).toEqual([groups, groups]);
}

test.each([
  [
    'escapes and punctuation',
    WORK,
    '%A M\\(:oller, A.|%A Bo Marsh|%T The colour of the \\fINorth-Sea\\fP tides in winter.|%D May 2001',
  ],
  ['a journal’s abbreviation', PAPER, paperWith('Harbour Notes Quarterly', 'Harb. Notes Qly')],
  ['pages cut short', PAPER, paperWith('110-119', 'S110-9')],
  ['a database’s tags', PAPER, paperWith(TITLE, `[${TITLE}]. [Review] [12 refs] [Danish]`)],
  ['American spelling', PAPER, paperWith('Colour', 'Color')],
  ['a name turned round', PAPER, paperWith('Ada Möller', 'Moller Ada')],
  ['a DOI in any form', `${PAPER}|${DOI}`, `${WORK}|%J Harb Notes Q|%O doi:10.1234/AB(1).`],
])('certain: %s', (_, first, second) => expectBothWays(first, second, '01'));

test.each([
  ['a neighbouring year', PAPER, paperWith('2001', '2002')],
  ['no year', PAPER, WORK.replace('|%D 2001', '')],
  ['a subtitle', PAPER, paperWith('winter', 'winter: a survey by boat')],
  ['a translated title', PAPER, paperWith(TITLE, 'Gezeitenfarben')],
  ['a mistyped page', PAPER, paperWith('110-119', '210-219')],
  ['a mistyped volume', PAPER, `${WORK}|%J Harbour Notes Quarterly|%V 14`],
  ['a meeting by its own name', PAPER, `${WORK}|%J Ninth Sea Days`],
  ['no author', PAPER, paperWith('%A Ada Möller|', '')],
  ['a PMID', '%T [Tides]|%Y PMID: 77', '%T Gezeiten|%U https://pubmed.ncbi.nlm.nih.gov/77/'],
  ['a DOI in a link', `%T Tides|${DOI}`, '%U https://example.org/doi/10.1234%2Fab%281%29/full'],
  ['one chapter twice', `%T Tides|%B Sea|%P 5|${DOI}`, `%T 3. Tides|%B The Sea|%P 5-9|${DOI}`],
  ['a preprint', PAPER, `${WORK.replace('2001', '1999')}|%J CoRR|%V abs/9901.01234`],
  [
    'a retitled preprint',
    `${PAPER}|%Y arXiv: 0101.00001`,
    '%A A. Möller|%T Tides|%U https://arxiv.org/abs/0101.00001v2',
  ],
  ['a meeting’s abstract', PAPER, `${WORK}|%J Harbour Notes Quarterly.Conference: 9th Sea Days`],
  ['a thesis and its book', `${WORK}|%R PhD thesis`, `${WORK}|%I Quay`],
  ['releases with one DOI', `${WORK}|${DOI}`, `${WORK.replace('2001', '2002')}|${DOI}`],
])('doubtful: %s', (_, first, second) => expectBothWays(first, second, '01?'));

test.each([
  ['years apart', WORK, WORK.replace('2001', '2004')],
  ['another author', WORK, WORK.replace('Möller', 'Marsh')],
  ['another language', '%A Bo|%T Learning C', '%A Bo|%T Learning C++'],
  [
    'parts of a series',
    `${WORK.replace('winter', 'winter, part I')}`,
    `${WORK.replace('winter', 'winter, part II')}`,
  ],
  ['a talk and its article', PAPER, `${WORK}|%J Estuary|%V 31|%P 7`],
  ['an erratum', PAPER, `%A Ada Möller|%T Erratum: ${TITLE}|%D 2001|%J Harbour Notes Quarterly|%V 4`],
  ['letters on one page', '%A Al Dee|%T On eels|%J Sea|%V 1|%P 9', '%A Bo Fay|%T On eels|%J Sea|%V 1|%P 9'],
  [
    'abstracts on one page',
    '%A Al Dee|%T Eels at night|%J Sea|%V 1|%P 9',
    '%A Al Dee|%T Crabs at noon|%J Sea|%V 1|%P 9',
  ],
  ['chapters with the book’s DOI', `%T Tides|%B Sea|${DOI}`, `%T Waves|%B Sea|${DOI}`],
  ['a chapter and its book', `%T Sea Tides|%B Sea|${DOI}`, `%T Sea|%I Quay|${DOI}`],
  ['chapters under the book’s title', `${WORK}|%I Quay|%P 1-20`, `${WORK}|%I Quay|%P 21-40`],
  ['numbered chapters', `${WORK}|${DOI}|%Y Chapter: 2`, `${WORK}|${DOI}|%Y Chapter: 7`],
  ['volumes', `${WORK}|%V 1`, `${WORK}|%V 2`],
  ['editions', `${WORK}|%O 2nd edition`, `${WORK}|%O 3rd edition`],
  ['numbered documents', `${WORK}|%O Memo 7386`, `${WORK}|%O Memo 7396`],
  ['reports of one year', `${WORK}|%R TR 2001-10`, `${WORK}|%R TR 2001-11`],
  ['prefaces to two books', '%A Bo|%T Preface|%B Sea', '%A Bo|%T Preface|%B Salt'],
  ['two DOIs', `${WORK}|${DOI}`, `${WORK}|%U 10.9999/x`],
  ['no titles', '%A Bo|%D 2001', '%A Bo|%D 2001'],
])('different: %s', (_, first, second) => expectBothWays(first, second, ''));

test('a vague record does not join two works, and is certainly neither', () => {
  const [one, other] = [`${WORK}|%J Sea|%V 1|%P 5`, `${WORK}|%J Sea|%V 2|%P 80`];
  expect(groupsOf(`${WORK}|%J Sea`, one, other)).toBe('01?');
});

test('the order of records does not change which are certain', () => {
  const records = [
    PAPER,
    paperWith('Colour', 'Color'),
    `${WORK}|%I Quay|%V 1`,
    `${WORK}|%I Quay|%V 1`,
    '%T Eels',
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }), (order) => {
      const groups = groupsOf(...order.map((at) => records[at])).split(' ');
      expect(
        groups
          .map((group) =>
            Array.from(group, (at) => order[at])
              .sort()
              .join(''),
          )
          .sort(),
      ).toEqual(['01', '23']);
    }),
    { numRuns: 30 },
  );
});

test('a thousand copies are one group', () => {
  expect(groupsOf(...Array(1000).fill(PAPER))).toBe([...Array(1000).keys()].join(''));
});
