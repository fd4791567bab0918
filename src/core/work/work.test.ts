import { expect, test } from 'vitest';
import { dateText, isoDate, readDate, readIsoDate, yearOf } from './dates.ts';
import { detailValues, withDetail } from './details.ts';
import { misreading, nameFiling, readNames } from './name-fields.ts';
import { readWork } from './read.ts';

const r = String.raw;
const workOf = (record) => readWork(`${record.replaceAll(' | ', '\n')}\n`);

/** `given/particle/family/suffix`, then whatever else a name has. */
const shown = ({ given, particle, family, suffix, isBody, ...more }) =>
  isBody
    ? `{${family}}`
    : [[given, particle, family, suffix].join('/'), ...Object.values(more).filter(Boolean)].join(' ');

test.each([
  ['Ada Fenwick', 'Ada//Fenwick/'],
  ['Plato', '//Plato/'],
  ['Hal K. Dale Jr.', 'Hal K.//Dale/Jr.'],
  ['Hal Dale III', 'Hal//Dale/III'],
  [r`Hal Dale,\ III`, 'Hal//Dale/III'],
  ['Dale, Jr., Hal', 'Hal//Dale/Jr.'],
  ['Bo Marsh, MPH', 'Bo//Marsh/ MPH'],
  ['Hal Dale Jr. MD', 'Hal//Dale/Jr. MD'],
  ['Bo Marsh, Jr., M.D., Ph.D.', 'Bo//Marsh/Jr. M.D., Ph.D.'],
  ['Bo Marsh PhD', 'Bo//Marsh/ PhD'],
  ['Marsh, MD', 'MD//Marsh/'],
  ['Bo Marsh (Ed.)', 'Bo//Marsh/ editor'],
  ['Marsh, Bo, trans.', 'Bo//Marsh/ translator'],
  ['Bo Marsh (chair)', 'Bo//Marsh/ chair'],
  ['Marsh BC', 'B. C.//Marsh/'],
  ['Bo van der Beek', 'Bo/van der/Beek/'],
  [r`Bo van\ der\ Beek`, 'Bo//van der Beek/'],
  ['García Márquez, G.', 'G.//García Márquez/'],
  [r`Franc\*,ois Giscard\0d'Estaing`, "François//Giscard d'Estaing/"],
  [r`Tide\ Watch`, '{Tide Watch}'],
  ['Department of Tides and Currents', '{Department of Tides and Currents}'],
  ['A. Fenwick and Bo Marsh et al.', 'A.//Fenwick/; Bo//Marsh/; //others/'],
  ['Peel, C, Potts, D', 'C//Peel/; D//Potts/'],
  ['Fenwick AM, Marsh B', 'A. M.//Fenwick/; B.//Marsh/'],
])('the name %s', (troff, people) => {
  expect(readNames(troff).map(shown).join('; ')).toBe(people);
});

test('a name is filed under its surname, whichever way round it stands', () => {
  expect(['de Vries, Bo', 'Bo de Vries'].map(nameFiling)).toEqual([
    ['Vries', 'Bo de', ''],
    ['Vries', 'Bo de', ''],
  ]);
});

test.each([
  ['Ada Fenwick, MPH', undefined],
  ['Bo Marsh, ed.', undefined],
  ['Harbour Works, Inc.', undefined],
  [r`Bo de\ Vries`, undefined],
  ['de Vries, Bo', r`surname-first! Bo de\ Vries`],
  [r`M\[:o]ller, Franc\*,ois`, r`surname-first! Franc\*,ois M\[:o]ller`],
  ['Marsh BC', 'initials-last B. C. Marsh'],
  ['Hal Dale Jr.', 'no-comma! Hal Dale, Jr.'],
  ['Bo Marsh (Ed.)', 'no-comma! Bo Marsh, ed.'],
  ['A. Fenwick, B. Marsh, Jr., & C. Dale', 'several-names! A. Fenwick|B. Marsh, Jr.|C. Dale'],
  ['Ada Fenwick, Bo Marsh', 'several-names Ada Fenwick|Bo Marsh'],
  ['Ada and Bo Fenwick', 'several-names undefined'],
])('what refer makes of %s', (troff, expected) => {
  const found = misreading(troff);
  expect(found && `${found.cause}${found.isSure ? '!' : ''} ${found.spellings?.join('|')}`).toBe(expected);
});

