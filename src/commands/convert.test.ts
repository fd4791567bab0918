import { describe, expect, test } from 'vitest';
import { pdfOf } from '../core/exchange/pdf/testing/pdf.ts';
import { SAMPLES } from '../core/exchange/testing/samples.ts';
import { run } from './testing/run.ts';
import { convert } from './tools/convert.ts';

const WAYS_TO_SAVE = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'blanks at line ends': (text) => text.replaceAll('\n', ' \t\n'),
  'no final newline': (text) => text.trimEnd(),
  'no-break spaces and dashes after tags': (text) => text.replaceAll(' - ', '\u00a0– '),
  'a heading': (text) => `My references\n# exported on Monday\n\n${text}`,
  'control characters': (text) => `${text.replace('Tides', 'Ti\0des')}\x1a`,
};

describe.each(Object.entries(SAMPLES))('%s', (_, sample) => {
  test.each(Object.entries(WAYS_TO_SAVE))('with %s gives what the clean file gives', async (_, save) => {
    const clean = await run(convert, ['in'], { files: { in: sample } });
    const { output, said, diagnostics } = await run(convert, ['in'], { files: { in: save(sample) } });
    expect(clean.output).toContain('%T Café Tides');
    expect([output, said]).toEqual([clean.output, clean.said]);
    expect(diagnostics.filter(({ code }) => code !== 'encoding-guessed')).toEqual([]);
  });
});

test('files of several formats come out in the order given, with a report', async () => {
  const files = { a: '@misc{a, title = t, owner = {x}}\n@misc{b}', b: '%T B\n', c: '@string{t = "A"}' };
  const { status, output, said, diagnostics } = await run(convert, ['--to', 'ris', 'a', 'b', '-', 'c'], {
    files,
    input: '%0 Book\n%T C\n',
  });
  expect([status, output.match(/^TI.*/gm)]).toEqual([0, ['TI  - A', 'TI  - B', 'TI  - C']]);
  expect(said).toContain('a: 1 record from 2 BibTeX entries\na: kept in %Y: owner (1)\n');
  expect(diagnostics).toMatchObject([{ file: 'a', line: 2, code: 'empty-entry' }]);
});

test('a file that cannot be used is named, and the others are converted', async () => {
  const files = { doc: '.PP\nText.\n', db: '%T B\n', empty: '' };
  const { status, output, diagnostics } = await run(convert, ['gone', 'doc', 'empty', 'db'], { files });
  expect([status, output, diagnostics.map(({ file }) => file)]).toEqual([
    1,
    '%T B\n',
    ['gone', 'doc', 'empty'],
  ]);
});

test('--from overrules the content', async () => {
  const { output } = await run(convert, ['--from', 'enw'], { input: '%A Marsh, Bo\n' });
  expect(output).toBe('%A Bo Marsh\n');
});

test('an unknown format is a usage error', async () => {
  expect((await run(convert, ['--to', 'word'])).status).toBe(2);
});

test('a refer record past the limit is refused by its line', async () => {
  const input = `%T A\n\n%X ${'x'.repeat(1_100_000)}\n\n%T B\n`;
  const { status, output, diagnostics } = await run(convert, ['--from', 'refer'], { input });
  expect([status, output]).toEqual([1, '%T A\n\n%T B\n']);
  expect(diagnostics).toMatchObject([{ line: 3, code: 'record-too-large' }]);
});

test('a PDF gives its record, and a scan beside it only a message', async () => {
  const salt = pdfOf([
    [
      [18, 660, 'Salt Marshes'],
      [11, 630, 'Ada Fenwick'],
      [8, 40, 'doi:10.5555/salt'],
    ],
  ]);
  const files = { 'salt.pdf': salt, 'scan.pdf': pdfOf([[]]) };
  const { output, status, diagnostics } = await run(convert, ['scan.pdf', 'salt.pdf'], { files });
  expect(output).toBe(
    '%A Ada Fenwick\n%T Salt Marshes\n%U https://doi.org/10.5555/salt\n%Y File: salt.pdf\n',
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(['scanned-pdf', 'read-from-pdf']);
  expect(status).toBe(1);
});
