import { describe, expect, test } from 'vitest';
import { bibliographyOf, exported, recordsOf, sketch } from '../roffbib/testing/format.ts';
import { groff, wordsOf } from '../roffbib/testing/groff.ts';
import sample from '../roffbib/testing/sample.ref?raw';
import { hasProgram } from '../testing/peers.ts';
import { STYLE_NAMES } from './style-names.ts';
import { builtInStyle } from './styles.ts';

/** `A Ada|T Tides` is a record of two fields. */
const record = (fields) => `%${fields.replaceAll('|', '\n%')}\n`;

function formatted(style, fields) {
  const { blocks, diagnostics } = bibliographyOf([record(fields)], style, { registers: { N: '0' } }).entry(0);
  expect(diagnostics).toEqual([]);
  return blocks.map(sketch).join('\n');
}

const people = (count) =>
  Array.from({ length: count }, (_, i) => `A Al ${String.fromCharCode(65 + i)}o`).join('|');

const ARTICLE = 'A Ada Fenwick|A Bo C. Marsh, Jr.|T Tides|J Sea Notes|V 12|N 3|P 7-13|D March 1975';
const BOOK = 'A Ada Fenwick|T Salt|7 2|S Coasts|I Pier|C Leith|D May 1982';
const CHAPTER = 'A Li Wu|T Nets|B Gear|E Bo Marsh|E Eve Stone|P 5–9|I Pier|C Leith|D 1988';
const REPORT = 'Q Harbour Board|T Dredging|R Report 69|G AD-1|I Pier|C Leith|D 2013-08-06';
const PAGE = 'T Knots|D 28 May 2013|U https://example.org/k';
const EDITED = 'E Bo Marsh|E Eve Stone|T Gear|I Pier|D 1988';
const MEMO = 'H See also:|A Tom Abbot|T Buoys|M 78-4|O Withdrawn';
const DOI = 'A Li Wu|T Nets|J Sea Notes|D 1990|U https://doi.org/10.1000/n1';
const THESIS = 'A Li Wu|T Nets|R PhD thesis|I Leith College|C Leith|D May 1990';

