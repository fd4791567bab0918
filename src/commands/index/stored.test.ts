import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { hasProgram, sharedPath } from '../../core/testing/peers.ts';
import { memoryFiles, run } from '../testing/run.ts';
import { hunt } from '../tools/hunt.ts';
import { inv } from '../tools/inv.ts';
import { lkbib } from '../tools/lkbib.ts';
import { mkey } from '../tools/mkey.ts';

const texts = { a: '%T Salt roads\n\n%T Tide tables\n', b: '%T Salt tide\n' };
const SALT = '%T Salt roads\n\n%T Salt tide\n\n';
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, new Uint8Array(readFileSync(join(folder, name)))]),
  );

async function indexed(...flags) {
  const files = memoryFiles(texts);
  await run(inv, ['-h7', ...flags, 'Ind'], { files, input: (await run(mkey, ['a', 'b'], { files })).output });
  return files;
}

test.each([
  ['a VAX', [7, 0, 0, 0, 1, 0, 0, 0, ...Array(56).fill(0)]],
  ['a SPARC', [0, 0, 0, 7, 0, 0, 0, 1, ...Array(56).fill(0)]],
  ['a PDP-11', [7, 0, 0, 0, ...Array(42).fill(0)]],
])('an index from %s is recognised, and its files are searched', async (_, ia) => {
  const files = await indexed();
  files.remove('Ind.im');
  files.write('Ind.ia', Uint8Array.from(ia));
  expect(await run(hunt, ['-i', 'salt', 'Ind'], { files })).toMatchObject({
    status: 0,
    output: SALT,
    diagnostics: [{ file: 'Ind.ia', code: 'foreign-index' }],
  });
});

test.each(['ia', 'ib', 'ic'])('a missing or short .%s is named', async (ending) => {
  for (const length of [undefined, 0, 9]) {
    const files = await indexed();
    const file = `Ind.${ending}`;
    if (length === undefined) files.remove(file);
    else files.write(file, files.read(file).subarray(0, length));
    expect(await run(hunt, ['-i', 'salt', 'Ind'], { files })).toMatchObject({
      output: SALT,
      diagnostics: [{ file, code: 'damaged-index' }],
    });
  }
});

test.each(['Ind.ia', 'Ind.ic', 'Ind.im'])('%s names its index', async (name) => {
  const files = await indexed();
  expect((await run(hunt, ['-i', 'salt', name], { files })).output).toBe(SALT);
  expect((await run(lkbib, ['-p', name, 'salt'], { files })).output).toBe(SALT);
});

test('a damaged index gives the right answer, or an error that says why not', async () => {
  const damage = fc.oneof(
    fc.nat().map((at) => (bytes) => bytes.subarray(0, at % bytes.length)),
    fc.tuple(fc.nat(), fc.nat(255)).map(
      ([at, byte]) =>
        (bytes) =>
          bytes.with(at % bytes.length, byte),
    ),
    fc.uint8Array({ minLength: 1 }).map((other) => () => other),
  );
  const check = async (flags, hasManifest, ending, spoil) => {
    const files = await indexed(...flags);
    const file = `Ind.${ending}`;
    if (files.info(file)) files.write(file, spoil(files.read(file)));
    if (!hasManifest) files.remove('Ind.im');
    const results = [
      await run(hunt, ['-i', 'salt', 'Ind'], { files }),
      await run(lkbib, ['-p', 'Ind', 'salt'], { files }),
    ];
    for (const { status, output, diagnostics } of results) {
      if (status === 0) expect(output).toBe(SALT);
      else expect(diagnostics).not.toEqual([]);
    }
    expect((await run(hunt, ['-apC1', '-i', 'salt tide', 'Ind'], { files })).status).toBeLessThan(2);
    expect((await run(inv, ['-a', 'Ind'], { files, input: 'c\tsalt' })).status).toBeLessThan(2);
  };
  const flags = fc.subarray(['-d', '--layout=heirloom']);
  const ending = fc.constantFrom('ia', 'ib', 'ic', 'id', 'im');
  await fc.assert(fc.asyncProperty(flags, fc.boolean(), ending, damage, check), {
    numRuns: Number(process.env.RUNS ?? 600),
  });
});

test.runIf(hasProgram('indxbib'))("GNU's index is recognised, and its files are searched", async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'refer-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(cwd, name), text);
  execFileSync('indxbib', ['-o', 'Ind', 'a', 'b'], { cwd });
  const files = filesIn(cwd);
  const search = () => run(lkbib, ['-p', 'Ind', 'salt'], { files });
  expect(await search()).toMatchObject({
    output: SALT,
    diagnostics: [{ file: 'Ind.i', code: 'foreign-index' }],
  });
  expect((await run(lkbib, ['-p', 'Ind.i', 'salt'], { files })).output).toBe(SALT);
  files['Ind.i'] = files['Ind.i'].subarray(0, -2);
  expect(await search()).toMatchObject({
    status: 1,
    diagnostics: [{ file: 'Ind.i', code: 'damaged-index' }],
  });
});

test.runIf(sharedPath('cases/heirloom-index'))("inv posts Heirloom's keys as Heirloom does", async () => {
  const files = memoryFiles(filesIn(sharedPath('cases/heirloom-index')));
  await run(inv, ['-i', 'keys', 'Ours'], { files });
  const input = new TextDecoder().decode(files.read('keys')).replace(/^.*\t/gm, '').replaceAll(' ', '\n');
  const postings = (base) => run(hunt, ['-apTyFn', base], { files, input });
  expect(await postings('Ind')).toMatchObject({ output: (await postings('Ours')).output, diagnostics: [] });
});
