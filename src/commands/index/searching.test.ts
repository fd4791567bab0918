import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyQuery, segmentTexts } from '../../core/index/testing/texts.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { memoryFiles, run } from '../testing/run.ts';
import { hunt } from '../tools/hunt.ts';
import { indxbib } from '../tools/indxbib.ts';
import { inv } from '../tools/inv.ts';
import { lkbib } from '../tools/lkbib.ts';
import { lookall } from '../tools/lookall.ts';
import { lookbib } from '../tools/lookbib.ts';
import { mkey } from '../tools/mkey.ts';

const WU = '%A Li Wu\n%T The Ebb of 1700\n%V 42\n%X harbour\n';
const SALT = '%A Ada Fenwick\n%T Salt roads\n';
const BOTH = '%A Ada Möller\n%T Salt and ebb\n';
const refs = [WU, SALT, BOTH].join('\n');
const printed = (...records) => records.map((record) => `${record}\n`).join('');
const indexed = async (argv, files = { refs }) => (await run(indxbib, argv, { files })).files;

describe('hunt', () => {
  test.each([
    ['', 'salt', printed(SALT, BOTH)],
    ['', 'wu\nthe 42\nxu ebb\n\nharbour', printed(WU, WU)],
    ['', 'ller moller', printed(BOTH)],
    ['-Ty -Fn', 'salt', 'refs:46,30\nrefs:76,31\n'],
    ['-T1 -F1', 'salt', `refs:46,30\n${printed(SALT)}`],
    ['-C1', 'ada salt ebb', printed(BOTH, SALT)],
    ['-C9', 'ebb moller nowhere', printed(BOTH, WU)],
    ['-a', 'nowhere', printed(WU, SALT, BOTH)],
    ['-l 1', 'salt', printed(SALT)],
    ['-i roads', 'ebb', printed(SALT)],
    ['-p -Fn', 'the fenwick', 'fenwic: hash code 0, 3 postings\n'],
  ])('%s < %j', async (flags, input, output) => {
    const files = await indexed(['-o', 'Index', 'refs']);
    await run(inv, ['-h1'], { files, input: (await run(mkey, ['refs'], { files })).output });
    expect(await run(hunt, flags.match(/\S+/g) ?? [], { files, input })).toMatchObject({ status: 0, output });
  });

  test.each([[[]], [['-k1']]])(
    'scans a file changed since mkey %j | inv, unless told not to',
    async (flags) => {
      const files = memoryFiles({ refs, more: SALT });
      await run(inv, [], { files, input: (await run(mkey, [...flags, 'refs', 'more'], { files })).output });
      expect(await run(hunt, ['-g', '-i', 'roads'], { files })).toMatchObject({
        status: 0,
        output: printed(SALT, SALT),
      });
      files.write('refs', encodeUtf8(`%T Old roads\n\n${refs}`));
      expect((await run(hunt, ['-i', 'roads'], { files })).output).toBe(
        printed('%T Old roads\n', SALT, SALT),
      );
      expect(await run(hunt, ['-g', '-i', 'roads'], { files })).toMatchObject({
        status: 1,
        output: printed(SALT),
        diagnostics: [{ file: 'refs', code: 'stale-index' }],
      });
    },
  );

  test('says when there is no index', async () => {
    expect(await run(hunt, [])).toMatchObject({ status: 1, diagnostics: [{ file: 'Index.ia' }] });
  });

  test('agrees with a plain scan, however the index was made and whatever has changed', async () => {
    const keyFlags = fc.subarray(['-k2', '-l5', '-n0', '-iT']);
    const invFlags = fc.subarray(['-h3', '--layout=heirloom']);
    // A file with no key has no tag, so hunt could not know of it.
    const records = segmentTexts.map((texts) =>
      texts.map((text) => `%L label\n${text.replace(/^[\s\p{Cc}]*$/gmu, '%')}\n\n`).join(''),
    );
    let hits = 0;
    const check = async (text, added, flags, moreFlags, queries) => {
      const files = memoryFiles({ refs: text });
      await run(inv, moreFlags, { files, input: (await run(mkey, [...flags, 'refs'], { files })).output });
      files.write('refs', encodeUtf8((added ?? '') + text));
      const input = queries.join('\n');
      const { output } = await run(lookbib, ['refs'], { files, input });
      expect((await run(hunt, [], { files, input })).output).toBe(output);
      hits += Math.sign(output.length);
    };
    const queries = fc.array(anyQuery, { minLength: 8 });
    await fc.assert(
      fc.asyncProperty(records, fc.option(records, { freq: 2 }), keyFlags, invFlags, queries, check),
    );
    expect(hits).toBeGreaterThan(50);
  });
});

