import { mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase } from '../commands/databases.ts';
import { bytesInput } from '../commands/memory-files.ts';
import { runCommand } from '../commands/run.ts';
import { run } from '../commands/testing/run.ts';
import { indxbib } from '../commands/tools/indxbib.ts';
import { lookbib } from '../commands/tools/lookbib.ts';
import { DEFAULT_SEARCH } from '../core/index/database.ts';
import { findCitation } from '../core/index/hunt/citation.ts';
import { inMemory } from '../core/index/hunt/file-in-place.ts';
import { textOf } from '../core/text/clean.ts';
import { disk } from './disk.ts';

const FILLER = `%T ${'filler '.repeat(100)}\n\n`.repeat(6000);
const LAST = '%A Wu Möller\n%T Salt roads\n';
const TEXT = `Salt: a heading\n\n${FILLER}${LAST}\n`;

/** A large database on the disk with its index, and a way to search it that counts whole reads. */
async function indexed(contents, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'refer-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'refs');
  writeFileSync(path, contents);
  utimesSync(path, 1000, 1000);
  await vi.waitUntil(() => disk.open(path).stamp(), 5000);
  const read = vi.fn(disk.read);
  const context = { files: { ...disk, read }, env: {}, report: vi.fn() };
  await runCommand(indxbib, [...flags, path], context);
  const wasStreamed = read.mock.calls.length === 0;
  read.mockClear();
  const open = (name = path) => {
    const database = openDatabase(name, context);
    return (query, limit) =>
      findCitation([database], query, DEFAULT_SEARCH, limit).hits.map((hit) => textOf(hit.bytes));
  };
  const wholeReads = (ending = '') => read.mock.calls.filter(([name]) => name === path + ending).length;
  const reported = () => context.report.mock.calls.map(([{ code }]) => code);
  return { path, context, wasStreamed, open, wholeReads, reported, files: context.files };
}

test('a large indexed file is read only when the index cannot answer', async () => {
  const { open, wholeReads } = await indexed(TEXT);
  const search = open();
  expect([search('salt'), search('moller wu'), search('salt filler'), wholeReads()]).toEqual([
    [LAST],
    [LAST],
    [],
    0,
  ]);
  expect([search('wu'), search('salt'), wholeReads()]).toEqual([[LAST], [LAST], 1]);
});

test('a search in place stops at its limit', async () => {
  const { open, wholeReads } = await indexed(TEXT);
  const search = open();
  expect([search('filler', 3).length, search('salt'), wholeReads()]).toEqual([3, [LAST], 0]);
});

test('each hit of an index of several files is read from its own', async () => {
  const first = join(mkdtempSync(join(tmpdir(), 'refer-')), 'a:1,2');
  onTestFinished(() => rmSync(dirname(first), { recursive: true }));
  writeFileSync(first, '%T Salt pans\n');
  await vi.waitUntil(() => disk.open(first).stamp(), 5000);
  const { open, wholeReads } = await indexed(TEXT, first);
  expect([open(first)('salt'), wholeReads()]).toEqual([['%T Salt pans\n', LAST], 0]);
});

test('a change is seen, also during a session, and though it keeps the size and the time', async () => {
  const { path, open } = await indexed(TEXT);
  const search = open();
  writeFileSync(path, TEXT.replace('roads', 'lanes'));
  utimesSync(path, 1000, 1000);
  await setTimeout(30);
  expect([search('lanes'), open()('lanes')]).toEqual(Array(2).fill([LAST.replace('roads', 'lanes')]));
});

test('a file that has only been touched is said to be read whole, and an edited one is not', async () => {
  const { path, open, reported } = await indexed(TEXT);
  utimesSync(path, 2000, 2000);
  expect([open()('roads'), reported()]).toEqual([[LAST], ['read-whole']]);
  writeFileSync(path, `${TEXT}%T Tide\n`);
  expect([open()('roads'), reported()]).toEqual([[LAST], ['read-whole']]);
});

test('the postings are read whole only before a search is said to find nothing', async () => {
  const { open, wholeReads } = await indexed(TEXT);
  const search = open();
  expect([search('salt'), search('Möller'), wholeReads('.ib')]).toEqual([[LAST], [LAST], 0]);
  expect([search('pepper'), search('mustard'), wholeReads('.ib'), wholeReads()]).toEqual([[], [], 1, 0]);
});

