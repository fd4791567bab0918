import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportRecords } from './export.ts';
import { exported, flat, imported, recordsOf } from './testing/convert.ts';

const r = String.raw;
const sorted = (text) =>
  text
    .split(/,?\n\s*/)
    .filter(Boolean)
    .sort();
const bib = (type, fields) => `@${type}{k,\n  ${fields.split(' | ').join(',\n  ')}\n}\n`;
const tagged = (fields) => `${fields.replaceAll(' | ', '\n')}\n`;

/** The export of an entry, after an edit of its record. */
async function back(format, entry, [from, to] = ['', ''], target = format) {
  return exported((await imported(format, entry)).whole.replace(from, to), target);
}

describe('BibTeX', () => {
  test.each([
    [
      'article',
      r`author = {M{\"o}ller, Zo{\"e}} | title = {The {UNIX} $\alpha$} | journal = {J} | pages = {1--5} | year = {2001} | month = mar`,
      '',
    ],
    [
      'article',
      'author = {Ada Fenwick and Marsh, Bo and Cy de Vries} | journal = {J} | pages = {1-5}',
      'BibTeX: given names first, hyphen in pages | BibTeX author, in part: Marsh, Bo',
    ],
    [
      'misc',
      r`title = {On {Baltic Sea} cod, {P}oisson, DNA and $\sqrt{n}$ more}`,
      r`BibTeX title, in part: {Baltic Sea} {P}oisson, DNA $\esqrt{n}$`,
    ],
    [
      'misc',
      'title = {{Der Hering}} | owner = {ada} | volume = {}',
      'BibTeX: {title}, empty volume | BibTeX owner: ada',
    ],
    [
      'online',
      'title = {T} | subtitle = {S} | date = {2014-24/2015-21} | location = {Hull} | url = {http://a.b/~c%20d}',
      'BibTeX: as BibLaTeX, subtitle',
    ],
    [
      'techreport',
      'series = {Memo} | type = {Memo} | number = {no. 8}',
      'BibTeX: type as series | BibTeX number: no. 8',
    ],
    [
      'conference',
      'booktitle = {Proc. X} | publisher = {P} | organization = {O}',
      'BibTeX @type: conference | BibTeX organization: O',
    ],
    [
      'misc',
      r`howpublished = {\url{http://a.b/c}}`,
      r`BibTeX: no url | BibTeX howpublished: \eurl{http://a.b/c}`,
    ],
    [
      'misc',
      'groups = {Ch. 2, To read} | ids = {old} | file = {:a\\:b.pdf:PDF}',
      'Other keys: old | Groups: Ch. 2, To read | File: a:b.pdf',
    ],
  ])('@%s with %s comes back, and the record keeps no more than it must', async (type, fields, kept) => {
    const { whole, field } = await imported('bibtex', bib(type, fields));
    expect(flat(/^%Y (.*)/ms.exec(whole)?.[1] ?? '')).toBe(kept);
    expect(field('L')).toEqual(['k']);
    expect(sorted(exported(whole, 'bibtex').split('\n\n')[0])).toEqual(sorted(bib(type, fields)));
  });

  test.each([
    ['title = {On {Baltic} and {Arctic} cod}', ['Baltic', 'Irish'], 'title = {On Irish and {Arctic} cod}'],
    [r`title = {{On $\sqrt{n}$ cod}}`, ['cod', 'eels'], r`title = {{On $\sqrt{n}$ eels}}`],
    ['year = {2001} | month = {3}', ['March', 'May'], 'year = {2001} | month = may'],
    ['publisher = {P} | organization = {O}', ['%I P', '%I Q'], 'publisher = {Q} | organization = {O}'],
    [
      'note = {A} | howpublished = {B} | month = {3} | year = {2001}',
      ['%O A. B', '%O C'],
      'note = {C} | month = {3} | year = {2001}',
    ],
    ['url = {http://dx.doi.org/10.1000/a}', ['org/10.1000/a', 'org/10.1000/b'], 'doi = {10.1000/b}'],
    [
      'doi = {https://doi.org/10.1000/a}',
      ['%U https://doi.org/10.1000/a', '%U doi:10.1000/b'],
      'doi = {10.1000/b}',
    ],
    [
      'uri = {http://a.b/1} | uri = {http://a.b/2}',
      ['%U http://a.b/1', '%U http://a.b/3'],
      'uri = {http://a.b/3}',
    ],
    ['edition = {2nd}', ['2nd edition', '3rd edition'], 'edition = {3}'],
    ['editor = {{Marsh}, {Bo}}', ['%E Bo', '%E Cy'], 'editor = {Marsh, Cy}'],
    ['title = {T} | isbn = {1} | isbn-13 = {2}', ['ISBN: 1, 2\n', ''], 'title = {T}'],
  ])('%s, edited by %j, is exported as edited', async (fields, edit, expected) => {
    expect(sorted(await back('bibtex', bib('misc', fields), edit))).toEqual(sorted(bib('misc', expected)));
  });

  test('another kind brings another type', async () => {
    expect(await back('bibtex', bib('www', 'title = {T}'), ['web page', 'book'])).toContain('@book{k,');
  });

  test('any title comes back as it was', async () => {
    const word = fc.constantFrom(
      'cod',
      'DNA',
      '{DNA}',
      '{cod}',
      '{B}ay',
      '{a b}',
      r`$x^2 + \beta$`,
      r`\emph{a b}`,
      r`{\em a}`,
      r`\&`,
      '---',
      r`vs.\ eel`,
    );
    await fc.assert(
      fc.asyncProperty(fc.array(word, { minLength: 1 }), async (words) => {
        const entry = bib('misc', `title = {${words.join(' ')}}`);
        expect(await back('bibtex', entry)).toBe(entry);
      }),
    );
  });

  test("JabRef's tree comes back, with the groups that were added since", async () => {
    const tree = r`@Comment{jabref-meta: grouping:
0 AllEntriesGroup:;
1 StaticGroup:Thesis\;2\;1\;\;\;\;;
2 StaticGroup:Ch. 2\;0\;0\;0x336633ff\;\;\;;
}
`;
    const file = `${bib('misc', 'groups = {Ch. 2}')}\n@Comment{jabref-meta: databaseType:bibtex;}\n\n${tree}`;
    expect(await back('bibtex', file)).toBe(file);
    expect(await back('bibtex', file, ['Groups: ', 'Groups: New, '])).toContain(r`ff\;\;\;;
1 StaticGroup:New\;0`);
    // Without the record that holds the tree, the others still know their places in it.
    expect(await back('bibtex', file, [/^BibTeX @comment.*\n/gm, ''])).toMatch(
      /^1 \w+:Thesis.*\n2 \w+:Ch. 2/m,
    );
  });

  test('a record that is exported alone has the macros that it needs, and no parent that is not there', async () => {
    const { whole } = await imported(
      'bibtex',
      r`@preamble{"\def\sys{Tide}"} @incollection{a, title={On \sys}, crossref={p}} @book{p, title={B}}`,
    );
    const records = recordsOf(whole);
    const of = (chosen) => [...exportRecords(chosen, 'bibtex', () => chosen)].join('');
    expect(of(records)).toContain('crossref = {p}');
    expect(of(records.slice(0, 1))).toBe(
      `@incollection{a,\n  title = {On \\sys},\n  booktitle = {B}\n}\n\n@preamble{{\\providecommand{\\sys}{Tide}}}\n`,
    );
  });

  const parent = '@proceedings{p, editor={Bo Marsh}, title={{B}ays}, year={2001}, publisher={P}, note={N}}';
  const child = bib('inproceedings', 'title = {T} | year = {2001} | crossref = {p} | note = {}');
  const childIn = (text) => sorted(/@inproceedings.*?\n}\n/s.exec(text)[0]);

  test.each([
    ['below', `${child}\n${parent}`],
    ['above', `${parent}\n${child}`],
  ])('a child comes back without what it inherited from the parent %s it', async (_, file) => {
    const { whole, field } = await imported('bibtex', file);
    expect([field('B'), field('I'), field('O')]).toEqual([['Bays'], ['P', 'P'], ['N']]);
    expect(childIn(exported(whole, 'bibtex'))).toEqual(sorted(child));
    expect(childIn([...exportRecords(recordsOf(whole), 'bibtex')].join(''))).toEqual(sorted(child));
  });

  test.each([
    ['the child', '%I P', 'publisher = {Q}'],
    ['the parent', /%I P(?!.*%I)/s, 'publisher = {P}'],
  ])('after an edit of %s, the child has its own value', async (_, from, line) => {
    const text = await back('bibtex', `${child}\n${parent}`, [from, '%I Q']);
    expect(childIn(text)).toEqual([...sorted(child), line].sort());
  });

  test('an xdata entry lends fields of any name', async () => {
    const file = `@xdata{x, funder={F}}\n${bib('misc', 'title = {T} | xdata = {x}')}`;
    expect(await back('bibtex', file)).toBe(bib('misc', 'title = {T} | funder = {F}'));
  });

  test('BibLaTeX has its own types, names and dates, in UTF-8', async () => {
    const entry = bib(
      'phdthesis',
      r`author = {M{\"o}ller, Z.} | school = {S} | address = {{Hull} Docks} | year = {2001} | month = {3}`,
    );
    expect(sorted(await back('bibtex', entry, undefined, 'biblatex'))).toEqual(
      sorted(
        bib(
          'thesis',
          'author = {Möller, Z.} | type = {phdthesis} | institution = {S} | location = {{Hull} Docks} | date = {2001-03}',
        ),
      ),
    );
  });

  test.each([
    ['Peel, C, Potts, D, Eck, L', ['C Peel', 'D Potts', 'L Eck'], ['1 comma-separated-names']],
    ['A. Peel, B. Potts', ['A. Peel', 'B. Potts'], ['1 comma-separated-names']],
    ['Peel, Jr., Cy and Lloyd Marsh, Bo Al', ['Cy Peel, Jr.', r`Bo Al Lloyd\ Marsh`], []],
    [
      'given=Karl, prefix=von, family=Berg, useprefix=false and "family={Salt and Sons, Ltd.}"',
      ['Karl von Berg', r`Salt\ and\ Sons,\ Ltd.`],
      [],
    ],
  ])('the authors %s', async (tex, names, warnings) => {
    const { field, problems } = await imported('bibtex', bib('misc', `author = {${tex}}`));
    expect([field('A'), problems]).toEqual([names, warnings]);
  });
});