describe('lookbib and lkbib', () => {
  test.each([
    [lookbib, 'refs', 0, printed(WU, BOTH)],
    [lookbib, '-n ./refs refs', 0, printed(WU, BOTH)],
    [lookbib, '', 0, printed(WU, BOTH)],
    [lookbib, '-iT refs', 0, printed(BOTH)],
    [lookbib, 'gone refs', 1, printed(WU, BOTH)],
    [lkbib, 'ada roads', 0, printed(SALT)],
    [lkbib, '-p more roads', 0, printed(SALT, SALT)],
    [lkbib, '-n -p more roads', 0, printed(SALT)],
    [lkbib, '-t3 fen', 0, printed(SALT)],
    [lkbib, '-i Z harbour', 0, printed(WU)],
    [lkbib, 'müller', 1, ''],
    [lkbib, '-n salt', 2, ''],
  ])('row %#', async (tool, line, status, output) => {
    const contents = { refs, more: `\ufeff${SALT.trim().replace('\n', '\r\n')}` };
    for (const files of [contents, await indexed(['refs'], contents)]) {
      const job = { files, input: '1700\nmoller\n', env: { REFER: 'refs' } };
      expect(await run(tool, line.match(/\S+/g) ?? [], job)).toMatchObject({ status, output });
    }
  });

  test('an index covers all its files, wherever they were moved together', async () => {
    const made = await indexed(['-o', 'old/Ind', 'old/a', 'old/sub/b'], { 'old/a': SALT, 'old/sub/b': BOTH });
    const names = ['Ind.ia', 'Ind.ib', 'Ind.ic', 'Ind.im', 'a', 'sub/b'];
    const files = Object.fromEntries(names.map((name) => [`new/${name}`, made.read(`old/${name}`)]));
    expect(await run(lkbib, ['-p', 'new/Ind', '-p', 'new/a', 'salt'], { files })).toMatchObject({
      output: printed(SALT, BOTH),
      diagnostics: [],
    });
  });

  test('a change that keeps the size of a file is seen', async () => {
    const files = await indexed(['refs']);
    files.write('refs', encodeUtf8(refs.replace('roads', 'lanes')));
    expect((await run(lkbib, ['-p', 'refs', 'lanes'], { files })).status).toBe(0);
  });

  test.each([
    ['', 'no-records'],
    ['Just a note.\n', 'no-records'],
    ['%0 Book\n%T Salt\n', 'not-a-database'],
  ])('%j is no database, and is named', async (db, code) => {
    expect((await run(lookbib, ['db'], { files: { db } })).diagnostics).toMatchObject([{ file: 'db', code }]);
  });

  test('indxbib -w makes each file a record', async () => {
    const files = await indexed(['-w', '-o', 'Ind', 'refs']);
    expect((await run(lkbib, ['-p', 'Ind', 'wu', 'fenwick'], { files })).output).toBe(printed(refs));
  });
});

test.each([
  ['salt ships', 'notes/b.ms\n'],
  ['-C1 salt ships', 'notes/b.ms\na.txt\n'],
  ['-p a.txt salt', 'a.txt\n'],
  ['-p notes', 'notes/b.ms\n'],
])('lookall %s', async (line, output) => {
  const files = {
    'a.txt': 'Salt',
    'notes/b.ms': '.PP\nsalt\n\nships',
    '.hidden': 'salt',
    'x.ic': 'salt',
    data: '\0\0\0\0 salt',
  };
  expect(await run(lookall, line.split(' '), { files, input: 'salt' })).toMatchObject({
    status: 0,
    output,
    diagnostics: [],
  });
});