test.each(['ia', 'ib', 'ic'])('a change to the .%s file is seen, also during a session', async (ending) => {
  const { path, open, reported } = await indexed(TEXT);
  const search = open();
  writeFileSync(`${path}.${ending}`, readFileSync(`${path}.${ending}`).reverse());
  await setTimeout(30);
  expect([search('filler').length, open()('filler').length]).toEqual([6000, 6000]);
  expect(reported()).toEqual(['damaged-index', 'damaged-index']);
});

test.each([
  ['ia', 0],
  ['ia', 0x7f],
  ['ia', 0xff],
  ['ib', 0x7f],
  ['ib', 0xff],
  ['ic', 0],
  ['ic', 0x39],
])('an .%s file that has decayed to bytes of %i under its stamp loses no citation', async (ending, byte) => {
  const { path, open, files, reported } = await indexed(TEXT);
  const decayed = `${path}.${ending}`;
  const bytes = disk.read(decayed).fill(byte);
  files.read.mockImplementation((name) => (name === decayed ? bytes : disk.read(name)));
  files.open = (name) => Object.assign(disk.open(name), name === decayed && inMemory(bytes));
  expect([open()('salt roads'), reported()]).toEqual([[LAST], ['damaged-index']]);
});

test.each([
  ['with no stamps for the index', ({ indexStamps, seal, ...rest }) => rest, 0, []],
  [
    'that has been edited',
    (im) => JSON.parse(JSON.stringify(im).replace('"longest":6', '"longest":3')),
    1,
    ['damaged-index'],
  ],
])('a manifest %s has the index checked', async (_, edit, textReads, codes) => {
  const { path, open, wholeReads, reported } = await indexed(TEXT);
  writeFileSync(`${path}.im`, JSON.stringify(edit(JSON.parse(readFileSync(`${path}.im`)))));
  expect([open()('roads'), wholeReads('.ib') > 0, wholeReads(), reported()]).toEqual([
    [LAST],
    true,
    textReads,
    codes,
  ]);
});

test.each([
  ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), []],
  ['in Windows-1252', Buffer.from(TEXT, 'latin1'), []],
  ['with capped keys', TEXT, ['-k1']],
])('a large file %s is searched as well', async (_, contents, flags) => {
  expect((await indexed(contents, ...flags)).open()('roads')).toEqual([LAST]);
});

const VARIED = Array.from(
  { length: 30_000 },
  (_, n) => `%A Möller w${n % 700}x\n%T Salt v${n % 3}x\n%X ${'note '.repeat(n % 997 ? 20 : 2000)}\n\n`,
).join('');

test.each([
  ['in UTF-8', VARIED, true],
  ['with CRLF, a mark and no last line end', `\ufeff${VARIED.replaceAll('\n', '\r\n').trimEnd()}`, true],
  ['with a record longer than a segment', `${VARIED}%T ${'long '.repeat(120_000)}\n\n${LAST}`, true],
  ['with a stray byte at its end', Buffer.concat([Buffer.from(`${VARIED}%T caf`), Buffer.of(0xe9)]), false],
])('a large file %s gets the index that it would in memory', async (_, contents, isStreamed) => {
  const { path, wasStreamed } = await indexed(contents);
  const { files } = await run(indxbib, [path], { files: { [path]: contents } });
  const checksumIn = (bytes) => JSON.parse(Buffer.from(bytes)).manifest.checksum;
  expect(checksumIn(readFileSync(`${path}.im`))).toBe(checksumIn(files.read(`${path}.im`)));
  expect(readFileSync(`${path}.ib`).equals(files.read(`${path}.ib`))).toBe(true);
  expect(wasStreamed).toBe(isStreamed);
});

test('a record past the limit in a large file is refused at its line', async () => {
  const { context } = await indexed(`${LAST}\n%T ${'long '.repeat(900_000)}\n`);
  expect(context.report.mock.calls).toMatchObject([[{ code: 'record-too-large', line: 4 }]]);
});

test('queries that are read ahead get the answers of a scan', async () => {
  const { path, context, wholeReads } = await indexed(VARIED);
  const queries = ['v1x', 'w5x v2x', '', 'moller w7x', 'v1x', 'pepper', ...Array(4).fill('salt'), 'w699x'];
  const input = `${queries.join('\n')}\n`;
  const written = [];
  const write = (output) => written.push(Buffer.from(output));
  await runCommand(lookbib, [path], { ...context, input: bytesInput(Buffer.from(input)), write });
  const { output } = await run(lookbib, [path], { files: { [path]: VARIED }, input });
  expect([output.length > VARIED.length, Buffer.concat(written).toString() === output]).toEqual([true, true]);
  expect(wholeReads()).toBe(0);
});
