import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasProgram, sharedPath } from '../../core/testing/peers.ts';
import { gnuOutput, gnuOutputIn, ourOutput } from './testing/compare.ts';
import { generateJob } from './testing/jobs.ts';

const hasGnu = hasProgram('refer');
const corpus = sharedPath('corpus/docs');
const dialectCase = sharedPath('cases/bsd-dialect');
const read = (...path) => readFileSync(join(...path), 'utf8');

function oursIn(folder, argv) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return ourOutput({ argv, files: Object.fromEntries(names.map((name) => [name, read(folder, name)])) });
}

const withoutComments = (output) => output.replace(/^\.\\".*\n/gm, '');

test.skipIf(!hasGnu)('generated jobs give what GNU refer gives', async () => {
  for (let seed = 0; seed < 200; seed++) {
    const job = generateJob(seed);
    expect(await ourOutput(job), `seed ${seed}`).toBe(gnuOutput(job));
  }
});

describe.skipIf(!corpus)('real documents', () => {
  const jobs = (corpus ? readdirSync(corpus) : []).map((name) => {
    const folder = join(corpus, name);
    return { name, folder, argv: read(folder, 'cmd').trim().split(/\s+/) };
  });

  test.skipIf(!hasGnu).each(jobs)('$name is as GNU refer has it', async ({ folder, argv }) => {
    const ours = await oursIn(folder, argv);
    const gnu = gnuOutputIn(folder, { argv }).replace(/(?<=^\.ds .*) \.\]$/gm, '');
    // GNU refer drops bytes of UTF-8, and so sorts in another order: there, the lines' ASCII must agree.
    const asciiLines = (text) =>
      withoutComments(text)
        .replace(/[^\0-\x7f]/g, '')
        .split('\n')
        .sort();
    if (gnu.includes('\ufffd') || /^\.\\".*[^\0-\x7f]/m.test(gnu))
      expect(asciiLines(ours)).toEqual(asciiLines(gnu));
    else expect(ours).toBe(gnu);
  });

  const withBsd = jobs.filter(({ folder }) => existsSync(join(folder, 'expected.bsd')));
  test.each(withBsd)('$name is as Heirloom refer has it', async ({ folder, argv }) => {
    const ours = await oursIn(folder, ['--dialect', 'bsd', ...argv]);
    expect(withoutComments(ours)).toBe(withoutComments(read(folder, 'expected.bsd')));
  });
});

describe.skipIf(!dialectCase)("Heirloom refer's flags", () => {
  const names = dialectCase ? readdirSync(dialectCase).filter((name) => name.endsWith('.out')) : [];
  test.each(names)('%s', async (name) => {
    const flags = name.match(/-.*(?=\.out)/) ?? [];
    const ours = await oursIn(dialectCase, ['--dialect', 'bsd', '-n', ...flags, '-p', 'db.ref', 'doc.ms']);
    expect(withoutComments(ours)).toBe(withoutComments(read(dialectCase, name)));
  });
});
