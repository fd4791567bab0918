import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { encodeUtf8 } from '../../text/encoding.ts';
import { detectFormat } from '../detect.ts';
import { exported, flat, imported } from '../testing/convert.ts';

const TIDES = '%A Ada Fenwick | %T Tides, Old and New | %D 2001';

describe('a sheet', () => {
  test.each([
    ['Author,Title,Year\n"Fenwick, Ada","Tides, Old and New",2001\n', TIDES],
    [
      'My reading;;\n\n AUTHOR(S) ;title;Year of publication\n;;\nAda Fenwick;Tides, Old and New;2001.0',
      TIDES,
    ],
    ['sep=|\nTitel|Autor|Jahr\nTides, Old and New|Fenwick, Ada|2001\n', TIDES],
    ['Author, Title, Year\nAda Fenwick, "Tides, Old and New", 2001\n', TIDES],
    ['\tLast name\tFirst name\tBook title\tDate\n\tFenwick\tAda\tTides, Old and New\t2001\n', TIDES],
    [
      'Title\tAuthor 1\tAuthor 2\n"Ebb" and flood\tLi Wu\tBo Marsh\n',
      '%A Li Wu | %A Bo Marsh | %T "Ebb" and flood',
    ],
    [
      'No.,Title,Year,Shelf,\n1,Ebb,1999,4,lent\n',
      '%T Ebb | %D 1999 | %Y No.: 1 | Shelf: 4 | Column 5: lent',
    ],
    ['Title,Year,Date,Volume\nEbb,1999,2020-03-14,-\n', '%T Ebb | %D 1999 | %Y Date: 2020-03-14'],
    ['```csv\nTitle,Date\nEbb,43904\n```\n', '%T Ebb | %D 14 March 2020'],
    ['Author (first name),Author (last name),Title\nLi,Wu,Ebb\n', '%A Li Wu | %T Ebb'],
    ['Title,Year,Page start,Page end\n-,-,-,-\nEbb,1999.0,3.0,12.0\n', '%T Ebb | %P 3-12 | %D 1999'],
    ['Title,Year,Art. No.,Page end\nEbb,,e71,12\n', '%T Ebb | %P e71 | %Y Page end: 12'],
    ['Title,ISBN\nEbb,"=""0140328726"""\n', '%T Ebb | %Y ISBN: 0140328726'],
    [
      'Authors,Title,Source title,Page start,Page end,Cited by,Document Type,Source,EID\n[No author name available],Ebb,Tides,3,12,4,Book Chapter,Scopus,2-s\n',
      '%T Ebb | %B Tides | %P 3-12 | %Y Scopus Cited by: 4 | Scopus Document Type: Book Chapter | Scopus Source: Scopus | Scopus EID: 2-s',
    ],
    [
      'Key,Item Type,Author,Title,Abstract Note,Type,Extra\nAB12,thesis,"Tide Watch; Wu, Li",Ebb,,PhD thesis,Citation Key: wu99 PMID: 7\n',
      '%L wu99 | %A Tide\\ Watch | %A Li Wu | %T Ebb | %R PhD thesis | %U https://pubmed.ncbi.nlm.nih.gov/7/ | %Y PMID: 7 | Zotero Key: AB12',
    ],
  ])('is found and read (%#)', async (text, record) => {
    expect(detectFormat(encodeUtf8(text))).toBe('csv');
    expect(flat((await imported('csv', text)).text).replace('\\&', '')).toBe(record);
  });

  test.each([
    ['Wu L., van Dale H.B., Kim J.-Y.', ['L. Wu', 'H.B. van\\ Dale', 'J.-Y. Kim']],
    ['Wu L.; Dale Jr. H.; Ivanov Yu.A.', ['L. Wu', 'H. Dale, Jr.', 'Yu.A. Ivanov']],
    ['Wu L., Dale H., Jr., Marsh B.', ['L. Wu', 'H. Dale, Jr.', 'B. Marsh']],
    ['Wu, L., Dale, H.B.', ['L. Wu', 'H.B. Dale']],
    ['Wu, Li (57219903423); Dale, Hal (6506180301)', ['Li Wu', 'Hal Dale']],
    ['Wu L, Dale HB.', ['L. Wu', 'H. B. Dale']],
    ['L Wu, HB Dale, B Marsh', ['L. Wu', 'H. B. Dale', 'B. Marsh']],
    ['Li Wu, Hal Dale & Bo Marsh', ['Li Wu', 'Hal Dale', 'Bo Marsh']],
    ['Li Wu, Hal Dale', ['Li Wu', 'Hal Dale']],
    [
      'Wu L., Suharto, Dale H., Ng W.-k., Tide Group',
      ['L. Wu', 'Suharto', 'H. Dale', 'W.-k. Ng', 'Tide\\ Group'],
    ],
    ['Wu, L., The Tide Group', ['L. Wu', 'The\\ Tide\\ Group']],
    ['Wu, L., Dale, H. B., & Marsh, B.', ['L. Wu', 'H. B. Dale', 'B. Marsh']],
    ['Wu, L. and Dale, H.', ['L. Wu', 'H. Dale']],
    ['Dale, Hal B.', ['Hal B. Dale']],
    ['Dale, Hal B., Marsh, Bo C.', ['Hal B. Dale', 'Bo C. Marsh']],
    ['Hal B. Dale, Bo Marsh, Li Wu', ['Hal B. Dale', 'Bo Marsh', 'Li Wu']],
    ['Wu, Li, Dale, Hal', ['Li Wu', 'Hal Dale']],
    ['Wu L; Tide Group.', ['L. Wu', 'Tide\\ Group']],
    ['Wu L, Dale HB, Tide Group', ['L. Wu', 'H. B. Dale', 'Tide\\ Group']],
    ['Wu et al.', ['Wu', 'others']],
  ])('has the authors %s', async (cell, names) => {
    expect((await imported('csv', `Author,Title\n"${cell}",Ebb\n`)).field('A')).toEqual(names);
  });

  test('reads a doubtful name as the other rows are written, and warns', async () => {
    const { field, problems } = await imported('csv', 'Author;Title\nWu, Li;Ebb\nVidal Roca, Ana Luz;Sal\n');
    expect(field('A')).toEqual(['Li Wu', 'Ana Luz Vidal\\ Roca']);
    expect(problems).toContain('3 comma-separated-names');
  });

  test('reports how its columns were read, and what is wrong by line', async () => {
    const rows = [
      'List',
      'Writer,Title,Pages,Shelf',
      'Wu,"Two\nlines",12-Mar,4',
      'Wu,"Ebb,3,4',
      'Wu,Salt, sea,3,4',
      'Total',
    ];
    const { report, problems } = await imported('csv', rows.join('\n'));
    expect(problems).toEqual([
      '1 above-headings',
      '2 columns-read',
      '3 spoiled-cell',
      '5 stray-quote',
      '6 long-row',
      '7 untitled-row',
    ]);
    expect(report.diagnostics[1].message).toBe('columns read: Writer as author, Title, Pages');
    expect(report.unplaced[0].field).toBe('Shelf');
    expect(report.records).toBe(4);
  });

  test('is read whole where its cells run over many passages', async () => {
    const { report, field, problems } = await imported(
      'csv',
      `Title,Year,Abstract\n${`Ebb,1999,"${'a ""b""\n'.repeat(50)}"\n`.repeat(500)},2000`,
    );
    expect([report.records, new Set(field('X')).size, problems.at(-1)]).toEqual([
      501,
      1,
      '25502 untitled-row',
    ]);
  });

  test.each([
    '.TL\nBooks\n.TS\nl l l.\nAuthor\tTitle\tYear\nWu\tEbb\t1999\n.TE\n',
    'Author, title, year\nare what a reference needs.\nSo they say.\nWell, some do.\n',
    '# Author, Title, Year\nall: a, b, c\n\trefer a, b, c\n',
    'FIELDS = x\nSORT = a,author,title,year\nall:\n\trefer paper.ms\n',
    '# Books\n\n| Author | Title |\n|---|---|\n| Wu | Ebb |\n',
    'Name,Title,Salary\nWu,Manager,3\n',
  ])('%j is none', (text) => {
    expect(detectFormat(encodeUtf8(text))).toBeUndefined();
  });

  test('a database stays one under any heading', () => {
    expect(detectFormat(encodeUtf8('Author, Title\n\n%A Wu, Li\n%T Ebb, Flood\n'))).toBe('refer');
  });
});

describe('CSV that is written', () => {
  const DATABASE = `%L wu99
%A Ana Luz Vidal\\ Roca
%E Hal Dale, Jr.
%T =1+1, or "Two" \\fIMytilus\\fP
%B @home
%P 3-12
%I '-ish; =cmd
%D Spring 1999
%O 2nd edition. Translated by Bo Marsh. +Rare
%U https://doi.org/10.1000/182
%K salt, sea
%Y ISBN: 0140328726
URL: https://example.org/
Short title: Two
Other keys: wu, wu2
File: C:\\ea.pdf
Shelf: 4
lent out
%Z One
Two

%Q Wick and Daughters, Ltd.
%T Gauge
%D ca. 1712
%O Version 2
%Y Kind: software
`.replace("%I '", "%I \\&'");

  test('has no cell that is a formula', () => {
    const cells = Papa.parse(exported(DATABASE, 'csv')).data.flat();
    expect(cells).toContain("'@home");
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  });

  test('reads back as it was', async () => {
    const text = exported(DATABASE, 'csv');
    expect(detectFormat(encodeUtf8(text))).toBe('csv');
    expect((await imported('csv', text)).text).toBe(DATABASE);
  });
});
