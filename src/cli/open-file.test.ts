import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase } from '../commands/databases.ts';
import { runCommand } from '../commands/run.ts';
import { indxbib } from '../commands/tools/indxbib.ts';
import { findCitation } from '../core/index/citation.ts';
import { DEFAULT_SEARCH } from '../core/index/database.ts';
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
  const context = { files: { ...disk, read }, env: {}, report: () => {} };
  await runCommand(indxbib, [...flags, path], context);
  read.mockClear();
  const open = (name = path) => {
    const database = openDatabase(name, context);
    return (query) => findCitation([database], query, DEFAULT_SEARCH).hits.map((hit) => textOf(hit.bytes));
  };
  return { path, open, wholeReads: () => read.mock.calls.filter(([name]) => name === path).length };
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

test.each([
  ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), []],
  ['in Windows-1252', Buffer.from(TEXT, 'latin1'), []],
  ['with capped keys', TEXT, ['-k1']],
])('a large file %s is searched as well', async (_, contents, flags) => {
  expect((await indexed(contents, ...flags)).open()('roads')).toEqual([LAST]);
});
