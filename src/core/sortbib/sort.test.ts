import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withPauses } from '../pause.ts';
import { parseFields } from '../records/record.ts';
import { cleanText } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { filingTexts } from './filing.ts';
import { parseSortKeys } from './keys.ts';
import { sortSteps } from './sort.ts';

const sortOrder = (records, keys, pause) => withPauses(sortSteps(records, keys), pause);
const orderOf = async (records, keys) => [...(await sortOrder(records.map(encodeUtf8), parseSortKeys(keys)))];

describe('sort keys', () => {
  it('reads letters, counts and plus signs', () => {
    expect(parseSortKeys('A+ T2,d')).toEqual([
      { field: 'A', count: Number.POSITIVE_INFINITY },
      { field: 'T', count: 2 },
      { field: 'd', count: 1 },
    ]);
  });

  it.each([
    ['+A', "'+' is not a sort key"],
    ['A%D', "'%' is not a sort key"],
    ['A0', "'A0' counts no field"],
    ['A'.repeat(53), 'the limit is 52'],
  ])('refuses %s', (keys, message) => expect(() => parseSortKeys(keys)).toThrow(message));
});

describe('the order', () => {
  // Each row is in order. A semicolon ends a line.
  it.each([
    ['surnames first', 'A', '%A Zoe Abel|%A Ada Marsh|%A Bo Marsh|%A Al Marshall'],
    ['suffixes last', 'A', '%A Al Reed|%A Al Reed, Jr.|%A Al B. Reed Jr.|%A Bo Reed|%A Al Sand, III'],
    ['tied surnames', 'A', "%A Zed Giscard|%A Val Giscard\\0d'Estaing|%A Al Gish|%A U. Le\\ Guin|%A A. Lea"],
    ['remarks', 'A', '%A Al Dee|%A Al Fay et al.|%A Al Hay (Ed.)|%A Al Ito'],
    [
      'initials and degrees',
      'A',
      '%A Al Dee, MPH|%A Fay JD|%A Al Hay PhD|%A Al Ito|%A Kelp Society|%A Al Lee',
    ],
    ['eras', 'D', '%D 350 BCE|%D 44 BC|%D AD 79|%D ca. 1712|%D 1831-1834'],
    [
      'sort names',
      'A',
      '%A Al Bay|%A 林明;%Y ISBN: 1;Sort name: Lin, Ming|%A Al Mo|%T Eels;%Y Sort title: Nets|%A Al Ox',
    ],
    ['sort titles', 'T', '%T Dunes|%T 8 Eels;%Y sort title: Eight Eels|%T Fog;%Y Sort name: Aa'],
    ['shared lines', 'A', '%A A. Dee and B. Zed|%A Al Fay & Bo Aa|%A Ito, A., Aa, B.|%A Al Jo'],
    ['particles', 'A', '%A Al Eng|%A Al Vries|%A de Vries, Bo|%A Cy de Vries'],
    ['turned names', 'A', '%A Ada Fenwick|%A Fenwick, Bo|%A Cy Fenwick|%A García Márquez, G.|%A Al Hay'],
    ['punctuation', 'A', "%A A Oak|%A A O'Brien|%A A Ochs|%A A Smith-Young|%A A Smithers"],
    ['bodies', 'A', '%Q Bell Works|%A Al Cole|%Q Los Robles Lab|%Q The Open Society|%A Al Park'],
    [
      'no author',
      'A',
      '%A Al Bay|%E Zoe Cole;%T Zinc|%T The Deep;%B Sea;%E Al Aa|%T Eel;%J Sea;%E Al Aa|%B Fog',
    ],
    ['accents', 'A', "%A C Carr|%A É Ébert|%A A \\('Ecu|%A A Łasica|%A A Lb|%A A Øst|%A A Zeller|%A А Чехов"],
    ['accents after letters', 'AD', '%A A Müller|%A B Muller;%D 2001|%A B Mu\\*:ller;%D 1999|%A C Muller'],
    ['case', 'AD', '%A al bay;%D 1990|%A AL BAY;%D 1991|%A Al Bay;%D 1992'],
    ['articles', 'T', "%T A-Z|%T The Bay|%T L'eau|%T ``An Eel''|%T \\fIDer Fluss\\fP|%T A Gull|%T Theory"],
    ['numbers', 'T', '%T 9 Tides|%T 10 Tides|%T Part 2|%T Part 010|%T Part 11'],
    [
      'months',
      'D',
      '%T x|%D n.d.|%D 1975|%D Feb. 1975|%D 3 April 1975|%D 1975-04-20|%D Dec 1975|%D in press',
    ],
    ['year letters', 'D', '%D 1975|%D 1975a|%D 1975b|%D 1976'],
    ['the senior author', 'AD', '%A A Bay;%A Z Zed;%D 1990|%A A Bay;%D 1991'],
    ['all authors', 'A+D', '%A A Bay;%D 1999|%A A Bay;%A A Cole;%D 1995|%A A Bay;%A Z Zed;%D 1990'],
    ['two authors', 'A2D', '%A A Bay;%A A Cole;%A Z Zed;%D 1990|%A A Bay;%A A Cole;%A A Dee;%D 1991'],
    ['continued lines', 'T', '%T Tide;maps|%T;Tide tables|.[;%T Tide zones;.]'],
  ])('%s', async (_, keys, row) => {
    const records = row.split('|').map((record) => `${record.replaceAll(';', '\n')}\n`);
    const backwards = records.toReversed();
    expect((await orderOf(backwards, keys)).map((index) => backwards[index])).toEqual(records);
  });

  it('keeps the order of records that sort alike', async () => {
    const records = Array.from(
      { length: 200 },
      (_, index) => `%A A ${index % 2 ? 'Bay' : 'Åse'}\n%T ${-index}`,
    );
    const indexes = [...records.keys()];
    expect(await orderOf(records, 'A')).toEqual(indexes.toSorted((a, b) => (a % 2) - (b % 2)));
    expect(await orderOf(records, '')).toEqual(indexes);
  });

  it('pauses, and stops when the pause throws', async () => {
    const stop = () => Promise.reject(new Error('stop'));
    await expect(sortOrder([encodeUtf8('%A A')], parseSortKeys('A'), stop)).rejects.toThrow('stop');
  });
});