const EXPECTED = {
  classic: [
    ['T Salt|I Pier|R 10.1000/s', '_Salt_, Pier. https://doi.org/10.1000/s'],
    ['T Salt|R 10.2', '“Salt,” 10.2.'],
    [
      ARTICLE,
      'Fenwick, Ada and Bo C. Marsh, Jr., “Tides,” _Sea Notes_, vol. 12, no. 3, pp. 7–13, March 1975.',
    ],
    [BOOK, 'Fenwick, Ada, _Salt_, 2nd ed., Coasts, Pier, Leith, May 1982.'],
    [CHAPTER, 'Wu, Li, “Nets,” in _Gear_, ed. Bo Marsh and Eve Stone, pp. 5–9, Pier, Leith, 1988.'],
    [REPORT, 'Harbour Board, “Dredging,” Report 69 (AD-1), Pier, Leith, 2013-08-06.'],
    [PAGE, '“Knots,” 28 May 2013. https://example.org/k'],
    [MEMO, 'See also: Abbot, Tom, “Buoys,” 78-4. Withdrawn.'],
    ['A Pat Crisman (Ed.)|T Why?|J Notes|P 4', 'Crisman, Pat, ed., “Why?” _Notes_, p. 4.'],
    ['T Nets,|J Proc.|O (In print.)', '“Nets,” _Proc._ (In print.)'],
    ['T Net\u00adting\u00a0\\(vCech\tfish', '“Netting Čech fish.”'],
    ['B Nets|J Notes', '“Nets,” _Notes_.'],
    [EDITED, 'Marsh, Bo and Eve Stone, eds., _Gear_, Pier, 1988.'],
    ['E Bo Marsh, Jr.|T Gear|I Pier', 'Marsh, Bo, Jr., ed., _Gear_, Pier.'],
    ["E Al O'Dea|E Li Wu|E Bo Marsh|T Gear|I Pier", 'O’Dea, Al, Li Wu, and Bo Marsh, eds., _Gear_, Pier.'],
    ['E Bo Marsh|T Nets|J Notes', '“Nets,” _Notes_, ed. Bo Marsh.'],
  ],
  apa: [
    [THESIS, 'Wu, L. (1990). _Nets_ [PhD thesis, Leith College].'],
    ['T Nets|D 1990|O MSc thesis|U 10.1000/n', '_Nets_ [MSc thesis]. (1990). https://doi.org/10.1000/n'],
    [ARTICLE, 'Fenwick, A., & Marsh, B. C., Jr. (1975). Tides. _Sea Notes_, _12_(3), 7–13.'],
    [BOOK, 'Fenwick, A. (1982). _Salt_ (Coasts, 2nd ed.). Pier.'],
    [CHAPTER, 'Wu, L. (1988). Nets. In B. Marsh & E. Stone (Eds.), _Gear_ (pp. 5–9). Pier.'],
    [REPORT, 'Harbour Board. (2013). _Dredging_ (Report 69; AD-1). Pier.'],
    [PAGE, '_Knots_. (2013, May 28). https://example.org/k'],
    [EDITED, 'Marsh, B., & Stone, E. (Eds.). (1988). _Gear_. Pier.'],
    [MEMO, 'See also: Abbot, T. (n.d.). _Buoys_ (78-4). Withdrawn.'],
    [
      'A Li Wu|T Nets|I Pier|D 2001|O https://example.org/n',
      'Wu, L. (2001). _Nets_. Pier. https://example.org/n',
    ],
    [
      'A Li Wu|T Nets|I Pier|D (in press)|O 3rd edition. Rare',
      'Wu, L. (in press). _Nets_ (3rd ed.). Pier. Rare.',
    ],
    [
      'A Li Wu|A others|T Nets (rev. ed.)|I Pier|D Spring 1999',
      'Wu, L., et al. (1999). _Nets (rev. ed.)_. Pier.',
    ],
    [
      'A Li Wu and Bo Marsh|T Nets|I Pier|D 2001|O Third Edition|u https://example.org/n',
      'Wu, L., & Marsh, B. (2001). _Nets_ (3rd ed.). Pier. https://example.org/n',
    ],
    ['A Li Wu|T Nets|I Pier|D 2001|O 2nd ed. Rare', 'Wu, L. (2001). _Nets_ (2nd ed.). Pier. Rare.'],
    ['A Li Wu|T Nets|I Pier|D 2001|O Marsh, ed.', 'Wu, L. (2001). _Nets_. Pier. Marsh, ed.'],
    ['A Li Wu|T On \\fIwhy?\\fP|J Notes|P 1--2|D 2001', 'Wu, L. (2001). On _why?_ _Notes_, 1–2.'],
    [`${people(22)}|D 2001`, expect.stringMatching(/^Ao, A\., Bo, .* So, A\., \. \. \. Vo, A\. \(2001\)\.$/)],
  ],
  ieee: [
    [THESIS, 'L. Wu, “Nets,” PhD thesis, Leith College, Leith, 1990.'],
    ['T Nets|U doi:10.1000/n', '“Nets,” doi: 10.1000/n.'],
    [ARTICLE, 'A. Fenwick and B. C. Marsh, Jr., “Tides,” _Sea Notes_, vol. 12, no. 3, pp. 7–13, Mar. 1975.'],
    [BOOK, 'A. Fenwick, _Salt_ (Coasts), 2nd ed. Leith: Pier, 1982.'],
    [CHAPTER, 'L. Wu, “Nets,” in _Gear_, B. Marsh and E. Stone, Eds. Leith: Pier, 1988, pp. 5–9.'],
    [REPORT, 'Harbour Board, “Dredging,” Pier, Leith, Report 69, AD-1, Aug. 6, 2013.'],
    [PAGE, '“Knots,” May 28, 2013. [Online]. Available: https://example.org/k'],
    [EDITED, 'B. Marsh and E. Stone, Eds., _Gear_. Pier, 1988.'],
    ['A de Vries, Bo|A Dale, Hugh K., Jr.|T Nets', 'B. de Vries and H. K. Dale, Jr., “Nets.”'],
    [DOI, 'L. Wu, “Nets,” _Sea Notes_, 1990, doi: 10.1000/n1.'],
    [`${people(3)}|T Nets|7 11`, 'A. Ao, A. Bo, and A. Co, “Nets,” 11th ed.'],
    [`${people(7)}|T Nets|D 1975-76`, 'A. Ao _et al._, “Nets,” 1975-76.'],
  ],
  chicago: [
    [THESIS, 'Wu, Li. “Nets.” PhD thesis, Leith College, 1990.'],
    [ARTICLE, 'Fenwick, Ada, and Bo C. Marsh, Jr. “Tides.” _Sea Notes_ 12, no. 3 (March 1975): 7–13.'],
    [BOOK, 'Fenwick, Ada. _Salt_. 2nd ed. Coasts. Leith: Pier, 1982.'],
    [CHAPTER, 'Wu, Li. “Nets.” In _Gear_, edited by Bo Marsh and Eve Stone, 5–9. Leith: Pier, 1988.'],
    [REPORT, 'Harbour Board. “Dredging.” Report 69. AD-1. Leith: Pier, August 6, 2013.'],
    [PAGE, '“Knots.” May 28, 2013. https://example.org/k.'],
    [EDITED, 'Marsh, Bo, and Eve Stone, eds. _Gear_. Pier, 1988.'],
    ['A Hugh Dale, Jr.|T Salt|I Pier', 'Dale, Hugh, Jr. _Salt_. Pier, n.d.'],
    ['A Dale, Hugh|T Salt', 'Dale, Hugh. “Salt.”'],
    [people(11), 'Ao, Al, Al Bo, Al Co, Al Do, Al Eo, Al Fo, Al Go, et al.'],
  ],
  mla: [
    [THESIS, 'Wu, Li. _Nets_. 1990. Leith College, PhD thesis.'],
    [
      ARTICLE,
      'Fenwick, Ada, and Bo C. Marsh, Jr. “Tides.” _Sea Notes_, vol. 12, no. 3, Mar. 1975, pp. 7–13.',
    ],
    [BOOK, 'Fenwick, Ada. _Salt_. 2nd ed., Pier, 1982. Coasts.'],
    [CHAPTER, 'Wu, Li. “Nets.” _Gear_, edited by Bo Marsh and Eve Stone, Pier, 1988, pp. 5–9.'],
    [REPORT, 'Harbour Board. _Dredging_. Pier, 6 Aug. 2013. Report 69. AD-1.'],
    [PAGE, '_Knots_. 28 May 2013, https://example.org/k.'],
    [EDITED, 'Marsh, Bo, and Eve Stone, editors. _Gear_. Pier, 1988.'],
    [`${people(3)}|T Salt|E Li Wu|V 2|I Pier`, 'Ao, Al, et al. _Salt_. Edited by Li Wu, vol. 2, Pier.'],
  ],
};