test.each([
  ['6 August 2013', '2013-08-06'],
  ['1831-1834', '1831/1834'],
  ['7-9 September 2000', '2000-09-07/2000-09-09'],
  ['30 May-2 June 2016', '2016-05-30/2016-06-02'],
  ['Winter 2014-Spring 2015', '2014-24/2015-21'],
  ['ca. 1712', '1712~'],
  ['1712?', '1712?'],
  ['350 BCE', '-0349'],
  ['79 CE', '0079'],
  ['1997-', '1997/..'],
])('%s is %s, and back', (text, iso) => {
  expect([isoDate(readDate(text)), readIsoDate(iso).text]).toEqual([iso, text]);
});

test.each([
  ['Sept. 1975', 'September 1975', true],
  ['October 13-15, 1976', '13-15 October 1976', true],
  ['Jul/Aug 1976', 'July-August 1976', true],
  ['2013-08-06', '6 August 2013', true],
  ['1974-75', '1974-1975', true],
  ['3 février 1943', '3 February 1943', true],
  ['1911. május 28.', '28 May 1911', true],
  ['5 июля 1961 года', '5 July 1961', false],
  ['3 de fev. de 1943', '3 February 1943', false],
  ['jui. 1990', '1990', false],
  ['1990, out of print', '1990', false],
  ['1912/1999', '1912', false],
  ['in press', '', false],
])('the date %s', (text, parts, isExact) => {
  const date = readDate(text);
  expect([dateText(date), date.isExact, yearOf(text)]).toEqual([parts, isExact, date.year]);
});

test.each([
  ['%J Harbour Notes', 'article'],
  ['%J Proc. 3rd Tide Meeting', 'conference paper'],
  ['%J Proc. USENIX', 'conference paper'],
  ['%J Proc. Biol. Sci.', 'article'],
  ['%J Proc. IEEE', 'article'],
  ['%J Proc. Roy. Soc. London', 'article'],
  ['%J Information Processing Letters', 'article'],
  ['%B Tides | %I Quay', 'chapter'],
  ['%I Quay College | %O Ph.D. thesis', 'thesis'],
  ['%M TM 75-1', 'report'],
  ['%U https://example.org/', 'web page'],
  ['%U https://arxiv.org/abs/2101.00001', 'preprint'],
  ['%I Quay | %Y Kind: Software', 'software'],
])('%s is of the kind %s', (record, kind) => expect(workOf(record).kind).toBe(kind));

test('the note, the details and the names are taken apart', () => {
  expect(
    workOf(
      '%A Li Wu (Ed.) | %A 山田太郎 | %O 2nd edition. Version 1.2. Translated by Bo C. Marsh. Rare | %Y Name: 山田, 太郎 | Groups: a, b,, c | Shelf: 3',
    ),
  ).toMatchObject({
    people: { author: [{ family: '山田' }], editor: [{ family: 'Wu' }], translator: [{ given: 'Bo C.' }] },
    edition: '2',
    version: '1.2',
    note: 'Rare',
    groups: ['a', 'b, c'],
    extras: [{ label: 'Shelf', value: '3' }],
  });
});

test('a detail is changed where it stands', () => {
  const changed = withDetail('ISBN: 1\ngroups: a\nmine', 'groups', ['a', 'b, c']);
  expect([changed, detailValues(changed, 'groups')]).toEqual([
    'ISBN: 1\nGroups: a, b,, c\nmine',
    ['a', 'b, c'],
  ]);
});
