import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { escapeTroff } from '../text/escapes.ts';
import { plainText } from '../text/spans.ts';
import { exported, imported } from './testing/convert.ts';

const r = String.raw;

const LIBRARY = r`%L tide
%A Ludwig van\ Beek
%A Guy L. Marsh, Jr.
%A Tide\ Watch
%A others
%T \&"Ebb" & 50% {flow} in C:\eports
%J Harbour Notes
%V 3
%N 2
%P 1-5
%D 6 August 2013
%U https://doi.org/10.1000/a_b
%K ebb, flow
%X It goes out.
%Y ISSN: 1111-2222
URL: http://a.b/~c

%L ports
%Q Piers, Ports and Docks
%E Zoë García\ Möller
%T Ports
%B Proc. Tides
%S Sea Series
%P xi
%I Quay Press
%C Hull
%D Spring 1999
%O 2nd edition
%U http://a.b/?c=d&e=%20#f

%L report
%A Ada Fenwick
%T Depths
%R Technical Report 32
%I Quay Labs
%D in press

%L thesis
%A Ada Fenwick
%T Shoals
%R Master's thesis
%I Quay College
%D 1975-1976

%L book
%E Ada Fenwick
%T Reefs
%P 12
%I Quay Press
%D 1912/1999
`;

describe.each(['bibtex', 'ris', 'enw', 'csl'])('%s', (format) => {
  test('records come back as they were', async () => {
    const { whole, problems } = await imported(format, exported(LIBRARY, format));
    expect([whole, problems]).toEqual([LIBRARY, []]);
  });

  test('any title comes back as it was, and stays within its field', async () => {
    const piece = fc.constantFrom(...'aZé{}\\$%&#_~^"\'`-@,=<>.', ' x', ' ER  - x', ' %0 x', ' @book{x,');
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { minLength: 1 }), async (pieces) => {
        const title = pieces.join('').replace(/ +/g, ' ').trim();
        const { field, report } = await imported(
          format,
          exported(`%T ${escapeTroff(title)}\n%D 2001\n`, format),
        );
        expect([field('T').map(plainText), field('D'), report.diagnostics]).toEqual([[title], ['2001'], []]);
      }),
      { numRuns: 300 },
    );
  });

  test('any record can be written', () => {
    const piece = fc.constantFrom(
      ...'\\%,. (*[]fIsudAY0-',
      '\n%A ',
      '\n%Y Kind: ',
      '\n%D ',
      '\n%R ',
      '\n%U ',
      '\n%O ',
      ' and ',
    );
    fc.assert(
      fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
        expect(exported(`%T Tide\n%X ${pieces.join('')}`, format)).toContain('Tide');
      }),
    );
  });
});

test.each([
  [
    'bibtex',
    r`%T Mo\*:ller on \fIHomo\fP, U\s-2NIX\s0 and CO\d\s-22\s0\u`,
    r`title = {M{\"o}ller on \emph{Homo}, {UNIX} and {CO}\textsubscript{2}}`,
  ],
  ['bibtex', '%T On \\fRHomo\\fP\n%I P', r`title = {On \emph{Homo}}`],
  [
    'bibtex',
    '%A Ludwig van Beek\n%A A. Marsh and B. Quay et al.',
    'author = {van Beek, Ludwig and Marsh, A. and Quay, B. and others}',
  ],
  [
    'bibtex',
    '%A Fenwick, Ada\n%D May 2001\n\n%A Ada Fenwick\n%D 2001',
    '@misc{fenwick2001-2,\n  author = {Fenwick, Ada},',
  ],
  ['bibtex', '%D Argued October 6 1993', 'year = {1993},\n  month = {Argued October 6}'],
  ['bibtex', '%I Quay College\n%O Diploma thesis', 'type = {Thesis}'],
  ['ris', '%T 10\\u\\s-26\\s0\\d tides\n%Y DOI: 10.1', 'TI  - 10^6 tides\nDO  - 10.1\n'],
  ['bibtex', '%L a key, {odd}\n%T T', '@misc{a-key-odd-,'],
  ['ris', '%T On \\fIHomo\\fP\n%X One.\n.PP\nTwo.', 'TI  - On Homo\nAB  - One. Two.\n'],
  ['ris', '%J J\n%R 10.1000/x\n%z kept', 'DO  - 10.1000/x\nN1  - %z kept\n'],
  ['enw', r`%A V. Giscard\0d'Estaing`, "%A Giscard d'Estaing, V.\n"],
  [
    'csl',
    '%T On \\fIHomo\\fP\n%A V. van\\ Gogh',
    '[{"family":"Gogh","given":"V.","non-dropping-particle":"van"}],"title":"On <i>Homo</i>"',
  ],
  ['csl', '', '[\n]\n'],
  ['refer', '# mine\n%T A  \n\n\n%T B', '# mine\n%T A  \n\n%T B\n'],
])('as %s, %j', (format, database, part) => {
  expect(exported(database, format)).toContain(part);
});