/** Records with a stop at the end of every field, and with each field alone, missing, or among half the rest. */
function sparseRecords() {
  const names = [...'AQETJBRGMSVNPICDO7'];
  const subsets = names.flatMap((name, index) => [
    [name],
    names.filter((other) => other !== name),
    names.filter((_, at) => at >= index && at % 2 === index % 2),
    ['T', name],
  ]);
  return ['.', '?', ''].flatMap((stop) =>
    subsets.map((subset) => record(subset.map((name) => `${name} Some ${name}x${stop}`).join('|'))),
  );
}

describe.each(STYLE_NAMES)('%s', (style) => {
  test.each(EXPECTED[style])('%s', (fields, expected) => expect(formatted(style, fields)).toEqual(expected));

  test('doubles no mark and strands none, whatever fields are missing', () => {
    const bibliography = bibliographyOf(sparseRecords(), style, { registers: { N: '0', L: '100i' } });
    const lines = [...bibliography.text(() => {})].join('').split('\n');
    const faulty = /[.?,:;]”?\.|[,:;]”?[,:;]|(^| )[.,:;)]|\( |\([^)]*$|^[^(]*\)|[,:;]”?$/;
    expect(lines.filter((line) => faulty.test(line))).toEqual([]);
    expect(lines.filter(Boolean).length).toBeGreaterThan(190);
  });

  test.skipIf(!hasProgram('groff'))('groff sets the roff export in the words of the text export', () => {
    const records = [
      ...recordsOf(sample),
      ...EXPECTED[style].map(([fields]) => record(fields)),
      ...sparseRecords(),
    ];
    const bibliography = bibliographyOf(records, style, { heading: 'Works', registers: { N: '98' } });
    const roff = exported(bibliography, 'roff');
    const { text, warnings } = groff(roff);
    expect(roff).toMatch(/^[\t\n -~]*$/);
    expect(warnings).toBe('');
    expect(wordsOf(text)).toEqual(wordsOf([...bibliography.text(() => {})].join('')));
    expect(groff(roff, '-Tps', '-z').warnings).toBe('');
  });
});

