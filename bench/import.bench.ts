import { parse } from '@retorquere/bibtex-parser';
import { importFiles } from '../src/core/exchange/import.ts';
import { encodeUtf8 } from '../src/core/text/encoding.ts';
import { referenceAt } from './database.ts';
import { median, type Row } from './harness.ts';

const OUR_ENTRIES = 3000;
const PEER_ENTRIES = 1000;
const ROUNDS = 5;
const STRINGS = '@string{notes = "Harbour Notes"}\n\n';

/** An entry with TeX accents, braces and a `@string`; every third has an abstract. */
function entryAt(place: number): string {
  const { surnames, titleWords, year } = referenceAt(place);
  const [first, ...words] = titleWords;
  const fields = [
    `author = {${surnames.map((name) => `${name.replace('o', '{\\"o}')}, A. B.`).join(' and ')}}`,
    `title = {{${first?.toUpperCase()}} ${words.join(' ')}}`,
    'journal = notes',
    `year = ${year}`,
    'month = mar',
    `volume = {${place % 80}}`,
    `pages = {${place}--${place + 12}}`,
    `doi = {10.1000/${place}}`,
    ...(place % 3 === 0 ? [`abstract = {${`\\emph{${first}} ${words.join(' ')}. `.repeat(10)}}`] : []),
  ];
  return `@article{key${place},\n  ${fields.join(',\n  ')}\n}\n\n`;
}

function bibtexOf(entries: number): string {
  return STRINGS + Array.from({ length: entries }, (_, place) => entryAt(place)).join('');
}

/** The median processor time in milliseconds of `read`, which gives the number of entries that it read. */
async function timeOf(entries: number, read: () => Promise<number | undefined> | number): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = process.cpuUsage();
    const count = await read();
    const { user, system } = process.cpuUsage(start);
    if (count !== entries) throw new Error(`${count} of ${entries} entries were read`);
    times.push((user + system) / 1000);
  }
  return median(times);
}

export async function* measure(): AsyncGenerator<Row> {
  const bytes = encodeUtf8(bibtexOf(OUR_ENTRIES));
  const ours = await timeOf(OUR_ENTRIES, async () => {
    const [file] = await importFiles([{ name: 'bench.bib', bytes, format: 'bibtex' }]);
    return file?.report.records;
  });
  const text = bibtexOf(PEER_ENTRIES);
  const row = { what: 'importing 3,000 BibTeX entries', ours, unit: 'ms', atMost: 1 } as const;
  const against = '@retorquere/bibtex-parser reading 1,000';
  yield { ...row, against, peer: await timeOf(PEER_ENTRIES, () => parse(text).entries.length) };
  yield {
    ...row,
    against: `${against}, without sentence case`,
    peer: await timeOf(PEER_ENTRIES, () => parse(text, { sentenceCase: false }).entries.length),
  };
}