describe('against a plain sort with Intl.Collator', () => {
  const { compare } = new Intl.Collator('en', { sensitivity: 'accent', numeric: true });

  const valuesFor = (record, key) => filingTexts(parseFields(cleanText(record)), key);

  function compareLists(one, other, compareItems) {
    const orders = one.slice(0, other.length).map((item, index) => compareItems(item, other[index]));
    return orders.find((order) => order !== 0) ?? one.length - other.length;
  }

  async function agrees(records, keys) {
    const lists = records.map((record) => parseSortKeys(keys).map((key) => valuesFor(record, key)));
    const expected = [...records.keys()].sort((a, b) =>
      compareLists(lists[a], lists[b], (one, other) => compareLists(one, other, compare)),
    );
    expect(await orderOf(records, keys)).toEqual(expected);
  }

  const textOf = (pieces, maxLength) =>
    fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
  const databases = (value) => {
    const field = fc
      .tuple(fc.constantFrom(...'AAAQETBJDV'), value)
      .map(([name, text]) => `%${name} ${text}\n`);
    const record = fc.array(field, { maxLength: 4 }).map((fields) => fields.join(''));
    return fc.array(record, { maxLength: 150, size: 'max' });
  };
  const ASCII = [
    ..."aAbz  09'.,-",
    'The ',
    "l'",
    ' Jr.',
    ' II',
    ' (A B)',
    ' et al.',
    '1975',
    'May',
    'Al ',
    'Bay',
    ' Team',
    ' JD',
    ' Esq',
  ];
  const UNICODE = [...'aesz éèÉßæøłþŋꜳǆªαάйиЯ中文กเ가ー’\u0301', 'ss', 'ae'];
  const ODD = [
    ...'ab \t\n\r%\0\v\f\ufeff\u0085\u00a0\u2003',
    '\n.]\n',
    '\n%%A ',
    '\n%',
    '\\0',
    '\\fI',
    '\\*:',
  ];

  it.each([
    ['ASCII', textOf(ASCII, 4)],
    ['many scripts', textOf(UNICODE, 3)],
    ['long ties', textOf(['é', 'e', '中', '文'], 2)],
    ['odd bytes', textOf(ODD, 5)],
  ])('%s', (_, value) =>
    fc.assert(fc.asyncProperty(databases(value), fc.constantFrom('AD', 'A+T', 'TV', 'DE2', 'Q'), agrees), {
      numRuns: 60,
    }),
  );

  it('every letter of the alphabets', () => {
    const letters = Array.from({ length: 0x2000 }, (_, code) => String.fromCharCode(code)).filter((letter) =>
      /\p{L}/u.test(letter),
    );
    return agrees(
      letters.flatMap((letter) => [`%V ${letter}b`, `%V ${letter}y`]),
      'V',
    );
  });
});
