import { expect, test } from 'vitest';
import { run } from '../../commands/testing/run.ts';
import { convert } from '../../commands/tools/convert.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { detectFormat } from './detect.ts';
import { flat, imported } from './testing/convert.ts';

const person = (role, first, last) =>
  `<b:${role}><b:NameList><b:Person><b:Last>${last}</b:Last><b:First>${first}</b:First></b:Person></b:NameList></b:${role}>`;

test.each([
  [
    {
      Tag: 'Wu01',
      SourceType: 'BookSection',
      Guid: '{1}',
      Title: 'Ebb',
      BookTitle: 'Tides',
      City: 'Hull',
      CountryRegion: 'UK',
      StandardNumber: 'ISBN 0-14-032872-6',
      Author:
        person('Author', 'Li', 'Wu') + person('Editor', 'Bo', 'Marsh') + person('BookAuthor', 'Hal', 'Dale'),
    },
    '%L Wu01 | %A Li Wu | %E Bo Marsh | %T Ebb | %B Tides | %C Hull, UK | %Y ISBN: 0-14-032872-6 | Word BookAuthor: Hal Dale',
  ],
  [
    {
      SourceType: 'InternetSite',
      Title: 'Ebb',
      URL: 'http://example.org/?a&amp;b',
      YearAccessed: 2020,
      MonthAccessed: '05',
      DayAccessed: 3,
      Author: '<b:Author><b:Corporate>Tide Watch</b:Corporate></b:Author>',
    },
    '%Q Tide Watch | %T Ebb | %U http://example.org/?a&b | %Y Accessed: 3 May 2020',
  ],
  [
    {
      SourceType: 'Report',
      Title: 'Ebb',
      ThesisType: 'PhD thesis',
      Institution: 'Pier',
      Year: 1999,
      Month: 'June',
    },
    '%T Ebb | %R PhD thesis | %I Pier | %D June 1999',
  ],
  [
    { SourceType: 'Patent', Title: 'Gauge', PatentNumber: 12, Author: person('Inventor', 'Li', 'Wu') },
    '%A Li Wu | %T Gauge | %R Patent 12',
  ],
  [
    { SourceType: 'ConferenceProceedings', Title: 'Ebb', ConferenceName: 'Tide Workshop' },
    '%T Ebb | %B Tide Workshop',
  ],
])('reads a source (%#), with or without a prefix', async (fields, record) => {
  const elements = Object.entries(fields).map(([name, value]) => `<b:${name}>${value}</b:${name}>`);
  const xml = `<b:Sources><b:Source>${elements.join('')}</b:Source></b:Sources>`;
  for (const text of [xml, xml.replaceAll(/(?<=<\/?)b:/g, '')]) {
    expect(detectFormat(encodeUtf8(text))).toBe('word-xml');
    expect(flat((await imported('word-xml', text)).text)).toBe(record);
  }
});

test('XML is read in the code page that it declares', async () => {
  const xml =
    '<?xml version="1.0" encoding="windows-1251"?><Source><SourceType>Misc</SourceType><Title>\xd1\xee\xeb\xfc</Title></Source>';
  const { output, diagnostics } = await run(convert, [], { input: Buffer.from(xml, 'latin1') });
  expect([output, diagnostics]).toEqual(['%T Соль\n', []]);
});
