import { describe, expect, test } from 'vitest';
import { decodeUtf8 } from '../../core/text/encoding.ts';
import { memoryFiles, run } from '../testing/run.ts';
import { hunt } from '../tools/hunt.ts';
import { indxbib } from '../tools/indxbib.ts';
import { inv } from '../tools/inv.ts';
import { mkey } from '../tools/mkey.ts';

const refs =
  '%A Ada Fenwick\n%T The Tide of 1850\n%V 420\n%X Private\n\n%A Bo Möller\n%T U\\s-2NIX\\s0 2100 x86\n';
const contents = {
  refs,
  more: '%T Salt roads\n',
  list: 'more\r\n',
  common: 'tide\nada\n',
  binary: new Uint8Array(99),
};
const text = (files, name) => decodeUtf8(files.read(name));
const indexFiles = (files) =>
  files
    .list('.')
    .filter((name) => /\.i.$/.test(name))
    .join(' ');
const codes = ({ diagnostics }) => diagnostics.map(({ file, code }) => `${file} ${code}`);

describe('mkey', () => {
  test.each([
    ['refs', 'refs:0,54\tada fenwic tide 1850\nrefs:54,38\tller moller 2nix unix x86\n'],
    ['-s -k2 refs', 'ada fenwic\nller moller\n'],
    ['-s -l7 refs', 'fenwic\n'],
    ['-s -n0 -k3 -iA refs', 'the tide 1850\n2nix unix x86\n'],
    ['-s -i AT refs', 'privat\n'],
    ['-sk3 -c common -n1 -w refs', 'ada fenwic the\n'],
    ['-w -f list', 'more\tsalt roads\n'],
    ['-s', 'kernig cherry\n東京 京大\n'],
  ])('%s', async (line, output) => {
    const input = 'Kernighan & Cherry\n\n東京大\n';
    expect(await run(mkey, line.split(' '), { files: contents, input })).toMatchObject({ status: 0, output });
  });

  test('names the files it cannot use, and goes on', async () => {
    const files = { ...contents, huge: `\n\n%T ${'word '.repeat(250_000)}` };
    const result = await run(mkey, ['-s', 'gone', 'binary', 'huge', 'more'], { files });
    expect(result).toMatchObject({ status: 1, output: 'salt roads\n' });
    expect(codes(result)).toEqual(['gone unreadable-file', 'binary binary-file', 'huge record-too-large']);
    expect(result.diagnostics[2].line).toBe(3);
  });
});

describe('inv', () => {
  const pipe = async (keyArguments, invArguments, files = memoryFiles(contents)) =>
    run(inv, invArguments, { files, input: (await run(mkey, keyArguments, { files })).output });

  test('makes the files that indxbib makes, and says how many keys', async () => {
    const { files, output } = await pipe(['refs', 'more'], ['-vp']);
    expect(output).toBe('3 items, 11 keys (11 distinct), 11 of 997 hash codes used\n');
    await run(indxbib, ['-h997', 'refs', 'more'], { files });
    for (const ending of ['ia', 'ib', 'ic'])
      expect(files.read(`Index.${ending}`)).toEqual(files.read(`refs.${ending}`));
  });

  test('-a gives the index of both inputs, in the first table size', async () => {
    const { files } = await pipe(['refs'], ['-a', '-h7']);
    await pipe(['more'], ['-a'], files);
    await pipe(['refs', 'more'], ['-h', '7', 'Both'], files);
    for (const ending of ['ia', 'ib', 'ic'])
      expect(files.read(`Index.${ending}`)).toEqual(files.read(`Both.${ending}`));
    await pipe(['more'], ['-n'], files);
    expect(text(files, 'Index.ic')).toBe('more:0,14\n');
  });

  test.each([
    [['refs'], [], 'Index.ia Index.ib Index.ic Index.im'],
    [['-k2', 'refs'], [], 'Index.ia Index.ib Index.ic'],
    [['refs'], ['-d'], 'Index.ia Index.ib Index.ic Index.id'],
  ])('mkey %j | inv %j leaves %s', async (keyArguments, invArguments, expected) => {
    const { files } = await pipe(['more'], ['-d']);
    await pipe(['more'], [], files);
    expect(indexFiles((await pipe(keyArguments, invArguments, files)).files)).toBe(expected);
  });

  test('-d keeps keys that are no words of the text, and hunt finds by them', async () => {
    const { files } = await run(inv, ['-d', '-h1'], {
      files: contents,
      input: 'refs:0,54\tS-530 first\nmore\tsecond\n',
    });
    expect(text(files, 'Index.ic')).toBe('refs:0,54;0,12\nmore;12,7\n');
    expect(text(files, 'Index.id')).toBe('S-530 first\nsecond\n');
    const { output } = await run(hunt, ['-TyFn'], { files, input: 'S-530 fenwick\nsecond\nthird\n' });
    expect(output).toBe('refs:0,54\nmore\n');
  });

  test('--layout heirloom writes 8-byte pointers', async () => {
    const { files } = await pipe(['more'], ['-h1', '--layout', 'heirloom']);
    expect([...new Int32Array(files.read('Index.ia').slice().buffer)]).toEqual([1, 1, 8, 0, 1]);
    expect([...new BigInt64Array(files.read('Index.ib').slice().buffer)]).toEqual([-1n, 0n, -1n]);
    expect(await run(hunt, ['-aTyFn', '-i', 'anything'], { files })).toMatchObject({
      output: 'more:0,14\n',
      diagnostics: [],
    });
  });

  test.each([
    ['-i', true],
    ['-iu', false],
  ])('%s FILE NAME', async (flag, stays) => {
    const { files } = await run(inv, [flag, 'keys', 'Ind'], { files: { keys: 'a:0,1\tsalt\n' } });
    expect([text(files, 'Ind.ic'), files.info('keys') !== undefined]).toEqual(['a:0,1\n', stays]);
  });

  test('refuses a line with no tag, and writes nothing', async () => {
    const result = await run(inv, [], { input: 'a\tsalt\n\nsalt roads\n' });
    expect(result).toMatchObject({ status: 1, diagnostics: [{ file: '-', line: 3, code: 'bad-key-line' }] });
    expect(indexFiles(result.files)).toBe('');
  });
});

describe('indxbib', () => {
  test.each([
    ['refs more', 'refs', 101],
    ['-h 1000 -o Out refs', 'Out', 1009],
    ['-f list', 'Ind', 101],
  ])('%s', async (line, base, size) => {
    const { files, status } = await run(indxbib, line.split(' '), { files: contents });
    expect([status, indexFiles(files)]).toEqual([0, 'ia ib ic im'.replace(/i/g, `${base}.i`)]);
    expect(new Int32Array(files.read(`${base}.ia`).buffer)[0]).toBe(size);
  });

  test('indexes what it can, and names the rest', async () => {
    const result = await run(indxbib, ['more', 'gone', 'list'], { files: contents });
    expect([result.status, ...codes(result)]).toEqual([1, 'gone unreadable-file', 'list no-records']);
    expect(text(result.files, 'more.ic')).toContain('more:0,14\n');
  });

  test.each([[[]], [['-h', 'x', 'refs']], [['-t0', 'refs']]])('%j is a usage error', async (argv) => {
    expect((await run(indxbib, argv, { files: contents })).status).toBe(2);
  });
});