test.each([
  ['apa', 'A D.E. Marsh|A J.-P.R.Wu', 'Marsh, D. E., & Wu, J.-P. R.'],
  ['apa', 'A Marsh, D.E.', 'Marsh, D. E.'],
  ['ieee', 'E D.E. Marsh, M.D.', 'D. E. Marsh, M.D.'],
  ['classic', 'A D.E. Marsh', 'Marsh, D.E.'],
])('in %s, the initials of %s are set as %s', (style, names, expected) => {
  expect(formatted(style, `${names}|T Salt|I Pier`).slice(0, expected.length)).toBe(expected);
});

test.each([
  ['A Hal Lee Dale Jr.', 'Dale, H. L., Jr.'],
  ['A Hal Dale III', 'Dale, H., III.'],
  ['A Eve Stone, MPH', 'Stone, E.'],
  ['A Eve Stone MPH', 'Stone, E.'],
  ['A Stone, Eve, M.D., Ph.D.', 'Stone, E.'],
  ['A Hal Dale, Jr., MD and Eve Stone, PhD', 'Dale, H., Jr., & Stone, E.'],
  ['A Hal Dale, III, MD', 'Dale, H., III.'],
  ['E Eve Stone, MPH', 'Stone, E. (Ed.).'],
  ['A Eve Stone (Ed.)', 'Stone, E., ed.'],
  ['A Stone EM', 'Stone, E. M.'],
  ['A Jo van Dam', 'Dam, J. van.'],
  ['A Harbour Research Council', 'Harbour Research Council.'],
  ['A Eve Stone|A The Tide Group', 'Stone, E., & The Tide Group.'],
])('APA sets %s as %s', (names, expected) => {
  expect(formatted('apa', `${names}|T Salt|I Pier|D 2001`)).toBe(`${expected} (2001). _Salt_. Pier.`);
});

test.each([
  ['T Knots|P 4\n.]', '“Knots,” p. 4.'],
  ['T Knots|D 2013/5/28', '“Knots,” May 28, 2013.'],
  ['T Knots|D 3 février 1943', '“Knots,” Feb. 3, 1943.'],
  ['T Nets|J Proc. 3rd Gear Conf.|P pp. 5 -- 9|D 1988', '“Nets,” in _Proc. 3rd Gear Conf._, 1988, pp. 5–9.'],
])('IEEE sets %s as %s', (fields, expected) => expect(formatted('ieee', fields)).toBe(expected));

test('in an APA list, only works by the same people get a letter', () => {
  const works = ['A Al Wu', 'A Li Wu', 'A L. Wu', 'A Li Wu|A Al Ao|A Al Bo', 'A Li Wu|A Al Ao|A Al Co'];
  const bibliography = bibliographyOf(
    works.map((authors) => record(`${authors}|D 2001`)),
    'apa',
  );
  expect(exported(bibliography, 'text').match(/2001\w?/g)).toEqual([
    '2001',
    '2001a',
    '2001b',
    '2001',
    '2001',
  ]);
});

describe("Tuthill's alterations, made as the classic style's comment says", () => {
  const { text } = builtInStyle('classic');
  const imprint = '.  ref-field I ,\n.  ref-field C ,\n.  ref-field D ,\n';
  const advised = Array.from(text.matchAll(/^\. {2}\\" {3}(\.ref-.*\n)/gm), ([, line]) => line);

  test('the date in parentheses', () => {
    const style = text.replace('\n.  ref-field D ,\n', () => `\n${advised[5]}`);
    expect(formatted(style, 'A Li Wu|T Salt|I Pier|D 1982')).toBe('Wu, Li, _Salt_, Pier (1982).');
  });

  test.each([
    ['T Salt|I Pier|C Leith|D 1982', '_Salt_ (Leith: Pier, 1982).'],
    ['T Salt|I Pier', '_Salt_ (Pier).'],
    ['T Salt', '“Salt.”'],
  ])('city: publisher, for %s', (fields, expected) => {
    expect(formatted(text.replace(imprint, advised.slice(0, 5).join('')), fields)).toBe(expected);
  });

  test("in Tuthill's own words", () => {
    const style = text.replace('\n.  ref-field D ,\n', () => '\n.if !"\\\\*([D"" \\& (\\\\*([D)\\c\n');
    expect(formatted(style, 'T Salt|I Pier|D 1982')).toBe('_Salt_, Pier (1982).');
  });
});