test.each([
  [
    'ris',
    'TY  - EJOUR | A1  - Ada Fenwick | T1  - Ebb | ST  - Ebb | JO  - J | Y1  - 2001/03// | KW  - a | b | AD  - Hull | Docks | ER  - ',
  ],
  ['enw', '%0 Conference Paper | %A Ada Fenwick | %T Ebb | %P 1–5 | %R 10.1000/a | %K a, b | %M 77'],
])('%s comes back, and an edited title with its copies', async (format, fields) => {
  const entry = tagged(fields);
  expect(sorted(await back(format, entry))).toEqual(sorted(entry));
  expect(sorted(await back(format, entry, ['%T Ebb', '%T Flow']))).toEqual(
    sorted(entry.replaceAll('Ebb', 'Flow')),
  );
});

test("EndNote's XML gives its tagged format what refer has no letter for", async () => {
  const xml =
    '<xml><record><titles><title>T</title></titles><accession-num>77</accession-num></record></xml>';
  expect(await back('endnote-xml', xml, undefined, 'enw')).toContain('\n%M 77\n');
});

describe('CSL-JSON', () => {
  const item = {
    id: 'http://example.org/1',
    type: 'review-book',
    author: [{ family: 'Alembert', given: 'J.', 'non-dropping-particle': "d'" }],
    'reviewed-author': [{ literal: 'Tide Watch' }],
    title: 'On <span class="nocase">pH</span>',
    volume: 3,
    issued: { 'date-parts': [['2001', 3]], circa: true },
    note: 'original-date: 1990\n\nRead  twice',
  };

  test('an item comes back whole, and as edited', async () => {
    expect(JSON.parse(await back('csl', JSON.stringify([item])))).toEqual([item]);
    expect(JSON.parse(await back('csl', JSON.stringify([item]), ['%V 3', '%V 4']))).toEqual([
      { ...item, volume: '4' },
    ]);
  });

  test.each([
    [
      '%A Bo Marsh | %A others',
      { author: [{ family: 'Marsh', given: 'Bo' }], custom: { 'et-al': ['author'] } },
    ],
    ['%A 山田太郎 | %Y Name: 山田, 太郎', { author: [{ family: '山田', given: '太郎' }] }],
    ['%D in press', { issued: { literal: 'in press' } }],
    ['%D ca. 350 BCE', { issued: { 'date-parts': [[-350]], circa: true } }],
    [
      '%D Winter 2014-Spring 2015',
      {
        issued: {
          'date-parts': [
            [2014, 24],
            [2015, 21],
          ],
        },
      },
    ],
  ])('%s', (record, variables) => {
    expect(JSON.parse(exported(tagged(`%L k | ${record}`), 'csl'))).toEqual([
      { id: 'k', 'citation-key': 'k', type: 'document', ...variables },
    ]);
  });

  test('a date without parts is left out', async () => {
    expect(await back('csl', '[{"title": "T", "issued": {"date-parts": [[]]}}]')).not.toContain('issued');
  });
});
