import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { hasProgram } from '../../testing/peers.ts';
import { textOf } from '../../text/clean.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { DEFAULT_SEARCH } from '../database.ts';
import { findCitation } from '../hunt/citation.ts';
import { scanDatabase } from '../hunt/scan-database.ts';
import { anyQuery, asciiDatabase, asciiQuery, searchSettings, segmentTexts } from '../testing/texts.ts';
import { Query } from './query.ts';
import { splitWords } from './words.ts';

const closest = (query, record, settings = {}) =>
  new Query(query, { ...DEFAULT_SEARCH, ...settings }).closestRule(encodeUtf8(record)) ?? 'none';
const rows = (table) =>
  table
    .trim()
    .split('\n')
    .map((row) => row.split('|').map((cell) => cell.trim().replaceAll('⏎', '\n')));

test.each(
  rows(String.raw`
  TIDE tables      | %T Tables of the tide       | ascii
  tide moon        | %T Tables of the tide       | none
  table            | %T Tables                   | none
  tables           | %T Tablespoons              | ascii
  tablespoonful    | %T Tablespoons              | none
  o'neil 007       | %A O-Neil⏎%N 007            | ascii
  7                | %N 007                      | none
  t                | %T Tide                     | none
  tide             | %Ttide                      | ascii
  hidden           | %X a⏎hidden⏎%T b            | none
  shown            | %X a⏎%⏎shown                | ascii
  macro            | %%Xmacro                    | ascii
  --               | %T --                       | none
  ller             | %A Möller                   | ascii
  Möller           | %A Ida Möller               | unicode
  MÖLLER           | %A M\(:oller                | unicode
  M\[u00F6]ller    | %A Mo\*:ller                | unicode
  möller           | %A M\[o ad]ller             | unicode
  Müller           | %A Möller                   | none
  moller           | %A Möller                   | folded
  Möller           | %A Moller                   | folded
  unix             | %T U\s-2NIX\s0              | unicode
  tide             | %T \fITide\fP               | unicode
  lodz strasse ore | %C Łódź Straße Øre          | folded
  чебышё           | %A Чебышёв                  | unicode
  ΟΔΥΣΣΕΥΣ         | %T Οδυσσεύς                 | folded
  大学             | %I 東京大学出版会           | unicode
  京大 unix        | %T 東京大学UNIX入門         | unicode
  京都             | %I 東京大学                 | none
  ภาษา             | %T ภาษาไทย                  | unicode`),
)('%s in %j: %s', (query, record, rule) => expect(closest(query, record)).toBe(rule));

test.each([
  ['tid', '%T Tide', { truncate: 3 }, 'ascii'],
  ['tables', '%T Tablespoons', { truncate: 8 }, 'none'],
  ['tables', '%T Tables', { truncate: 8 }, 'ascii'],
  ['note', '%X note', { ignore: '' }, 'ascii'],
  ['tide', '%T tide', { ignore: 'T' }, 'none'],
  ['salt t', '%T Salt tide', { completeLast: true }, 'ascii'],
  ['sal tide', '%T Salt tide', { completeLast: true }, 'none'],
  ['mo', '%A Möller', { completeLast: true }, 'folded'],
  ['fi', '%T \\fITide\\fP', { completeLast: true }, 'none'],
])('%s in %j with %j: %s', (query, record, settings, rule) => {
  expect(closest(query, record, settings)).toBe(rule);
});

test('a citation stops at the closest rule, and searches no file twice', () => {
  const [a, b] = [
    scanDatabase('a', encodeUtf8('%A Möller\n')),
    scanDatabase('b', encodeUtf8('%A Moller\n\n%A Moller\n')),
  ];
  const cite = (query, limit) => {
    const { rule, hits } = findCitation([a, b, a], query, DEFAULT_SEARCH, limit);
    return [rule, ...hits.map(({ file }) => file)].join(' ');
  };
  expect([cite('moller'), cite('moller', 1), cite('Möller'), cite('Møller')]).toEqual([
    'ascii b b',
    'ascii b',
    'unicode a',
    'folded a b b',
  ]);
});

test('a run of millions of letters is read', () => {
  expect(closest('京東', '東京'.repeat(4_000_000))).toBe('unicode');
});

test('a very long query is tried on a very long record', () => {
  const record = encodeUtf8(`%T a ${'-'.repeat(900_000)} salt\n`);
  const matches = (last) => new Query(`${'salt '.repeat(20_000)}${last}`).matches('ascii', record);
  expect(['a', 'tide'].map(matches)).toEqual([true, false]);
});

test('words are split with their places', () => {
  expect(splitWords('Ébert’s 東京tide').map(({ text, start, end }) => `${text} ${start}-${end}`)).toEqual([
    'Ébert 0-5',
    's 6-7',
    '東京 8-10',
    'tide 10-14',
  ]);
});

const found = (bytes, query, settings) => {
  const { rule, hits } = findCitation([scanDatabase('db', bytes)], query, settings);
  return [rule, ...hits.map((hit) => textOf(hit.bytes).trimEnd())];
};

test('text as it was saved gives the hits of the clean text', () => {
  const check = (texts, query, settings) => {
    const saved = encodeUtf8(`\ufeff${texts.join('').normalize('NFD')}`);
    expect(found(saved, query, settings)).toEqual(found(encodeUtf8(textOf(saved)), query, settings));
  };
  fc.assert(fc.property(segmentTexts, anyQuery, searchSettings, check), { numRuns: 500 });
});

test('a stray Windows-1252 byte is its letter', () => {
  expect(found(Buffer.from('%A M\xf6ller\n', 'latin1'), 'möller', DEFAULT_SEARCH)).toEqual([
    'unicode',
    '%A Möller',
  ]);
});

test.runIf(hasProgram('lookbib'))("the ASCII rule is GNU lookbib's search without an index", () => {
  const folder = mkdtempSync(join(tmpdir(), 'refer-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'db');
  const check = (text, queries, settings) => {
    writeFileSync(file, text);
    const options = ['-i', settings.ignore, '-t', String(settings.truncate), file];
    const theirs = execFileSync('lookbib', options, { input: `${queries.join('\n')}\n`, encoding: 'utf8' });
    const database = scanDatabase('db', encodeUtf8(text));
    const ours = queries.flatMap((query) => database.find(new Query(query, settings), 'ascii'));
    expect(ours.map((hit) => `${textOf(hit.bytes)}\n`).join('')).toBe(theirs);
  };
  const queries = fc.array(asciiQuery, { minLength: 20, maxLength: 20 });
  fc.assert(fc.property(asciiDatabase, queries, searchSettings, check), {
    numRuns: Number(process.env.RUNS ?? 150),
  });
});
