import { describe, expect, it } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { Filter } from './filter.ts';
import { bandsOf } from './list-lengths.ts';
import { markRow } from './marks.ts';
import { passagesIn } from './passages.ts';
import { referenceSpans, shortName } from './row.ts';
import { parseSearch } from './syntax.ts';
import { databaseOf } from './testing/collections.ts';

/** Italics stand between slashes, and marks in brackets. */
const written = (spans) =>
  spans
    .map(({ text, italic, mark }) => (mark ? `[${text}]` : italic ? `/${text}/` : text))
    .join('')
    .replaceAll('][', '');
const soughtBy = (search, wholeFiles) => new Filter(parseSearch(search).clauses, { wholeFiles }).sought;

describe('a row', () => {
  it.each([
    [
      '%A A. Bay;%A B. Cole;%T Tides;%J Sea;%V 3;%N 2;%P 1-9;%D 1975',
      'A. Bay and B. Cole. Tides. /Sea/, 3(2), 1-9, 1975.',
    ],
    ['%Q Harbour Board;%T Why Salt?;%I Quay Press;%C Hull', 'Harbour Board. /Why Salt?/ Quay Press, Hull.'],
    [
      '%A A. Bay;%T Eels;%B Fish;%E C. Dee;%N 4;%I Quay Press',
      'A. Bay. Eels. In /Fish/, C. Dee (ed.), no. 4.',
    ],
    ['%T Tides;%V 3;%I Quay Press', '/Tides/. vol. 3, Quay Press.'],
    ['%T Tides;%J Sea;%R Report 17;%V 18', 'Tides. /Sea/, Report 17, vol. 18.'],
    ['%T Tides;%V Volume 3', 'Tides. Volume 3.'],
    ['%E C. Dee;%E E. Fay;%B Fish', 'C. Dee and E. Fay (eds.). /Fish/.'],
    ['%A A;%A B;%A C;%A D;%A E;%A F;%A G', 'A, B, C et al.'],
    ['%A A. Bay;%A others', 'A. Bay et al.'],
    [String.raw`.[;%A K. Mo\*:ller;%T On \fIsalt\fP;and tide;.]`, 'K. Möller. On /salt/ and tide.'],
    ['%K only keywords', 'only keywords.'],
    ['%T', '(an empty record)'],
  ])('of %s', (record, row) => expect(written(referenceSpans(databaseOf(record)))).toBe(row));

  it.each([
    ['%A A. Bay;%A B. Cole, Jr.;%D May 1975', 'Bay and Cole 1975'],
    ['%A A. Bay;%A B. Cole;%A C. Dee', 'Bay et al.'],
    ['%A Bay JD;%A Bo Cole (Ed.)', 'Bay and Cole'],
    ['%A Bay, Al;%A others', 'Bay et al.'],
    ['%T Tides;%D 2001', 'Tides 2001'],
  ])('names %s', (record, name) => expect(shortName(databaseOf(record))).toBe(name));
});

describe('marks', () => {
  const record = databaseOf(
    String.raw`%A K. M\(:oller;%A B. Salt;%T U\s-2NIX\s0 salt and 東京大学 salt roads;%K brine;%X eels`,
  );
  it.each([
    ['moller uni', 'K. [Möller] and B. Salt. [UNIX] salt and 東京大学 salt roads.'],
    ['author:salt and', 'K. Möller and B. [Salt]. UNIX salt [and] 東京大学 salt roads.'],
    ['"salt roads" 京大 -unix', 'K. Möller and B. Salt. UNIX salt and 東[京大]学 [salt] [roads].'],
  ])('%s', (search, row) => {
    const { spans, aside } = markRow(referenceSpans(record), record, soughtBy(search));
    expect([written(spans), aside]).toEqual([row, undefined]);
  });

  it.each([
    ['salt brine', 'K', '[brine]'],
    ['%X:eel', 'X', '[eels]'],
  ])('show where else %s was found', (search, field, text) => {
    const { aside } = markRow(referenceSpans(record), record, soughtBy(search));
    expect([aside.field, written(aside.spans)]).toEqual([field, text]);
  });
});

describe('passages', () => {
  const text = encodeUtf8(
    `.PP\r\nBasalt is no \\fIsalt\\fP\r\nroads\r\n${'far '.repeat(3000)}tide ${'off '.repeat(99)}`,
  );
  const found = (search) =>
    passagesIn(text, soughtBy(search, true), 5).map(({ line, spans }) => [line, written(spans)]);

  it('have their lines', () =>
    expect(found('roads salt')).toEqual([
      [2, 'Basalt is no [salt]'],
      [3, '[roads]'],
    ]));
  it('follow a phrase to the next line', () =>
    expect(found('"salt roads"')).toEqual([[2, 'Basalt is no [salt] [roads]']]));
  it('are cut from a long line', () =>
    expect(found('tide')).toEqual([[4, expect.stringMatching(/^…(far ){5,20}\[tide\]( off){20,50}…$/)]]));
});

it('counts posting lists in bands that double', () => {
  expect(bandsOf(Int32Array.of(0, 0, 2, 3, 4)).map(Object.values)).toEqual([
    [0, 0, 2],
    [1, 1, 0],
    [2, 3, 2],
    [4, 7, 1],
  ]);
});
